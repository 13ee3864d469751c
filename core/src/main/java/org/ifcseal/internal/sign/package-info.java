/**
 * Signing, and the other ways to add to a signed file: countersigning, carrying, attaching and
 * renewing.
 */
package org.ifcseal.internal.sign;
