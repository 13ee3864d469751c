/** One view of a revision, whether it is verified, unverified or a parent's. */
package org.ifcseal.plugin.view;
