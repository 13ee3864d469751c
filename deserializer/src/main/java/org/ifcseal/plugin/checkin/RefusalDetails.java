package org.ifcseal.plugin.checkin;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ifcseal.ObjectReport;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.verify.Verdict;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds to a refusal how its objects differ from the newest verified revision. */
final class RefusalDetails {
  private static final Logger LOG = LoggerFactory.getLogger(RefusalDetails.class);
  private static final int CHANGES = 3;
  private static final int OBJECTS = 3;

  private RefusalDetails() {}

  static List<Violation> explain(
      List<Violation> violations,
      Verdict verdict,
      Model upload,
      CheckInDecision.Baseline baseline) {
    List<String> changed = verdict.changedObjects().stream().map(ObjectReport::globalId).toList();
    if (baseline.state().objects().isEmpty()
        || violations.stream()
            .allMatch(
                each ->
                    each.globalId().isEmpty()
                        && (changed.isEmpty() || each.code() != Violation.Code.NOT_VALID))) {
      return violations;
    }
    Map<String, ObjectChange> objects = new HashMap<>();
    try {
      new Comparison(
              Snapshot.of("the original", baseline.model().read()),
              Snapshot.of("the upload", upload))
          .describe(0).objects().stream()
              .filter(each -> !each.changes().isEmpty())
              .forEach(each -> objects.put(each.globalId(), each));
    } catch (IOException e) {
      LOG.warn(
          "IfcSeal refuses a check-in, but cannot say what it changes: {}",
          Wording.line(e.toString()));
    }
    return violations.stream()
        .map(
            each -> {
              String how =
                  (each.code() == Violation.Code.NOT_VALID ? changed : List.of(each.globalId()))
                      .stream()
                          .map(objects::get)
                          .filter(Objects::nonNull)
                          .limit(OBJECTS)
                          .map(
                              object ->
                                  " Since the last verified revision"
                                      + (each.globalId().isEmpty()
                                          ? ", on " + object.describe()
                                          : "")
                                      + ": "
                                      + object.summary(CHANGES)
                                      + ".")
                          .collect(joining());
              return new Violation(each.code(), each.message() + how, each.globalId(), each.role());
            })
        .toList();
  }
}
