/** What an administrator sets: policies, roles, enrolments, trust anchors and requirements. */
package org.ifcseal.plugin.rules;
