package org.ifcseal.idf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.IfcSealException;

/**
 * One statement of an input, whatever its form: a row of a table, a bSDD entry or a Turtle subject.
 *
 * @param place such as {@code dictionary.csv, row 3}
 * @param cells by their column, in lower case and without spaces
 */
record Row(String place, Map<String, List<String>> cells) {
  Row(String place) {
    this(place, new HashMap<>());
  }

  /** Adds to a cell, unless the value is blank. */
  Row with(String column, String value) {
    if (!value.isBlank()) {
      cells.computeIfAbsent(column, any -> new ArrayList<>(1)).add(value.strip());
    }
    return this;
  }

  Row with(String column, List<String> values) {
    values.forEach(value -> with(column, value));
    return this;
  }

  List<String> all(String column) {
    return cells.getOrDefault(column, List.of());
  }

  /** Empty if it is blank. */
  String get(String column) {
    return all(column).isEmpty() ? "" : all(column).get(0);
  }

  String require(String column) throws IfcSealException {
    if (get(column).isEmpty()) {
      throw fault("has nothing under " + column);
    }
    return get(column);
  }

  /** A yes or no, in the words that spreadsheets in several languages write. */
  boolean flag(String column, boolean blank) throws IfcSealException {
    return get(column).isEmpty() ? blank : truth(column, get(column));
  }

  boolean truth(String column, String word) throws IfcSealException {
    boolean yes = word.matches("(?i)y|yes|true|x|1|ja|wahr|waar|oui|vrai");
    if (!yes && !word.matches("(?i)n|no|false|0|nein|nee|falsch|onwaar|non|faux")) {
      throw fault("must have yes or no under " + column + ", not " + word);
    }
    return yes;
  }

  IfcSealException fault(String phrase) {
    return new IfcSealException(
        place + " " + phrase + (phrase.endsWith("?") || phrase.endsWith(".") ? "" : "."));
  }
}
