/** Parses selectors, and finds the objects that they pick. */
package org.ifcseal.internal.select;
