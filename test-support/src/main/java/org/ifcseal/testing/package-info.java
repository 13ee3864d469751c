/**
 * Helpers for tests: keys, OpenSSL, Anvil, Chromium, and skipping with a reason where one is
 * missing.
 */
package org.ifcseal.testing;
