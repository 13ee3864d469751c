/** The measurements behind docs/performance.md. */
package org.ifcseal.benchmark;
