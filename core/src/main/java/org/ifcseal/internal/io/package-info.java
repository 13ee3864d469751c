/**
 * Files that appear whole or not at all, text in a known encoding, and errors that name their file.
 */
package org.ifcseal.internal.io;
