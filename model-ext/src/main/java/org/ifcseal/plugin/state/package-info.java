/** The state of a revision: who stands behind each object, and since which revision. */
package org.ifcseal.plugin.state;
