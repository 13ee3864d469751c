package org.ifcseal.select;

import java.util.List;
import org.ifcseal.IfcSealException;

/** A parsed selector. */
public final class Query {
  final String text;
  final List<List<Filter>> groups;

  private Query(String text, List<List<Filter>> groups) {
    this.text = text;
    this.groups = groups;
  }

  /** Parses a selector, and reads the lists of GlobalIds that it names. */
  public static Query parse(String text) throws IfcSealException {
    return new Query(text.strip(), SelectorParser.parse(text));
  }

  public String text() {
    return text;
  }
}
