/** Reads an Information Delivery Specification (IDS), and checks a model against it. */
package org.ifcseal.internal.ids;
