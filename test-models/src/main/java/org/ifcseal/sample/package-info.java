/** The sample office building, which the demo and the tests share. */
package org.ifcseal.sample;
