/**
 * What a signature states, and its encoding: the signed objects with their digests, and what a seal
 * adds.
 */
package org.ifcseal.internal.manifest;
