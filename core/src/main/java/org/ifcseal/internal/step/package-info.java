/**
 * Reads STEP in one pass that drops control bytes, hashes, parses records onto a compact tape and
 * finds blocks. It also writes STEP.
 */
package org.ifcseal.internal.step;
