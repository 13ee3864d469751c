/** Cuts a model into small ones that the page can draw as they arrive. */
package org.ifcseal.plugin.drawing;
