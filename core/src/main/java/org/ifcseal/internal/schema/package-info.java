/** The tables of facts about IFC2X3, IFC4 and IFC4X3. */
package org.ifcseal.internal.schema;
