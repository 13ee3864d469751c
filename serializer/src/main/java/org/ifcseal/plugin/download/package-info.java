/** The serializer IFC (signed), and the seal on a download. */
package org.ifcseal.plugin.download;
