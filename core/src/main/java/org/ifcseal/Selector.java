package org.ifcseal;

import org.ifcseal.internal.select.Query;

/**
 * Picks objects of a model, in the filter syntax of IfcOpenShell.
 *
 * <pre>{@code Selector.parse("IfcBeam, IfcColumn, location=\"Level 1\" + IfcFooting")}</pre>
 */
public final class Selector {
  private final Query query;

  private Selector(Query query) {
    this.query = query;
  }

  /**
   * Parses a selector. A filter {@code @FILE} reads that file now, so do not pass text from others.
   *
   * @throws IfcSealException if its syntax is wrong; names are checked against the model later
   */
  public static Selector parse(String text) throws IfcSealException {
    return new Selector(Query.parse(text));
  }

  /**
   * This selector, but a container such as a system or a schedule is picked alone. An assembly
   * still brings its parts.
   */
  public Selector withoutContents() {
    return new Selector(query.withoutContents());
  }

  Query query() {
    return query;
  }

  @Override
  public String toString() {
    return query.text();
  }
}
