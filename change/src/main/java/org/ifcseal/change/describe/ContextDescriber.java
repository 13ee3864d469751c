package org.ifcseal.change.describe;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/** Says which part of what objects share differs: schema, project, units or georeferencing. */
final class ContextDescriber {
  private static final int MAX_LEVELS = 150;

  private final Snapshot old;
  private final Snapshot now;
  private final DetailFinder details;
  private final List<Change> identity = new ArrayList<>();
  private final List<Change> map = new ArrayList<>();
  private final Map<String, Change> units = new TreeMap<>();
  private final Set<String> used = new TreeSet<>();
  private final Map<Integer, Set<String>> kinds = new HashMap<>();

  /**
   * @param details with no tolerance but for noise, since these numbers reach every object
   */
  ContextDescriber(Differ differ, DetailFinder details) {
    this.details = details;
    old = differ.old;
    now = differ.now;
    add(Change.Kind.PROPERTY, "Schema", old.model.schema().label(), now.model.schema().label());
    add(Change.Kind.RELATIONSHIP, "Project GlobalId", projects(old), projects(now));
    compareUnits();
    compareMaps();
  }

  private void add(Change.Kind kind, String name, String before, String after) {
    if (!before.equals(after)) {
      identity.add(Detail.of(name, before, "", after, "").as(kind, name));
    }
  }

  private static String projects(Snapshot side) {
    return Arrays.stream(side.model.all("IfcProject"))
        .mapToObj(side.model::globalId)
        .sorted()
        .collect(joining(", "));
  }

  private void compareUnits() {
    Set<String> all = new TreeSet<>(details.oldUnits.assigned().keySet());
    all.addAll(details.newUnits.assigned().keySet());
    for (String kind : all) {
      int was = details.oldUnits.assigned().getOrDefault(kind, Records.NONE);
      int is = details.newUnits.assigned().getOrDefault(kind, Records.NONE);
      if (was == Records.NONE || is == Records.NONE || !details.likeness.nodes(was, is)) {
        String name = "Unit of " + kind.replaceFirst("UNIT$", "").toLowerCase(Locale.ROOT);
        units.put(
            kind,
            Detail.of(name, details.oldUnits.symbol(was), "", details.newUnits.symbol(is), "")
                .as(Change.Kind.PROPERTY, name));
      }
    }
  }

  private void compareMaps() {
    Unpaired<Integer> left = new Unpaired<>(old.nodes.georeferencing(), now.nodes.georeferencing());
    left.search(details.likeness::nodes);
    left.cancel(
        each -> Differ.label(old, each),
        each -> Differ.label(now, each),
        (one, other) ->
            map.addAll(
                DetailFinder.changes(
                    Change.Kind.PLACEMENT, "Georeferencing", details.of(one, other))));
    left.old()
        .forEach(
            each ->
                map.add(
                    Change.of(
                        Change.Kind.PLACEMENT,
                        "Georeferencing",
                        Display.record(old.model, each),
                        null)));
    left.now()
        .forEach(
            each ->
                map.add(
                    Change.of(
                        Change.Kind.PLACEMENT,
                        "Georeferencing",
                        null,
                        Display.record(now.model, each))));
  }

  /** The changes of the schema and the project, which every digest holds. */
  List<Change> identity() {
    return identity;
  }

  /** The changes of the georeferencing, which the digest of every product holds. */
  List<Change> map() {
    return map;
  }

  /** The changes of the units that a later object uses. They count as used from then on. */
  List<Change> unitsOf(int object) {
    Set<String> own = units.isEmpty() ? Set.of() : changedKinds(object, 0);
    used.addAll(own);
    return units.entrySet().stream()
        .filter(each -> own.contains(each.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** All changes, less those of units that no object was found to use. */
  List<Change> all() {
    return Stream.of(identity.stream(), used.stream().map(units::get), map.stream())
        .flatMap(each -> each)
        .toList();
  }

  private Set<String> changedKinds(int node, int depth) {
    int record = now.nodes.recordOf(node);
    if (kinds.containsKey(node)
        || depth > MAX_LEVELS
        || now.model.isA(record, "IfcRepresentationContext")
        || now.model.isA(record, "IfcUnitAssignment")) {
      return kinds.getOrDefault(node, Set.of());
    }
    kinds.put(node, Set.of()); // which ends a cycle
    Set<String> found = new TreeSet<>();
    List<Value> values = now.values(node);
    boolean ownUnit = UnitSymbols.hasOwnUnit(now.model, record);
    for (int i = 0; i < values.size(); i++) {
      boolean byContent = now.nodes.isByContent(record, i);
      values
          .get(i)
          .forReferences(
              reference -> {
                int target = now.records.target(reference);
                if (target != Records.NONE && (byContent || !now.model.isObject(target))) {
                  found.addAll(changedKinds(target, depth + 1));
                }
              });
      for (Value member : ownUnit ? List.<Value>of() : values.get(i).members()) {
        found.add(
            UnitSymbols.kindOf(
                member instanceof Value.Typed typed ? typed.type() : now.declared(record, i)));
      }
    }
    now.nodes.shares(record).forEach(share -> found.addAll(changedKinds(share.view(), depth + 1)));
    found.retainAll(units.keySet());
    kinds.put(node, Set.copyOf(found));
    return found;
  }
}
