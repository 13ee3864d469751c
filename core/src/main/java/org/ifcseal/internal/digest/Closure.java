package org.ifcseal.internal.digest;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * Some records, with all that their digests depend on. A model of just these gives each of its
 * objects the digest that it has in the whole model.
 */
public final class Closure {
  private final Model model;
  private final Records records;
  private final Graph graph;
  private final DuplicateGlobalIds duplicates;
  private final BitSet held = new BitSet();

  /** The records whose every reference is followed. Of other links, the owners are not. */
  private final BitSet whole = new BitSet();

  private final Ints toVisit = new Ints();

  /** For the digests of format 1. */
  public Closure(Model model, BitSet selected) {
    this(new Graph(model), selected);
  }

  /**
   * @param graph with the shares of the format whose digests must hold
   */
  public Closure(Graph graph, BitSet selected) {
    this.graph = graph;
    model = graph.model();
    records = model.records();
    duplicates = DuplicateGlobalIds.in(graph);
    ContextNodes context = ContextNodes.addTo(graph);
    Stream.of(context.projects(), context.georeferencing(), context.sites())
        .flatMap(List::stream)
        .forEach(node -> add(graph.recordOf(node), true));
    selected.stream().forEach(record -> add(record, false));
    while (toVisit.size() > 0) {
      visit(toVisit.pop());
    }
  }

  private void add(int record, boolean asWhole) {
    boolean complete = asWhole || sharedList(record) < 0;
    if (!held.get(record) || (complete && !whole.get(record))) {
      held.set(record);
      whole.set(record, complete);
      toVisit.add(record);
    }
  }

  /** The attribute that lists a link's owners, if the others can be left out of it; else -1. */
  private int sharedList(int record) {
    HashRule rule = graph.rule(record);
    int attribute = Long.numberOfTrailingZeros(rule.owners());
    return Long.bitCount(rule.owners()) == 1
            && rule.only() == 0
            && rule.types()[attribute].isUnordered(0)
        ? attribute
        : -1;
  }

  private void visit(int record) {
    int skipped = whole.get(record) ? -1 : sharedList(record);
    records.references(record, attribute -> attribute != skipped, target -> add(target, true));
    for (int share = graph.firstShare(record);
        share != Graph.NONE;
        share = graph.nextShare(share)) {
      Graph.View view = requireNonNull(graph.view(graph.shareNode(share)));
      // An owner that is not in the list, such as a whole, covers all of the list.
      add(view.record(), view.owner() != sharedList(view.record()));
    }
    if (model.isObject(record)) {
      List<Integer> sharing = requireNonNull(model.objects().get(model.globalId(record)));
      add(sharing.get(0), true);
      if (sharing.get(0) == record) {
        sharing.forEach(other -> add(other, true));
        duplicates
            .referrers()
            .getOrDefault(model.globalId(record), List.of())
            .forEach(referrer -> add(referrer, true));
      }
    }
  }

  public boolean holds(int record) {
    return held.get(record);
  }

  /** A record's attributes, less the owners that are not held; null if it is left out itself. */
  public @Nullable List<Value> attributes(int record) {
    if (!held.get(record)) {
      return null;
    }
    List<Value> values = records.attributes(record);
    int list = whole.get(record) ? -1 : sharedList(record);
    if (list >= 0 && list < values.size() && values.get(list) instanceof Value.Aggregate owners) {
      List<Value> kept =
          owners.items().stream()
              .filter(
                  owner -> records.target(owner) != Records.NONE && held.get(records.target(owner)))
              .toList();
      if (kept.isEmpty()) {
        return null;
      }
      values.set(list, new Value.Aggregate(kept));
    }
    return values;
  }
}
