package org.ifcseal.internal.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ifcseal.Finding;
import org.ifcseal.ObjectReport;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.tolerant.Recognition;

/** Compares the objects that were signed with those in the file. */
final class ObjectCheck {
  /** A signature's findings name this many objects. The report lists all. */
  private static final int NAMED = 10;

  private final Model model;
  private final Digests digests;
  private final SignedObjects signed;

  /**
   * The GlobalIds that a trusted signer or server says are gone. No new one is taken for them
   * against the reader's will.
   */
  private final Set<String> answeredAsGone = new HashSet<>();

  /** The objects that are as signed but for new GlobalIds. */
  private final Set<String> withNewIds = new HashSet<>();

  private final Map<String, ObjectClaims> claims;
  private final ObjectClaims unclaimed = new ObjectClaims("");
  private final Map<SignatureState, List<String>> broken = new HashMap<>();

  /** The signatures with an object that is not as signed, be it a superseded one. */
  private final Set<SignatureState> outdated = new HashSet<>();

  /**
   * @param findings takes those about the file
   */
  ObjectCheck(
      Digests digests, List<SignatureState> checks, boolean acceptNewIds, List<Finding> findings) {
    model = digests.model();
    this.digests = digests;
    claims = new LinkedHashMap<>(2 * model.objectCount());
    signed = new SignedObjects(digests, acceptNewIds);
    for (SignatureState check : checks) {
      if (check.trusted && check.isSound()) {
        answeredAsGone.addAll(check.sections().removed());
        answeredAsGone.addAll(check.sections().omitted());
        answeredAsGone.addAll(check.history().changed().keySet());
      }
    }
    Superseded superseded = Superseded.trustedAmong(checks);
    for (SignatureState check : checks) {
      collect(check, superseded.of(check));
    }
    // A server speaks for the export that it sealed, and not for any file made from that.
    List<SignatureState> seals =
        checks.stream()
            .filter(
                check -> check.isSeal() && check.trusted && check.isSound() && !check.isCarried())
            .toList();
    seals.forEach(this::raiseAlarms);
    if (!seals.isEmpty()) {
      markLackingRoles(seals.get(seals.size() - 1));
    }
    for (SignatureState check : checks) {
      describe(check);
    }
    withNewIds.removeIf(id -> !acceptNewIds && !requireNonNull(claims.get(id)).isAlarming());
    if (!withNewIds.isEmpty()) {
      findings.add(
          new Finding(
              acceptNewIds ? Finding.Code.NEW_IDS_ACCEPTED : Finding.Code.NEW_IDS,
              "Apart from new GlobalIds, "
                  + Wording.count(withNewIds.size(), "object")
                  + (withNewIds.size() == 1 ? " is" : " are")
                  + " as signed"
                  + (acceptNewIds ? ", and that is accepted." : ".")));
    }
    NewHangers.report(model, signed, checks, unsigned());
  }

  private Set<String> unsigned() {
    Set<String> ids = new HashSet<>();
    for (String id : model.objects().keySet()) {
      if (claims.getOrDefault(id, unclaimed).holding.isEmpty()) {
        ids.add(id);
      }
    }
    return ids;
  }

  private void collect(SignatureState check, Set<String> superseded) {
    List<String> ids = new ArrayList<>();
    boolean sound = check.isSound();
    for (Manifest.Member member : check.members().values()) {
      Recognition.Found found = signed.find(check, member);
      boolean holds = signed.holds(found);
      boolean renamed =
          found.match() == Recognition.Match.NEW_IDS
              && (holds
                  || isPresent(member.globalId())
                  || !answeredAsGone.contains(member.globalId()));
      String id = (holds || renamed) ? found.globalId() : member.globalId();
      boolean stands = !superseded.contains(member.globalId());
      if (!holds) {
        outdated.add(check);
        if (stands) {
          about(id, member.type())
              .breaks(
                  check,
                  renamed ? Set.of(ObjectReport.Change.GLOBAL_ID) : signed.changes(check, member));
          ids.add(id);
        }
      } else if (check.hasPurpose()) {
        continue;
      } else if (sound && stands) {
        about(id, member.type()).hold(check);
      } else if (sound) {
        // It no longer counts as a signer, but what it once took over stays taken over.
        about(id, member.type()).answer(check, false);
      }
      if (stands && (sound || !holds)) {
        noteIds(member, id, renamed);
      }
    }
    broken.put(check, ids);
    if (!superseded.isEmpty()) {
      check.add(
          Finding.Code.SUPERSEDED,
          "The server's seal says that this signature no longer stands for "
              + Wording.count(superseded.size(), "object")
              + ". Later revisions changed or deleted them, or its certificate was withdrawn.");
    }
    if (check.trusted && sound && !check.isCarried()) {
      // Later signers can answer only for what is known by then.
      check.history().changed().forEach(this::about);
    }
    if (sound && !check.hasPurpose()) {
      answerForAbsent(check, check.sections().removed(), false);
    }
    // What a carried seal left out of its own export says nothing of this file.
    if (sound && !check.isCarried() && check.isSeal()) {
      answerForAbsent(check, check.sections().omitted(), true);
    }
  }

  private void noteIds(Manifest.Member member, String id, boolean renamed) {
    if (!id.equals(member.globalId())) {
      about(id, member.type()).formerId = member.globalId();
    }
    if (renamed) {
      withNewIds.add(id);
    }
  }

  private ObjectClaims about(String id, String type) {
    return claims.computeIfAbsent(id, key -> new ObjectClaims(type));
  }

  /** The signature that an object broke need not be in the file, so the seal stands in for it. */
  private void raiseAlarms(SignatureState seal) {
    Set<String> omitted = new HashSet<>(seal.sections().omitted());
    seal.history()
        .changed()
        .forEach(
            (id, type) -> {
              if (!omitted.contains(id) && !about(id, type).isAlarming()) {
                about(id, type).broken.add(seal);
                requireNonNull(broken.get(seal)).add(id);
              }
            });
  }

  private void markLackingRoles(SignatureState seal) {
    int count = 0;
    for (String id : seal.history().unsigned()) {
      ObjectClaims about = claims.get(id);
      if (about != null && isPresent(id)) {
        about.lackRole(seal);
        count += about.lacksRole() ? 1 : 0;
      }
    }
    if (count > 0) {
      seal.add(
          Finding.Code.ROLE_UNSIGNED,
          "A role that owns "
              + Wording.count(count, "object")
              + " has not signed them, so they count as unsigned, whoever else did.");
    }
  }

  private void answerForAbsent(SignatureState check, List<String> ids, boolean omitted) {
    for (String id : ids) {
      ObjectClaims about = claims.get(id);
      if (about != null && !isPresent(id)) {
        about.answer(check, omitted);
      }
    }
  }

  private boolean isPresent(String id) {
    return signed.isPresent(id);
  }

  /** Whether every object of a signature is as it was signed. */
  boolean matches(SignatureState check) {
    return !outdated.contains(check);
  }

  private void describe(SignatureState check) {
    List<String> changed = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    Map<SignatureState, Integer> takenOver = new LinkedHashMap<>();
    int omitted = 0;
    for (String id : requireNonNull(broken.get(check))) {
      ObjectClaims about = requireNonNull(claims.get(id));
      SignatureState taker = about.takerFrom(check);
      if (taker == null) {
        (isPresent(id) ? changed : missing).add(id);
      } else if (about.isOmitted()) {
        omitted++;
      } else {
        takenOver.merge(taker, 1, Integer::sum);
      }
    }
    ModelDigests.Summary then = check.manifest == null ? null : check.manifest.model();
    if (then != null
        && !changed.isEmpty()
        && !then.context().equals(digests.of(then.format()).summary().context())
        && !withNewIds.containsAll(changed)) {
      check.add(
          Finding.Code.CONTEXT_CHANGED,
          "The model's schema, project GlobalId, units or georeferencing changed, and with that"
              + " every object"
              + (then.format() == 1 ? "." : " that depends on it."));
    }
    String signer = check.signerName();
    String deed =
        check.isSeal() ? "it was signed, as " + signer + " found." : signer + " signed it.";
    name(check, Finding.Code.OBJECT_CHANGED, changed, " changed after " + deed);
    name(check, Finding.Code.OBJECT_MISSING, missing, " is gone since " + deed);
    takenOver.forEach(
        (taker, count) ->
            check.add(
                Finding.Code.TAKEN_OVER,
                String.format(
                    Locale.ROOT,
                    "%s (signature %d) took over %s, changed or deleted since this signature.",
                    taker.signerName(),
                    taker.number,
                    Wording.count(count, "object"))));
    if (omitted > 0) {
      check.add(
          Finding.Code.NOT_EXPORTED,
          "This export leaves out " + Wording.count(omitted, "object") + " of this signature.");
    }
  }

  private void name(SignatureState check, Finding.Code code, List<String> ids, String what) {
    for (String id : ids.subList(0, Math.min(NAMED, ids.size()))) {
      List<Integer> records = model.objects().getOrDefault(id, List.of());
      ObjectResult object =
          result(
              id,
              records.isEmpty() ? Records.NONE : records.get(0),
              requireNonNull(claims.get(id)));
      String shared = records.size() > 1 ? " Several objects have this GlobalId." : "";
      String how =
          object.changes().isEmpty() ? "" : " What differs: " + object.describeChanges() + ".";
      check.add(code, object.describe() + what + how + shared);
    }
    if (ids.size() > NAMED) {
      check.add(
          code, "The same holds for " + Wording.count(ids.size() - NAMED, "more object") + ".");
    }
  }

  /** Every object in the file, then every signed one that is not in it. */
  List<ObjectResult> results() {
    List<ObjectResult> results = new ArrayList<>(model.objectCount());
    int claimed = 0;
    for (Map.Entry<String, List<Integer>> each : model.objects().entrySet()) {
      ObjectClaims about = claims.getOrDefault(each.getKey(), unclaimed);
      claimed += about == unclaimed ? 0 : 1;
      for (int record : each.getValue()) {
        results.add(result(each.getKey(), record, about));
      }
    }
    if (claimed < claims.size()) {
      claims.forEach(
          (id, about) -> {
            if (!isPresent(id)) {
              results.add(result(id, Records.NONE, about));
            }
          });
    }
    return results;
  }

  private ObjectResult result(String id, int record, ObjectClaims about) {
    boolean present = record != Records.NONE;
    ObjectReport.State state = about.state(present);
    SignatureState taker = about.isOmitted() ? null : about.taker();
    return new ObjectResult(
        id,
        present ? model.type(record) : about.type,
        present ? model.name(record) : "",
        state,
        numbers(about.holding),
        numbers(about.broken.isEmpty() ? about.broken : signers(about.broken)),
        taker == null ? 0 : taker.number,
        about.changes,
        Optional.ofNullable(about.formerId));
  }

  private static List<SignatureState> signers(List<SignatureState> checks) {
    return checks.stream().filter(check -> !check.isSeal() || !check.members().isEmpty()).toList();
  }

  private static List<Integer> numbers(List<SignatureState> checks) {
    if (checks.size() <= 1) {
      return checks.isEmpty() ? List.of() : List.of(checks.get(0).number);
    }
    List<Integer> numbers = new ArrayList<>(checks.size());
    for (SignatureState check : checks) {
      numbers.add(check.number);
    }
    return List.copyOf(numbers);
  }
}
