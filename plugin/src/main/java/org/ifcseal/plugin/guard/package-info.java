/** Closes the ways into a project that BIMserver leaves open. */
package org.ifcseal.plugin.guard;
