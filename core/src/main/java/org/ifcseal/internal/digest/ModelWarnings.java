package org.ifcseal.internal.digest;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.text.Wording;

/** Describes the faults of a model that hashing copes with, but that a signer should know of. */
public final class ModelWarnings {
  private static final int EXAMPLES = 3;

  private final List<Finding> findings = new ArrayList<>();

  private ModelWarnings() {}

  public static List<Finding> of(Model model, BitSet withDangling, BitSet inCycles) {
    Records records = model.records();
    List<String> duplicate = new ArrayList<>();
    List<String> malformed = new ArrayList<>();
    model
        .objects()
        .forEach(
            (id, sharing) -> {
              if (sharing.size() > 1) {
                duplicate.add("'" + id + "'");
              }
              if (!GlobalIds.isWellFormed(id)) {
                malformed.add("'" + id + "'");
              }
            });
    List<String> unknown = new ArrayList<>();
    for (int i = 0; i < records.keywords().size(); i++) {
      if (model.entityOfKeyword(i) == null) {
        String keyword = records.keywords().get(i);
        unknown.add(keyword.isEmpty() ? "a complex instance" : keyword);
      }
    }

    ModelWarnings all = new ModelWarnings();
    all.add(
        Finding.Code.DUPLICATE_GLOBAL_ID,
        duplicate,
        "Several objects share a GlobalId: %s. They are signed, and change, as one.");
    all.add(Finding.Code.MALFORMED_GLOBAL_ID, malformed, "Objects have a malformed GlobalId: %s.");
    all.add(
        Finding.Code.DANGLING_REFERENCE,
        numbers(records, withDangling),
        "Records refer to a record that does not exist: %s.");
    all.add(
        Finding.Code.UNKNOWN_ENTITY,
        unknown,
        "No IFC schema has these entities: %s. They count as written, and never as objects.");
    all.add(
        Finding.Code.REFERENCE_CYCLE,
        numbers(records, inCycles.get(0, records.size())),
        "Records refer to one another in a cycle: %s.");
    return List.copyOf(all.findings);
  }

  private static List<String> numbers(Records records, BitSet which) {
    return which.stream().mapToObj(record -> "#" + records.number(record)).toList();
  }

  private void add(Finding.Code code, List<String> cases, String sentence) {
    if (!cases.isEmpty()) {
      findings.add(new Finding(code, sentence.replace("%s", Wording.some(cases, EXAMPLES))));
    }
  }
}
