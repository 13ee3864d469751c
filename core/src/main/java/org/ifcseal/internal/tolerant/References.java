package org.ifcseal.internal.tolerant;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ifcseal.internal.digest.Graph;
import org.ifcseal.internal.digest.HashRule;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/**
 * What one pass over all references finds. It needs no links, so it can run while those are found.
 */
final class References {
  private final Model model;
  private final Records records;
  private final BitSet referred;
  private final BitSet broken = new BitSet();

  References(Model model) {
    this.model = model;
    records = model.records();
    referred = new BitSet(records.size());
    for (int record = 0; record < records.size(); record++) {
      if (!records.markTargets(record, referred)) {
        broken.set(record);
      }
    }
  }

  /** The records that belong to no object, and yet may mean something. */
  BitSet loose(LinkGraph links) {
    BitSet loose = new BitSet();
    for (int record = referred.nextClearBit(0);
        record < records.size();
        record = referred.nextClearBit(record + 1)) {
      if (meansSomething(links, record)) {
        loose.set(record);
      }
    }
    boolean[] unknown = new boolean[records.keywords().size()];
    for (int i = 0; i < unknown.length; i++) {
      unknown[i] = model.entityOfKeyword(i) == null;
    }
    IntStream.of(records.withKeywords(unknown)).forEach(loose::set);
    return loose;
  }

  /** The records that refer to one that does not exist, where a digest would see it. */
  BitSet dangling(Graph graph) {
    BitSet dangling = new BitSet();
    broken.stream()
        .filter(
            record ->
                !graph.bookkeeping().get(record) && dangles(record, graph.rule(record).ignored()))
        .forEach(dangling::set);
    return dangling;
  }

  private boolean dangles(int record, long ignored) {
    List<Value> values = records.attributes(record);
    List<Value> references = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      if (!HashRule.has(ignored, i)) {
        values.get(i).forReferences(references::add);
      }
    }
    return references.stream().anyMatch(each -> records.target(each) == Records.NONE);
  }

  private static boolean meansSomething(LinkGraph links, int record) {
    EntityRule rule = links.rule(record);
    if (rule.isObject
        || rule.isGeometry
        || links.graph.bookkeeping().get(record)
        || links.empty.has(record)) {
      return false;
    }
    return links.graph.rule(record).owners() != 0
        ? links.graph.hasStrayOwners(record)
        : !rule.is("IfcObjectPlacement");
  }
}
