/** Writes a server's seal on a download, and cuts an excerpt from a model. */
package org.ifcseal.internal.seal;
