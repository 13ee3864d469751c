/** The plugin's HTTP API, and the serving of its page. */
package org.ifcseal.plugin.web;
