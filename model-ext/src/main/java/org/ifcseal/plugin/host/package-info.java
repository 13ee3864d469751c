/**
 * What the plugin needs to know of BIMserver's database: logins, rights, extended data and stock
 * plugins.
 */
package org.ifcseal.plugin.host;
