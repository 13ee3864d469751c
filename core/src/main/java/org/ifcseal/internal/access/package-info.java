/**
 * The way by which the command and the plugin reach what a Verifier holds beyond its public face.
 */
package org.ifcseal.internal.access;
