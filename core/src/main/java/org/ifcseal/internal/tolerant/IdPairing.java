package org.ifcseal.internal.tolerant;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.ifcseal.internal.digest.ChangeHints;
import org.ifcseal.internal.digest.KnownObject;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;

/**
 * Proposes which new GlobalId each one that is gone has become. The digests decide whether it is
 * right.
 */
final class IdPairing {
  private static final int MAX_ROUNDS = 8;

  private final Schema schema;
  private final TolerantDigests digests;
  private final Map<String, String> goneByFresh = new HashMap<>();
  private List<KnownObject> gone;
  private List<KnownObject> fresh;

  private record Key(String type, ChangeHints hints) {}

  private IdPairing(
      Schema schema, TolerantDigests digests, List<KnownObject> gone, List<KnownObject> fresh) {
    this.schema = schema;
    this.digests = digests;
    this.gone = gone;
    this.fresh = fresh;
  }

  /**
   * For each fresh id that has a partner, the id that it had.
   *
   * @param gone those that are not signed first, so that a lost twin counts as the signed one
   */
  static Map<String, String> of(
      Schema schema, TolerantDigests digests, List<KnownObject> gone, List<KnownObject> fresh) {
    return new IdPairing(schema, digests, gone, fresh).pair();
  }

  private Map<String, String> pair() {
    UnaryOperator<ChangeHints> content = hints -> hints.withRelationships(0);
    pairSingles(content, any -> true);
    // A neighbour that was edited must still be recognised, or all that stand in it would seem
    // changed.
    Set<Key> twins = keys(gone, content).keySet();
    twins.retainAll(keys(fresh, content).keySet());
    Predicate<KnownObject> edited =
        each ->
            isPlaced(each) && !twins.contains(new Key(each.type(), content.apply(each.hints())));
    pairSingles(hints -> new ChangeHints(hints.data(), 0, hints.placement(), 0), edited);
    pairSingles(hints -> new ChangeHints(0, hints.shape(), hints.placement(), 0), edited);
    pairSingles(hints -> new ChangeHints(hints.data(), hints.shape(), 0, 0), edited);
    for (int round = 0, before = -1;
        round < MAX_ROUNDS && before < goneByFresh.size() && !twins.isEmpty();
        round++) {
      before = goneByFresh.size();
      TolerantDigests.Renamed renamed = digests.renamed(Map.copyOf(goneByFresh));
      fresh =
          fresh.stream()
              .filter(each -> twins.contains(new Key(each.type(), content.apply(each.hints()))))
              .map(
                  each ->
                      new KnownObject(
                          each.globalId(), each.type(), renamed.hash(each.globalId()).hints()))
              .toList();
      pairInOrder(hints -> hints);
    }
    pairInOrder(content);
    return goneByFresh;
  }

  private boolean isPlaced(KnownObject object) {
    Entity entity = schema.entity(object.type());
    return entity != null && (entity.isA("IfcProduct") || entity.isA("IfcProject"));
  }

  private static Map<Key, List<KnownObject>> keys(
      List<KnownObject> objects, UnaryOperator<ChangeHints> compared) {
    return objects.stream()
        .collect(groupingBy(each -> new Key(each.type(), compared.apply(each.hints()))));
  }

  private void pairSingles(UnaryOperator<ChangeHints> compared, Predicate<KnownObject> eligible) {
    Map<Key, List<KnownObject>> candidates =
        keys(fresh.stream().filter(eligible).toList(), compared);
    keys(gone.stream().filter(eligible).toList(), compared)
        .forEach(
            (key, old) -> {
              List<KnownObject> now = candidates.getOrDefault(key, List.of());
              if (old.size() == 1 && now.size() == 1) {
                goneByFresh.put(now.get(0).globalId(), old.get(0).globalId());
              }
            });
    dropPaired();
  }

  private void pairInOrder(UnaryOperator<ChangeHints> compared) {
    Map<Key, List<KnownObject>> candidates = keys(fresh, compared);
    keys(gone, compared)
        .forEach(
            (key, old) -> {
              List<KnownObject> now = candidates.getOrDefault(key, List.of());
              for (int i = 0; i < Math.min(old.size(), now.size()); i++) {
                goneByFresh.put(now.get(i).globalId(), old.get(i).globalId());
              }
            });
    dropPaired();
  }

  private void dropPaired() {
    Set<String> paired = new HashSet<>(goneByFresh.values());
    gone = gone.stream().filter(each -> !paired.contains(each.globalId())).toList();
    fresh = fresh.stream().filter(each -> !goneByFresh.containsKey(each.globalId())).toList();
  }
}
