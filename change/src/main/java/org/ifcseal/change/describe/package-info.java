/** Puts the differences between two models into words, object by object. */
package org.ifcseal.change.describe;
