/**
 * What changed between two models, in the packages below, and the terms on which a change is
 * checked in.
 */
package org.ifcseal.change;
