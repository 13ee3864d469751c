/** The one place in the library that fetches from a network. */
package org.ifcseal.internal.net;
