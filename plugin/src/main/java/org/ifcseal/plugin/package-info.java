/**
 * The four entry points that BIMserver loads, and the plugin's start and stop. BIMserver stores the
 * names of the four.
 */
package org.ifcseal.plugin;
