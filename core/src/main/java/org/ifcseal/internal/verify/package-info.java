/** Checks a file's signatures against its bytes and its objects, and gives the verdict. */
package org.ifcseal.internal.verify;
