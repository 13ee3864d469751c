package org.ifcseal.change.patch;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Edit;
import org.ifcseal.change.snapshot.Names;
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
  final JsonObject table = new JsonObject();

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
    JsonObject json = new JsonObject();
    table.add(model.name(node), json);
    List<Value> values = model.values(node);
    Entity entity = model.model.entity(record);
    if (entity == null || entity.attributes().size() != values.size()) {
      json.addProperty(Names.COUNT, values.size());
    }
    if (model.nodes.ownerAttribute(node) >= 0) {
      json.addProperty(Names.HOLDER, model.attribute(record, model.nodes.ownerAttribute(node)));
    }
    for (int i = 0; i < values.size(); i++) {
      if (!(values.get(i) instanceof Value.Absent)) {
        json.add(model.attribute(record, i), JsonValues.write(model, values.get(i)));
        refer(values.get(i));
      }
    }
    model.held(record).forEach(share -> referred.add(share.view()));
    JsonValues.put(json, Names.LINKS, links(model.held(record)));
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
      } else if (!table.has(model.name(node))) {
        define(node);
      }
    }
    return named;
  }

  JsonArray links(List<Nodes.Share> shares) {
    JsonArray array = new JsonArray();
    shares.forEach(share -> array.add(JsonValues.link(model, share.view(), share.rank())));
    return array;
  }

  JsonArray references(List<Integer> records) {
    JsonArray array = new JsonArray();
    for (int record : records) {
      referred.add(record);
      array.add(JsonValues.of(Names.REF, model.name(record)));
    }
    return array;
  }
}
