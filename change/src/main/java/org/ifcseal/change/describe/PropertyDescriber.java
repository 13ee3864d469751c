package org.ifcseal.change.describe;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.change.describe.Describer.Found;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/**
 * Pairs the properties and quantities of an object's two states, and puts their changes in words.
 */
final class PropertyDescriber {
  private static final Type ONE = new Type("", "");

  private final Differ differ;
  private final Snapshot old;
  private final Snapshot now;
  private final EditSummary differences;

  PropertyDescriber(Differ differ, EditSummary differences) {
    this.differ = differ;
    this.differences = differences;
    old = differ.old;
    now = differ.now;
  }

  List<Found> of(int before, int after) {
    List<Found> found = new ArrayList<>();
    Unpaired<Integer> sets = new Unpaired<>(sets(old, before), sets(now, after));
    sets.cancel(old.nodes::digest, now.nodes::digest, (one, other) -> true);
    Unpaired<Map.Entry<String, Integer>> left =
        new Unpaired<>(members(old, sets.old()), members(now, sets.now()));
    left.cancel(
        each -> List.of(each.getKey(), old.nodes.digest(each.getValue())),
        each -> List.of(each.getKey(), now.nodes.digest(each.getValue())),
        (one, other) -> true);
    left.cancel(
        Map.Entry::getKey,
        Map.Entry::getKey,
        (one, other) -> {
          property(other.getKey(), one.getValue(), other.getValue())
              .ifPresent(change -> found.add(new Found(change, one.getValue(), other.getValue())));
          return true;
        });
    left.old()
        .forEach(
            each ->
                found.add(
                    new Found(
                        Change.of(
                            kind(old, each.getValue()),
                            each.getKey(),
                            value(old, each.getValue()),
                            null),
                        each.getValue(),
                        Records.NONE)));
    left.now()
        .forEach(
            each ->
                found.add(
                    new Found(
                        Change.of(
                            kind(now, each.getValue()),
                            each.getKey(),
                            null,
                            value(now, each.getValue())),
                        Records.NONE,
                        each.getValue())));
    return found;
  }

  private Optional<Change> property(String name, int before, int after) {
    EditSummary.Summary summary =
        differences.of(
            differ.values(
                new Value.Reference(old.records.number(before)),
                new Value.Reference(now.records.number(after)),
                ONE,
                0,
                1));
    String was = value(old, before);
    String is = value(now, after);
    return summary.count() == 0 || was.equals(is)
        ? summary.as(kind(now, after), name)
        : Optional.of(Change.of(kind(now, after), name, was, is));
  }

  private static Change.Kind kind(Snapshot side, int property) {
    return side.model.isA(property, "IfcPhysicalQuantity")
        ? Change.Kind.QUANTITY
        : Change.Kind.PROPERTY;
  }

  private static String value(Snapshot side, int property) {
    Stream<Value> values =
        side.model.isA(property, "IfcPhysicalSimpleQuantity")
            ? Stream.of(side.records.attribute(property, 3))
            : Stream.of(
                    "NominalValue",
                    "EnumerationValues",
                    "ListValues",
                    "LowerBoundValue",
                    "UpperBoundValue",
                    "DefinedValues",
                    "PropertyReference",
                    "HasProperties",
                    "HasQuantities")
                .map(name -> side.model.value(property, name));
    return values
        .flatMap(each -> each.members().stream())
        .map(each -> Display.value(side.model, each))
        .collect(joining(", "));
  }

  static List<Integer> sets(Snapshot side, int object) {
    IntStream related =
        side.nodes.shares(object).stream()
            .flatMapToInt(
                share ->
                    Arrays.stream(side.model.targets(share.link(), "RelatingPropertyDefinition")));
    return IntStream.concat(related, Arrays.stream(side.model.targets(object, "HasPropertySets")))
        .filter(side.nodes::hasDigest)
        .boxed()
        .toList();
  }

  /**
   * The properties of some sets by their full names. A set with none, such as a door's lining,
   * stands for itself.
   */
  static List<Map.Entry<String, Integer>> members(Snapshot side, List<Integer> sets) {
    List<Map.Entry<String, Integer>> members = new ArrayList<>();
    for (int set : sets) {
      String name = side.model.name(set).isEmpty() ? side.model.type(set) : side.model.name(set);
      int[] properties =
          side.model.targets(
              set, side.model.isA(set, "IfcElementQuantity") ? "Quantities" : "HasProperties");
      for (int property : properties) {
        members.add(
            Map.entry(
                name + "." + Display.value(side.model, side.model.value(property, "Name")),
                property));
      }
      if (properties.length == 0) {
        members.add(Map.entry(name, set));
      }
    }
    return members;
  }
}
