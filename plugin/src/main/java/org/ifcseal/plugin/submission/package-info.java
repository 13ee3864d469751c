/** Files that wait for signatures before they become revisions. */
package org.ifcseal.plugin.submission;
