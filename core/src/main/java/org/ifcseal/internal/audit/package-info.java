/** The format of the audit trail: lines that are each chained to the one before. */
package org.ifcseal.internal.audit;
