/**
 * The CMS envelope of a signature, with its timestamps and its revocation evidence, on Bouncy
 * Castle.
 */
package org.ifcseal.internal.cms;
