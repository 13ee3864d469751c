/**
 * The plugin's folder, with originals, records, ledgers and the audit trail, and the threads that
 * keep it current.
 */
package org.ifcseal.plugin.store;
