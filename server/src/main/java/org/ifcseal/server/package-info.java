/** The ifcseal-server command, which runs BIMserver with the plugin, and its demo. */
package org.ifcseal.server;
