/**
 * Decides whether a certificate is trusted at a time: its path to an anchor, by the JDK's PKIX, and
 * its revocation.
 */
package org.ifcseal.internal.trust;
