/** The format of a project's ledger: a signed chain of change records. */
package org.ifcseal.change.ledger;
