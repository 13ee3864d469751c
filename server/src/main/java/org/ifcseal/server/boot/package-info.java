/** Starts BIMserver, inside the class loader that holds its libraries. */
package org.ifcseal.server.boot;
