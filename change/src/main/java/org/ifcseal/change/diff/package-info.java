/**
 * Matches the objects of two models and finds their differences, looking only where digests differ.
 */
package org.ifcseal.change.diff;
