package org.ifcseal.internal.step;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One attribute value of a record, for code that is not on the hot path. */
public sealed interface Value {

  /** No value. */
  enum Absent implements Value {
    /** {@code $} */
    UNSET,
    /** {@code *} */
    DERIVED
  }

  /** {@code #12} */
  record Reference(long number) implements Value {}

  /** {@code 12} */
  record Whole(long value) implements Value {}

  /** {@code 1.2} */
  record Real(double value) implements Value {}

  /** A string, with its escapes decoded. */
  record Text(String value) implements Value {}

  /** {@code .NAME.}, in upper case and without the dots. */
  record Enumeration(String name) implements Value {}

  /** {@code "0FF"}, in upper case and without the quotes. */
  record Binary(String digits) implements Value {}

  /** A number that is no long or finite double, such as {@code -1.#IND}, in upper case. */
  record Literal(String text) implements Value {}

  /** {@code (a,b)} */
  record Aggregate(List<Value> items) implements Value {}

  /** {@code IFCLABEL('a')} */
  record Typed(String type, List<Value> items) implements Value {}

  /** The string that this value is or wraps, if any. */
  default @Nullable String text() {
    return untyped() instanceof Text text ? text.value() : null;
  }

  /** The number that this value is or wraps, if any. */
  default @Nullable Double asNumber() {
    if (untyped() instanceof Whole whole) {
      return (double) whole.value();
    }
    return untyped() instanceof Real real ? Double.valueOf(real.value()) : null;
  }

  /** This value, with each reference within it replaced. */
  default Value withReferences(UnaryOperator<Value> replace) {
    if (this instanceof Aggregate aggregate) {
      return new Aggregate(
          aggregate.items().stream().map(item -> item.withReferences(replace)).toList());
    } else if (this instanceof Typed typed) {
      return new Typed(
          typed.type(), typed.items().stream().map(item -> item.withReferences(replace)).toList());
    }
    return this instanceof Reference ? replace.apply(this) : this;
  }

  /** Passes each reference within this value. */
  default void forReferences(Consumer<Value> each) {
    if (this instanceof Aggregate aggregate) {
      aggregate.items().forEach(item -> item.forReferences(each));
    } else if (this instanceof Typed typed) {
      typed.items().forEach(item -> item.forReferences(each));
    } else if (this instanceof Reference) {
      each.accept(this);
    }
  }

  /** This value without the type names around it. */
  default Value untyped() {
    return this instanceof Typed typed && typed.items().size() == 1
        ? typed.items().get(0).untyped()
        : this;
  }

  /** The items of an aggregate, nothing for an absent value, and any other value alone. */
  default List<Value> members() {
    Value plain = untyped();
    if (plain instanceof Aggregate aggregate) {
      return aggregate.items();
    }
    return plain instanceof Absent ? List.of() : List.of(this);
  }
}
