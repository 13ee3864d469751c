package org.ifcseal.change.format;

/** The content of a change record, in one of the two forms that docs/change-format.md defines. */
public sealed interface Changes permits ChangeTables, Changes.Replacement {
  /** The changes that undo these. */
  Changes reversed();

  /** Both models whole, as STEP. */
  record Replacement(String old, String now) implements Changes {
    @Override
    public Replacement reversed() {
      return new Replacement(now, old);
    }
  }
}
