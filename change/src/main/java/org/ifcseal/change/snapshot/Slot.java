package org.ifcseal.change.snapshot;

import org.ifcseal.internal.schema.Entity;
import org.jspecify.annotations.Nullable;

/** The place of a value in a record or in a list. */
public sealed interface Slot {
  /** An attribute that the schema names. */
  record Attribute(String name) implements Slot {
    @Override
    public String toString() {
      return name;
    }
  }

  /** An item of a list, or an attribute that the schema lacks, counted from 0. */
  record Position(int index) implements Slot {
    @Override
    public String toString() {
      return String.valueOf(index);
    }
  }

  static Slot of(@Nullable Entity entity, int position) {
    return entity != null && position < entity.attributes().size()
        ? new Attribute(entity.attributes().get(position).name())
        : new Position(position);
  }

  /**
   * Its position in a record of some entity, or in a list for null; -1 if that has no such name.
   */
  default int positionIn(@Nullable Entity entity) {
    if (this instanceof Attribute attribute) {
      return entity == null ? -1 : entity.position(attribute.name());
    }
    return ((Position) this).index();
  }
}
