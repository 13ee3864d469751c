/** Writes a comparison as IFC, a change model, and reads it back. */
package org.ifcseal.change.changeset;
