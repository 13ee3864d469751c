/**
 * The digests of format 2, which pass over an exporter's noise, and the pairing of new GlobalIds
 * with old ones. docs/format-2.md defines both.
 */
package org.ifcseal.internal.tolerant;
