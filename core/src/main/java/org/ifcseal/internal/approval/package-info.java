/** A signature in the form of IFC records: an IfcApproval that travels inside the model. */
package org.ifcseal.internal.approval;
