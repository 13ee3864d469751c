package org.ifcseal.plugin.checkin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.ifcseal.plugin.rules.Rules;
import org.ifcseal.plugin.state.Conformance;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;

/** Holds each role's objects against its IDS. */
final class RequirementCheck {
  final List<Violation> refusals = new ArrayList<>();
  final List<Violation> warnings = new ArrayList<>();

  /**
   * What an upload neither changes nor signs anew only warns, or one role's debt would lock the
   * others out.
   */
  RequirementCheck(Rules rules, RevisionState state, List<CountedSignature> signatories) {
    List<CountedSignature> fresh = signatories.stream().filter(CountedSignature::isNew).toList();
    Predicate<ObjectState> touched =
        object ->
            fresh.isEmpty()
                || object.change() != ObjectState.Change.NONE
                || fresh.stream().anyMatch(each -> each.objects().contains(object.globalId()));
    Map<String, ObjectState> objects = state.conformance().isEmpty() ? Map.of() : state.existing();
    for (Conformance found : state.conformance()) {
      String role = found.role();
      boolean refuses =
          rules.roles().stream()
              .anyMatch(each -> each.name().equals(role) && each.refusesFailures());
      found
          .objects()
          .forEach(
              (id, reasons) -> {
                ObjectState object = requireNonNull(objects.get(id));
                if (!reasons.isEmpty()) {
                  (refuses && touched.test(object) ? refusals : warnings)
                      .add(
                          new Violation(
                              Violation.Code.IDS_FAILED,
                              object.describe()
                                  + " fails the IDS of the role "
                                  + role
                                  + ". "
                                  + String.join(" ", reasons),
                              id,
                              role));
                }
              });
      boolean acts =
          fresh.isEmpty()
              || fresh.stream().anyMatch(each -> each.actsFor(role))
              || state.objects().stream()
                  .anyMatch(each -> each.roles().contains(role) && touched.test(each));
      found
          .faults()
          .forEach(
              fault ->
                  (refuses && acts ? refusals : warnings)
                      .add(
                          new Violation(
                              Violation.Code.IDS_FAILED,
                              "The model fails the IDS of the role " + role + ". " + fault,
                              "",
                              role)));
    }
  }
}
