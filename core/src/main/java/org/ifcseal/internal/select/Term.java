package org.ifcseal.internal.select;

/** A name or value in a selector: plain text, a regular expression, or one of three keywords. */
sealed interface Term {

  /** Text, quoted or not. */
  record Text(String text) implements Term {}

  /** Matches from the start of a text, as in IfcOpenShell. RE2 takes linear time on any pattern. */
  record Regex(com.google.re2j.Pattern pattern) implements Term {}

  /** The unquoted words NULL, TRUE and FALSE. */
  enum Keyword implements Term {
    NULL,
    TRUE,
    FALSE
  }

  default boolean matches(String name) {
    if (this instanceof Regex regex) {
      return regex.pattern().matcher(name).lookingAt();
    }
    return name.equals(this instanceof Text text ? text.text() : toString());
  }
}
