/**
 * Merkle digests of records, objects, the context and the model. Each record is hashed once, on two
 * threads, at any depth of references.
 */
package org.ifcseal.internal.digest;
