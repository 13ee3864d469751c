package org.ifcseal.internal.digest;

import java.util.BitSet;
import java.util.List;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.model.Approvals;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;

/** The records that say who saved or signed a model, and when. No digest covers them as such. */
final class IgnoredRecords {
  /**
   * Only these may follow from a history or a signature, so that nothing else can hide behind one.
   */
  private static final List<String> DETAILS =
      List.of(
          "IfcApplication",
          "IfcPersonAndOrganization",
          "IfcPerson",
          "IfcOrganization",
          "IfcActorRole",
          "IfcAddress",
          "IfcDateAndTime",
          "IfcCalendarDate",
          "IfcLocalTime",
          "IfcCoordinatedUniversalTimeOffset");

  private IgnoredRecords() {}

  static BitSet of(Model model) {
    Records records = model.records();
    BitSet found = new BitSet();
    Ints toVisit = new Ints();
    for (int history : model.all("IfcOwnerHistory")) {

      toVisit.add(history);
    }
    Approvals.of(model)
        .forEach(
            (approval, links) -> {
              toVisit.add(approval);
              links.forEach(toVisit::add);
            });
    while (toVisit.size() > 0) {
      int record = toVisit.pop();
      if (!found.get(record)) {
        found.set(record);
        records.references(
            record,
            any -> true,
            target -> {
              if (DETAILS.stream().anyMatch(name -> model.isA(target, name))) {
                toVisit.add(target);
              }
            });
      }
    }
    return found;
  }
}
