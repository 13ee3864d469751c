package org.ifcseal.internal.tolerant;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ifcseal.internal.digest.HashRule;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/**
 * What one pass over all references finds.
 *
 * @param loose the records that belong to no object, and yet may mean something
 * @param dangling the records that refer to one that does not exist
 */
record References(BitSet loose, BitSet dangling) {
  static References in(LinkGraph links) {
    Records records = links.records;
    BitSet referred = new BitSet(records.size());
    BitSet dangling = new BitSet();
    for (int record = 0; record < records.size(); record++) {
      if (!records.markTargets(record, referred)
          && !links.graph.bookkeeping().get(record)
          && danglesWhereItCounts(links, record)) {
        dangling.set(record);
      }
    }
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
      unknown[i] = links.model.entityOfKeyword(i) == null;
    }
    IntStream.of(records.withKeywords(unknown)).forEach(loose::set);
    return new References(loose, dangling);
  }

  private static boolean danglesWhereItCounts(LinkGraph links, int record) {
    List<Value> values = links.records.attributes(record);
    List<Value> references = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      if (!HashRule.has(links.graph.rule(record).ignored(), i)) {
        values.get(i).forReferences(references::add);
      }
    }
    return references.stream().anyMatch(each -> links.records.target(each) == Records.NONE);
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
