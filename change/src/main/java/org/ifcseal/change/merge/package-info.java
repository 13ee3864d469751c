/** Joins several authors' changes to one base, and names their conflicts. */
package org.ifcseal.change.merge;
