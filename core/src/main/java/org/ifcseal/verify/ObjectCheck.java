package org.ifcseal.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.ObjectReport;
import org.ifcseal.digest.ModelDigests;
import org.ifcseal.io.Plain;
import org.ifcseal.manifest.Manifest;
import org.ifcseal.model.Model;
import org.ifcseal.step.Records;

/** Compares the objects that were signed with those in the file. */
final class ObjectCheck {
  /** A signature's findings name this many objects. The report lists all. */
  private static final int NAMED = 10;

  private final Model model;
  private final ModelDigests digests;
  private final Map<String, Claims> claims = new LinkedHashMap<>();
  private final Claims unclaimed = new Claims("");
  private final Map<Check, List<String>> broken = new HashMap<>();

  ObjectCheck(Model model, ModelDigests digests, List<Check> checks) {
    this.model = model;
    this.digests = digests;
    for (Check check : checks) {
      collect(check);
    }
    for (Check check : checks) {
      describe(check);
    }
  }

  private void collect(Check check) {
    List<String> ids = new ArrayList<>();
    boolean sound = check.isSound();
    for (Manifest.Member member : check.members().values()) {
      Claims about = claims.computeIfAbsent(member.globalId(), id -> new Claims(member.type()));
      if (member.digest().equals(digests.objects().get(member.globalId()))) {
        if (sound) {
          about.hold(check);
        }
      } else {
        about.broken.add(check);
        ids.add(member.globalId());
      }
    }
    broken.put(check, ids);
    if (sound) {
      answerForAbsent(check, check.sections().removed(), false);
    }
    // A server speaks for the export that it sealed, and not for any file made from that.
    if (sound && !check.isCarried() && check.sections().seal() != null) {
      answerForAbsent(check, check.sections().omitted(), true);
    }
  }

  private void answerForAbsent(Check check, List<String> ids, boolean omitted) {
    for (String id : ids) {
      Claims about = claims.get(id);
      if (about != null && !isPresent(id)) {
        about.answer(check, omitted);
      }
    }
  }

  private boolean isPresent(String id) {
    return digests.objects().containsKey(id);
  }

  /** The GlobalIds that a signature signed in another state than they are in now. */
  List<String> brokenFor(Check check) {
    return broken.getOrDefault(check, List.of());
  }

  private void describe(Check check) {
    List<String> changed = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    Map<Check, Integer> takenOver = new LinkedHashMap<>();
    int omitted = 0;
    for (String id : brokenFor(check)) {
      Claims about = requireNonNull(claims.get(id));
      Check taker = about.takerFrom(check);
      if (taker == null) {
        (isPresent(id) ? changed : missing).add(id);
      } else if (about.isOmitted()) {
        omitted++;
      } else {
        takenOver.merge(taker, 1, Integer::sum);
      }
    }
    ModelDigests.Summary signed = check.manifest == null ? null : check.manifest.model();
    if (signed != null
        && !changed.isEmpty()
        && !signed.context().equals(digests.summary().context())) {
      check.add(
          Finding.Code.CONTEXT_CHANGED,
          "The model's schema, project GlobalId, units or georeferencing changed, and with that"
              + " every object.");
    }
    String signer = check.signerName();
    name(check, Finding.Code.OBJECT_CHANGED, changed, " changed after " + signer + " signed it.");
    name(check, Finding.Code.OBJECT_MISSING, missing, " is gone since " + signer + " signed it.");
    takenOver.forEach(
        (taker, count) ->
            check.add(
                Finding.Code.TAKEN_OVER,
                String.format(
                    Locale.ROOT,
                    "%s (signature %d) took over %s, changed or deleted since this signature.",
                    taker.signerName(),
                    taker.number,
                    Plain.count(count, "object"))));
    if (omitted > 0) {
      check.add(
          Finding.Code.NOT_EXPORTED,
          "This export leaves out " + Plain.count(omitted, "object") + " of this signature.");
    }
  }

  private void name(Check check, Finding.Code code, List<String> ids, String what) {
    for (String id : ids.subList(0, Math.min(NAMED, ids.size()))) {
      List<Integer> records = model.objects().getOrDefault(id, List.of());
      ObjectResult object = result(id, records.isEmpty() ? Records.NONE : records.get(0));
      String shared = records.size() > 1 ? " Several objects have this GlobalId." : "";
      check.add(code, object.describe() + what + shared);
    }
    if (ids.size() > NAMED) {
      check.add(code, "The same holds for " + Plain.count(ids.size() - NAMED, "more object") + ".");
    }
  }

  /** Every object in the file, then every signed one that is not in it. */
  List<ObjectResult> results() {
    List<ObjectResult> results = new ArrayList<>();
    model
        .objects()
        .forEach((id, records) -> records.forEach(record -> results.add(result(id, record))));
    for (String id : claims.keySet()) {
      if (!isPresent(id)) {
        results.add(result(id, Records.NONE));
      }
    }
    return results;
  }

  private ObjectResult result(String id, int record) {
    boolean present = record != Records.NONE;
    Claims about = claims.getOrDefault(id, unclaimed);
    ObjectReport.State state = about.state(present);
    Check taker = about.isOmitted() ? null : about.taker();
    return new ObjectResult(
        id,
        present ? model.type(record) : about.type,
        present ? model.name(record) : "",
        state,
        numbers(about.holding),
        numbers(about.broken),
        taker == null ? 0 : taker.number);
  }

  private static List<Integer> numbers(List<Check> checks) {
    if (checks.size() <= 1) {
      return checks.isEmpty() ? List.of() : List.of(checks.get(0).number);
    }
    List<Integer> numbers = new ArrayList<>(checks.size());
    for (Check check : checks) {
      numbers.add(check.number);
    }
    return List.copyOf(numbers);
  }
}
