package org.ifcseal.internal.select;

import java.util.List;
import org.ifcseal.internal.ids.Ids;

/**
 * One step of a selector.
 *
 * @param text as the user wrote it
 * @param negated whether a {@code !} stands before it
 */
record Filter(String text, boolean negated, Facet facet) {

  /** What a filter looks at. */
  sealed interface Facet {}

  /** A facet that names objects: it adds them, or with {@code !} removes them. */
  sealed interface Naming extends Facet {}

  record OfClass(String name) implements Naming {}

  record WithIds(List<String> globalIds) implements Naming {}

  /**
   * The objects that an IDS applies to.
   *
   * @param specification the name of the one that counts; empty for all
   */
  record Applicable(Ids ids, String specification) implements Naming {}

  record WithNumber(long number) implements Naming {}

  /** A facet that keeps the objects so far whose values pass a comparison. */
  sealed interface Testing extends Facet {
    Condition comparison();
  }

  record Attribute(String name, @Override Condition comparison) implements Testing {}

  record Property(Term set, Term name, @Override Condition comparison) implements Testing {}

  record Related(Kind kind, @Override Condition comparison) implements Testing {}

  /** The lower-case keywords of the syntax. */
  enum Kind {
    TYPE,
    MATERIAL,
    CLASSIFICATION,
    LOCATION,
    PARENT,
    GROUP
  }
}
