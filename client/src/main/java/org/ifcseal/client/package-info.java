/** A client for BIMserver's JSON API and for the plugin's routes. */
package org.ifcseal.client;
