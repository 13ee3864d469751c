package org.ifcseal.internal.digest;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.internal.model.Model;

/**
 * The objects that share a GlobalId with another. Such a GlobalId no longer says which of them is
 * meant. So that a reference cannot move from one to another unnoticed, their digest also covers
 * the records that refer to them.
 *
 * @param referrers the records that refer to each shared GlobalId
 */
record DuplicateGlobalIds(BitSet objects, Map<String, List<Integer>> referrers) {

  static DuplicateGlobalIds in(Graph graph) {
    Model model = graph.model();
    BitSet objects = new BitSet();
    if (model.objects().size() == model.objectCount()) {
      return new DuplicateGlobalIds(objects, Map.of());
    }
    for (List<Integer> sharing : model.objects().values()) {
      if (sharing.size() > 1) {
        sharing.forEach(objects::set);
      }
    }
    Map<String, List<Integer>> referrers = new HashMap<>();
    for (int record = 0; record < model.records().size(); record++) {
      for (String id :
          graph.bookkeeping().get(record)
              ? Set.<String>of()
              : idsReferredTo(graph, record, objects)) {
        referrers.computeIfAbsent(id, key -> new ArrayList<>()).add(record);
      }
    }
    return new DuplicateGlobalIds(objects, referrers);
  }

  private static Set<String> idsReferredTo(Graph graph, int record, BitSet objects) {
    HashRule rule = graph.rule(record);
    // A lone owner attribute never enters a share. With two, each enters the other's.
    long unambiguous =
        rule.ignored() | rule.byContent() | (Long.bitCount(rule.owners()) == 1 ? rule.owners() : 0);
    Set<String> ids = new HashSet<>();
    graph
        .model()
        .records()
        .references(
            record,
            attribute -> !HashRule.has(unambiguous, attribute),
            target -> {
              if (objects.get(target)) {
                ids.add(graph.model().globalId(target));
              }
            });
    return ids;
  }
}
