package org.ifcseal.internal.select;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;

/**
 * Tells a name or value without quotes from syntax that selectors lack. Taken as text, such syntax
 * would equal nothing, and an exclusion with it would keep the very objects that it should remove.
 */
final class UnquotedTerms {
  private static final String COMMA = "a comma is missing between two filters";
  private static final Pattern CLASS = Pattern.compile("(?i)\\bifc\\w+");

  private record Slip(Pattern pattern, String phrase) {
    Slip(String expression, String phrase) {
      this(Pattern.compile(expression), phrase);
    }
  }

  private static final List<Slip> ANYWHERE =
      List.of(
          new Slip("^[\u2018-\u201F\u00AB\u00BB\u2039\u203A`]|^\\\\\"", "only \" and ' are quotes"),
          new Slip("^[\\h\\p{Cf}]|[\\h\\p{Cf}]$", "an invisible character stands beside the text"),
          new Slip("\\v", COMMA),
          new Slip("\\||&&", "only ',' and '+' join filters, and /A|B/ matches one of two names"));

  private static final List<Slip> IN_NAMES =
      List.of(
          new Slip("^[(\\[{]", "filters cannot be put in brackets"),
          new Slip("^(not|and|or|NOT|AND|OR) ", "only '!', ',' and '+' stand before a filter"),
          new Slip("^(#\\d+|[0-3][\\w$]{21}) ", COMMA),
          new Slip("[~^$?]$", "expected = != *= !*= < <= > or >="));

  private static final List<Slip> IN_VALUES =
      List.of(
          new Slip("^[=<>!~]", "expected = != *= !*= < <= > or >="),
          new Slip("[=<>]|\\s!", COMMA),
          new Slip("(?<!\\d)\\*|\\*(?!\\d)", "* is no wildcard; use *= or a /regular expression/"),
          new Slip("\".*\"", "quotes go around the whole value"),
          new Slip("^(?i:null)$", "NULL is written in capitals"),
          new Slip("^\\.\\w+\\.$", "write TRUE, FALSE or an enumeration's value without dots"));

  private static final List<Slip> IN_SETS =
      List.of(
          new Slip(
              "^(type|materials?|classification|location|parent|group|container|storey)$",
              "only a property set stands before a dot; write a filter such as material=Concrete"));

  private static final List<Slip> IN_BOUNDS =
      List.of(
          new Slip(
              "^-?[\\d.]++(?![eE]-?\\d+$) ?[\\p{L}%\u00B0'\"]",
              "a number is in the file's units, and has no unit after it"));

  private UnquotedTerms() {}

  /** What is wrong with the name of a property set. */
  static Optional<String> faultOfSet(String text) {
    return first(IN_SETS, text)
        .or(() -> faultOfName(text))
        .or(
            () ->
                phraseIf(
                    namesAClass(text), "a class is a filter of its own, with a comma after it"));
  }

  /** What is wrong with the name of a property. */
  static Optional<String> faultOfName(String text) {
    return first(ANYWHERE, text).or(() -> first(IN_NAMES, text));
  }

  static Optional<String> faultOfValue(String text) {
    return first(ANYWHERE, text)
        .or(() -> first(IN_VALUES, text))
        .or(() -> phraseIf(namesAClass(text.replaceFirst("^[^\\s;]*", "")), COMMA));
  }

  /** What is wrong with a value after {@code <} or {@code >}. */
  static Optional<String> faultOfBound(String text) {
    return faultOfValue(text).or(() -> first(IN_BOUNDS, text));
  }

  private static Optional<String> first(List<Slip> slips, String text) {
    return slips.stream()
        .filter(slip -> slip.pattern().matcher(text).find())
        .map(Slip::phrase)
        .findFirst();
  }

  private static Optional<String> phraseIf(boolean faulty, String phrase) {
    return faulty ? Optional.of(phrase) : Optional.empty();
  }

  private static boolean namesAClass(String text) {
    return CLASS
        .matcher(text)
        .results()
        .anyMatch(
            word -> {
              Entity entity = Schema.named("IFC4").entity(word.group());
              return entity != null && entity.isA("IfcObjectDefinition");
            });
  }
}
