package org.ifcseal.digest;

import java.util.BitSet;
import java.util.List;
import org.ifcseal.io.Ints;
import org.ifcseal.model.Model;
import org.ifcseal.step.Records;
import org.ifcseal.step.Tape;

/** The records that say who saved a model and when. The model digest leaves them out. */
final class Bookkeeping {
  /** Only these may follow from a history, so that nothing else can hide behind one. */
  private static final List<String> DETAILS =
      List.of(
          "IfcApplication",
          "IfcPersonAndOrganization",
          "IfcPerson",
          "IfcOrganization",
          "IfcActorRole",
          "IfcAddress");

  private Bookkeeping() {}

  static BitSet of(Model model) {
    Records records = model.records();
    BitSet found = new BitSet();
    Ints toVisit = new Ints();
    for (int history : model.all("IfcOwnerHistory")) {
      found.set(history);
      toVisit.add(history);
    }
    while (toVisit.size() > 0) {
      int record = toVisit.pop();
      Tape.references(
          records.tape(record),
          records.start(record),
          number -> {
            int target = records.indexOf(number);
            if (DETAILS.stream().anyMatch(name -> model.isA(target, name)) && !found.get(target)) {
              found.set(target);
              toVisit.add(target);
            }
          });
    }
    return found;
  }
}
