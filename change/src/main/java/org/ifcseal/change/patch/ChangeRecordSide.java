package org.ifcseal.change.patch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Edit;
import org.ifcseal.change.format.Definition;
import org.ifcseal.change.format.StatedValue;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Slot;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/** One of two models, with what a change record must spell out of it. */
final class ChangeRecordSide {
  final Snapshot model;
  private final Snapshot other;
  private final Map<Long, List<Edit.Pair>> pairs = new HashMap<>();
  final Ints referred = new Ints();
  final Map<Name, Definition> table = new LinkedHashMap<>();

  ChangeRecordSide(Snapshot model, Snapshot other) {
    this.model = model;
    this.other = other;
  }

  void note(int node, Edit.Pair pair) {
    pairs.computeIfAbsent(model.nodes.prefix(node), any -> new ArrayList<>(1)).add(pair);
  }

  void refer(Value value) {
    value.forReferences(
        reference -> {
          if (Differ.content(model, reference) != Records.NONE) {
            referred.add(Differ.content(model, reference));
          }
        });
  }

  /** Whether a node has one counterpart, and none like it is in the other model. */
  boolean isSole(int node) {
    long prefix = model.nodes.prefix(node);
    return !other.has(prefix) && requireNonNull(pairs.get(prefix)).size() == 1;
  }

  void define(int node) {
    int record = model.nodes.recordOf(node);
    List<Value> values = model.values(node);
    Map<Slot, StatedValue> attributes = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      if (!(values.get(i) instanceof Value.Absent)) {
        attributes.put(model.slot(record, i), StatedValue.of(model, values.get(i)));
        refer(values.get(i));
      }
    }
    model.held(record).forEach(share -> referred.add(share.view()));
    Entity entity = model.model.entity(record);
    int holder = model.nodes.ownerAttribute(node);
    table.put(
        model.name(node),
        new Definition(
            entity == null || entity.attributes().size() != values.size() ? values.size() : null,
            holder < 0 ? null : model.slot(record, holder),
            attributes,
            links(model.held(record))));
  }

  /**
   * Defines each node that is referred to, unless the other model has it or an edit makes it.
   *
   * @param canBeNamed whether the record can refer to what an edit makes
   * @return the edits that it does refer to
   */
  Set<Edit.Pair> defineReferred(Predicate<Edit.Pair> canBeNamed) {
    Set<Edit.Pair> named = new HashSet<>();
    for (int i = 0; i < referred.size(); i++) {
      int node = referred.get(i);
      long prefix = model.nodes.prefix(node);
      if (other.has(prefix)) {
        continue;
      }
      if (pairs.containsKey(prefix) && canBeNamed.test(pairs.get(prefix).get(0))) {
        named.add(pairs.get(prefix).get(0));
      } else if (!table.containsKey(model.name(node))) {
        define(node);
      }
    }
    return named;
  }

  List<StatedValue> values(List<Value> values) {
    return StatedValue.of(model, values);
  }

  List<StatedValue> links(List<Nodes.Share> shares) {
    return shares.stream().map(share -> reference(share.view(), share.rank())).toList();
  }

  /** Refers to records, which must then be defined. */
  List<StatedValue> references(List<Integer> records) {
    records.forEach(referred::add);
    return records.stream().map(record -> reference(record, 0)).toList();
  }

  StatedValue reference(int node, int rank) {
    return new StatedValue.RecordRef(model.name(node), rank);
  }
}
