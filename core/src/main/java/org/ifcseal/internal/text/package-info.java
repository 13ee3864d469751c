/** Wording for messages, JSON as text, and regular expressions that cannot run away. */
package org.ifcseal.internal.text;
