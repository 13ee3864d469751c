/** The ifcseal command: its options, its output and its exit codes. */
package org.ifcseal.cli;
