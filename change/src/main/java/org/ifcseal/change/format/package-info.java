/**
 * The content of a change record as sealed types, and its JSON. A record is validated here, when it
 * is read.
 */
package org.ifcseal.change.format;
