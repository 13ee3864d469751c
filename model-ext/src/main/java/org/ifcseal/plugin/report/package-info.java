/** The signature report of a stored revision. */
package org.ifcseal.plugin.report;
