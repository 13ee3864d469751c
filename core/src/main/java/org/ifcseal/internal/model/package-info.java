/** Records seen as objects with names, relationships and units. */
package org.ifcseal.internal.model;
