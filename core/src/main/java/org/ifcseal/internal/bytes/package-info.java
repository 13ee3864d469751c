/** Hashes, digests and growable arrays of primitives. Nothing here knows of IFC. */
package org.ifcseal.internal.bytes;
