/** Reads and issues keys and certificates, in files and on PKCS#11 tokens. */
package org.ifcseal.internal.keys;
