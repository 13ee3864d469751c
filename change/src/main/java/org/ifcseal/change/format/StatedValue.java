package org.ifcseal.change.format;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** A value as a change record states it, with names in place of record numbers. */
public sealed interface StatedValue {
  /** A string, an enumeration, a binary, a literal or an unset value. */
  record Plain(Value value) implements StatedValue {}

  /** A whole number or a real. It equals the same amount in the other spelling. */
  record Numeric(Number amount) implements StatedValue {
    @Override
    public boolean equals(@Nullable Object other) {
      if (!(other instanceof Numeric that)) {
        return false;
      }
      return (amount instanceof Long && that.amount instanceof Long)
          ? amount.longValue() == that.amount.longValue()
          : amount.doubleValue() == that.amount.doubleValue();
    }

    @Override
    public int hashCode() {
      return Double.hashCode(amount.doubleValue() + 0.0);
    }
  }

  /** An aggregate. */
  record Items(List<StatedValue> items) implements StatedValue {}

  /** A value with the name of its type. */
  record Typed(String type, List<StatedValue> items) implements StatedValue {}

  /** A reference to an object. */
  record ObjectRef(String key) implements StatedValue {}

  /**
   * A reference to any other node.
   *
   * @param rank for a held link whose order counts, the holder's place in it; otherwise 0
   */
  record RecordRef(Name name, int rank) implements StatedValue {}

  /** A reference that leads to no record. */
  enum Dangling implements StatedValue {
    REFERENCE
  }

  /** States a value of a model. */
  static StatedValue of(Snapshot model, Value value) {
    if (value instanceof Value.Reference) {
      int target = model.records.target(value);
      if (target == Records.NONE) {
        return Dangling.REFERENCE;
      }
      return model.model.isObject(target)
          ? new ObjectRef(model.key(target))
          : new RecordRef(model.name(target), 0);
    } else if (value instanceof Value.Real real) {
      return new Numeric(real.value());
    } else if (value instanceof Value.Whole whole) {
      return new Numeric(whole.value());
    } else if (value instanceof Value.Aggregate aggregate) {
      return new Items(of(model, aggregate.items()));
    } else if (value instanceof Value.Typed typed) {
      return new Typed(typed.type(), of(model, typed.items()));
    }
    return new Plain(value instanceof Value.Absent ? Value.Absent.UNSET : value);
  }

  static List<StatedValue> of(Snapshot model, List<Value> values) {
    return values.stream().map(value -> of(model, value)).toList();
  }

  /** The value for a model, in which a function finds what each reference leads to. */
  default Value resolve(Function<StatedValue, Value> references) {
    if (this instanceof Plain plain) {
      return plain.value();
    } else if (this instanceof Numeric number) {
      return number.amount() instanceof Long whole
          ? new Value.Whole(whole)
          : new Value.Real(number.amount().doubleValue());
    } else if (this instanceof Items list) {
      return new Value.Aggregate(
          list.items().stream().map(item -> item.resolve(references)).toList());
    } else if (this instanceof Typed typed) {
      return new Value.Typed(
          typed.type(), typed.items().stream().map(item -> item.resolve(references)).toList());
    }
    return references.apply(this);
  }

  /** The single values within this one, at any depth. */
  default Stream<StatedValue> leaves() {
    if (this instanceof Items list) {
      return list.items().stream().flatMap(StatedValue::leaves);
    }
    return this instanceof Typed typed
        ? typed.items().stream().flatMap(StatedValue::leaves)
        : Stream.of(this);
  }

  /**
   * A text that is equal for values that differ only in how numbers are spelled or members ordered.
   */
  default String key() {
    if (this instanceof Items list) {
      return list.items().stream().map(StatedValue::key).sorted().collect(joining(",", "[", "]"));
    } else if (this instanceof Typed typed) {
      return typed.type() + new Items(typed.items()).key();
    }
    return this instanceof Numeric number
        ? Long.toHexString(Double.doubleToLongBits(number.amount().doubleValue() + 0.0))
        : ChangesWriter.text(this);
  }
}
