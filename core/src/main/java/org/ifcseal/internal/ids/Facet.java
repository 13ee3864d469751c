package org.ifcseal.internal.ids;

import java.util.function.Supplier;

/** One thing that an IDS asks of a record. Its text says what, after its verb. */
sealed interface Facet
    permits EntityFacet,
        AttributeFacet,
        PropertyFacet,
        ClassificationFacet,
        MaterialFacet,
        PartOfFacet {
  Outcome test(CheckedModel model, int record);

  /**
   * Whether a record has any such thing. That is what selects it, and what a prohibition forbids.
   */
  default boolean occurs(CheckedModel model, int record) {
    return test(model, record).match() == Match.YES;
  }

  /** The verb that its text follows. */
  default String verb() {
    return "have";
  }

  /** Whether a record has it, has something else in its place, or has nothing there. */
  enum Match {
    YES,
    OTHER,
    ABSENT
  }

  /**
   * What a test found.
   *
   * @param found what is there, as a sentence without its full stop
   */
  record Outcome(Match match, Supplier<String> found) {
    static final Outcome YES = new Outcome(Match.YES, () -> "It has");
    static final Outcome NONE = new Outcome(Match.ABSENT, () -> "It has none");

    static Outcome other(Supplier<String> found) {
      return new Outcome(Match.OTHER, found);
    }
  }
}
