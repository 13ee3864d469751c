/** The one class that the launcher replaces in IfcOpenShell's Java binding. */
package org.ifcopenshell;
