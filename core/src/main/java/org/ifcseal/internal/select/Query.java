package org.ifcseal.internal.select;

import java.util.List;
import org.ifcseal.IfcSealException;

/** A parsed selector. */
public final class Query {
  final String text;
  final List<List<Filter>> groups;

  /** Whether it is for any model, and so may match nothing in one. */
  final boolean portable;

  /** Whether a container brings its contents. */
  final boolean withContents;

  private Query(String text, List<List<Filter>> groups, boolean portable) {
    this(text, groups, portable, true);
  }

  private Query(String text, List<List<Filter>> groups, boolean portable, boolean withContents) {
    this.withContents = withContents;
    this.portable = portable;
    this.text = text;
    this.groups = groups;
  }

  /** Parses a selector, and reads the lists of GlobalIds that it names. */
  public static Query parse(String text) throws IfcSealException {
    return new Query(text.strip(), SelectorParser.parse(text, false), false);
  }

  /** Parses a selector for models yet to come. It reads no file, and checks its names at once. */
  public static Query parsePortable(String text) throws IfcSealException {
    Query query = new Query(text.strip(), SelectorParser.parse(text, true), true);
    SelectorHints.requireKnownNames(query);
    return query;
  }

  /** A faulty selector, kept only to show its text. It picks nothing. */
  public static Query unparsed(String text) {
    return new Query(text.strip(), List.of(), true);
  }

  public Query withoutContents() {
    return new Query(text, groups, portable, false);
  }

  public boolean bringsContents() {
    return withContents;
  }

  public String text() {
    return text;
  }
}
