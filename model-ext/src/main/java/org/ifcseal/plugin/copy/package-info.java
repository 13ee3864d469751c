/** The copy of a model that BIMserver holds for its other clients, made to fit what it can take. */
package org.ifcseal.plugin.copy;
