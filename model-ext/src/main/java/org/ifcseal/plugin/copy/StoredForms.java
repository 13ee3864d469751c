package org.ifcseal.plugin.copy;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.ifcseal.internal.step.Value;

/**
 * Spares the host the records that its importer reads, but that its database then fails on. The
 * database misreads typed values and lists of lists while it looks for an indexed attribute, and it
 * cannot write some of them again when it adds a record's inverse attributes.
 */
final class StoredForms {
  /** A typed text takes six bytes more than its letters, and the database skips eight. */
  private static final int MIN_SKIPPED_LETTERS = 2;

  private final IntPredicate linked;

  /**
   * @param linked whether the host gives a record an inverse attribute
   */
  StoredForms(IntPredicate linked) {
    this.linked = linked;
  }

  /** Changes the values of a record that would fail, and passes each position with the reason. */
  void fit(
      int record,
      List<HostAttribute> slots,
      List<Value> values,
      ObjIntConsumer<Mends.Kind> changed) {
    for (int i = 0; i < values.size(); i++) {
      if (slots.get(i).mustBeSet() && values.get(i) == Value.Absent.UNSET) {
        blank(slots, values, i, changed);
      }
      if (!slots.get(i).stored() || !isNested(values.get(i))) {
        continue;
      }
      if (cannotBeWrittenAgain(values.get(i)) && linked.test(record)) {
        unset(values, i, changed);
      }
      for (int index = 0; index < slots.size() && values.get(i) != Value.Absent.UNSET; index++) {
        if (slots.get(index).isIndexed() && isMisread(record, values, i, index)) {
          if (index < i) {
            blank(slots, values, index, changed);
          } else {
            unset(values, i, changed);
          }
        }
      }
    }
  }

  private static void blank(
      List<HostAttribute> slots,
      List<Value> values,
      int position,
      ObjIntConsumer<Mends.Kind> changed) {
    values.set(
        position,
        new Value.Text(
            slots.get(position).name().equals("GlobalId") ? HostCopy.globalIdFor("") : ""));
    changed.accept(Mends.Kind.FILLED, position);
  }

  private static void unset(List<Value> values, int position, ObjIntConsumer<Mends.Kind> changed) {
    values.set(position, Value.Absent.UNSET);
    changed.accept(Mends.Kind.UNFIT_VALUE, position);
  }

  private static boolean isNested(Value value) {
    if (value instanceof Value.Aggregate list) {
      for (Value item : list.items()) {
        if (item instanceof Value.Typed || item instanceof Value.Aggregate) {
          return true;
        }
      }
    }
    return value instanceof Value.Typed;
  }

  /** A list of typed lists, of lists of records, or with an empty list. */
  private static boolean cannotBeWrittenAgain(Value value) {
    return value instanceof Value.Aggregate list
        && list.items().stream()
            .anyMatch(
                item ->
                    item.untyped() instanceof Value.Aggregate row
                        && (item instanceof Value.Typed
                            || row.items().isEmpty()
                            || row.items().get(0) instanceof Value.Reference));
  }

  /**
   * The search for an indexed attribute ends at it if it is set, and else at the record's end. It
   * goes astray if anything is to be read after a nested value.
   */
  private boolean isMisread(int record, List<Value> values, int nested, int index) {
    if (index < nested && values.get(index) != Value.Absent.UNSET) {
      return false;
    }
    Value content = values.get(nested).untyped();
    boolean isShort =
        !(content instanceof Value.Real
            || content instanceof Value.Whole
            || (content instanceof Value.Text text
                && text.value().length() >= MIN_SKIPPED_LETTERS));
    return isShort
        || values.subList(nested + 1, values.size()).stream()
            .anyMatch(each -> each != Value.Absent.UNSET)
        || linked.test(record);
  }
}
