/** A verdict as text, JSON, CSV or HTML. */
package org.ifcseal.internal.report;
