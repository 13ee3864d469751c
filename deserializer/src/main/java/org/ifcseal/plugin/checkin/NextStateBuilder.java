package org.ifcseal.plugin.checkin;

import static java.util.Objects.requireNonNull;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.ObjectReport;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.internal.verify.Verification;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.state.Conformance;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.Ownership;
import org.ifcseal.plugin.state.RevisionState;
import org.jspecify.annotations.Nullable;

/** Works out a revision's state from its upload and the baseline, whose signatures carry over. */
final class NextStateBuilder {
  private final Configuration configuration;
  private final RevisionState baseline;
  private final RoleSignatures consent;
  private final int revision;

  /** The baseline's endorsements as they count today; null for one that is withdrawn. */
  private final List<@Nullable Endorsement> inherited = new ArrayList<>();

  private final Map<Endorsement, Integer> places = new LinkedHashMap<>();

  NextStateBuilder(
      Configuration configuration, RevisionState baseline, RoleSignatures consent, int revision)
      throws IfcSealException {
    this.configuration = configuration;
    this.baseline = baseline;
    this.consent = consent;
    this.revision = revision;
    for (Endorsement each : baseline.endorsements()) {
      inherited.add(today(each));
    }
  }

  /** A signer keeps the roles that they had, and gains those that they were given since. */
  private @Nullable Endorsement today(Endorsement old) throws IfcSealException {
    X509Certificate certificate = old.decoded();
    if (configuration.enrolments().withdrawal(certificate).isPresent()) {
      return null;
    }
    String user = configuration.enrolments().userOf(certificate).orElse(old.user());
    List<String> roles =
        Stream.concat(old.roles().stream(), configuration.rules().rolesOf(user).stream())
            .distinct()
            .toList();
    return new Endorsement(
        old.name(), old.certificate(), user, roles, old.revision(), old.countersigned());
  }

  RevisionState next(Verification upload, Selection selection, Ownership now, Ownership before) {
    Model model = requireNonNull(upload.model());
    consent.signatories().stream()
        .filter(each -> each.endorsement().revision() == revision)
        .forEach(each -> place(each.endorsement()));
    // These stand behind no object. They are listed so that every report of the revision flags
    // them.
    CountedSignature.withdrawn(upload.verdict(), configuration, baseline, revision)
        .forEach(this::place);
    Map<String, ObjectReport.State> inFile = new HashMap<>();
    upload.verdict().objects().forEach(each -> inFile.put(each.globalId(), each.state()));
    Map<String, ObjectState> earlier = baseline.existing();
    List<ObjectState> objects = new ArrayList<>();
    for (String id : model.objects().keySet()) {
      ObjectState old = earlier.remove(id);
      ObjectState object =
          ObjectState.of(id, model, selection, requireNonNull(upload.digests()), old);
      objects.add(judged(object, old, now.ownersOf(id), requireNonNull(inFile.get(id))));
    }
    earlier.values().forEach(old -> objects.add(deleted(old, before.ownersOf(old.globalId()))));
    Map<String, String> selectors = new LinkedHashMap<>();
    configuration
        .rules()
        .roles()
        .forEach(role -> selectors.put(role.name(), role.selector().text()));
    return new RevisionState(
        RevisionState.FORMAT,
        selectors,
        seen(upload.verdict()),
        latest(upload.verdict().time()),
        accepted(upload.verdict().time()),
        List.copyOf(places.keySet()),
        objects,
        configuration.idsByRole().entrySet().stream()
            .map(
                each ->
                    Conformance.of(
                        each.getKey(),
                        each.getValue().check(model),
                        model,
                        now.objectsOf(each.getKey())))
            .toList(),
        null);
  }

  private ObjectState judged(
      ObjectState object,
      @Nullable ObjectState old,
      List<String> owners,
      ObjectReport.State inFile) {
    boolean same = object.change() == ObjectState.Change.NONE;
    Map<String, Endorsement> byCertificate = new LinkedHashMap<>();
    if (old != null && same) {
      old.signedBy().stream()
          .map(inherited::get)
          .filter(Objects::nonNull)
          .forEach(each -> byCertificate.put(each.certificate(), each));
    }
    for (CountedSignature each : consent.signatories()) {
      Endorsement endorsement = each.endorsement();
      // Signing again, after leaving a role, does not take back what was signed for it.
      Endorsement earlier = byCertificate.get(endorsement.certificate());
      if (each.objects().contains(object.globalId())
          && (earlier == null
              || (each.isNew() && endorsement.roles().containsAll(earlier.roles())))) {
        byCertificate.put(endorsement.certificate(), endorsement);
      }
    }
    List<Endorsement> all = List.copyOf(byCertificate.values());
    ObjectState.Standing standing;
    if (inFile != ObjectReport.State.CHANGED && ObjectState.suffice(all, owners)) {
      boolean now =
          ObjectState.suffice(
              all.stream().filter(each -> each.revision() == revision).toList(), owners);
      standing = now ? ObjectState.Standing.SIGNED : ObjectState.Standing.SIGNED_EARLIER;
    } else if (inFile == ObjectReport.State.CHANGED
        || (old != null && (old.status().isAlarming() || (!same && old.status().isSigned())))) {
      standing = ObjectState.Standing.CHANGED;
    } else {
      standing =
          inFile == ObjectReport.State.UNTRUSTED
              ? ObjectState.Standing.UNTRUSTED
              : ObjectState.Standing.UNSIGNED;
    }
    return object.with(standing, owners, all.stream().map(this::place).toList());
  }

  private ObjectState deleted(ObjectState old, List<String> owners) {
    ObjectState gone = old.deleted(ObjectState.Standing.REMOVED, owners);
    List<List<CountedSignature>> given =
        owners.isEmpty()
            ? List.of(consent.byAnyone(gone))
            : owners.stream().map(role -> consent.given(role, old.globalId())).toList();
    boolean missed =
        given.stream().anyMatch(List::isEmpty)
            && (old.status().isSigned() || old.status().isAlarming());
    return gone.with(
        missed ? ObjectState.Standing.MISSING : ObjectState.Standing.REMOVED,
        owners,
        given.stream()
            .flatMap(List::stream)
            .map(each -> place(each.endorsement()))
            .distinct()
            .toList());
  }

  private int place(Endorsement endorsement) {
    return places.computeIfAbsent(endorsement, added -> places.size());
  }

  /** Untrusted signatures are remembered too: they must not be new once their signer is trusted. */
  private Map<String, Integer> seen(Verdict verdict) {
    Map<String, Integer> seen = new LinkedHashMap<>(baseline.seen());
    verdict.signatures().stream()
        .filter(each -> each.seal() == null)
        .map(CountedSignature::identity)
        .filter(identity -> !identity.isEmpty())
        .forEach(identity -> seen.putIfAbsent(identity, revision));
    return seen;
  }

  /**
   * The check-in proves that its signatures existed, should their certificates expire or be revoked
   * later.
   */
  private Map<String, Long> accepted(Instant now) {
    Map<String, Long> accepted = new LinkedHashMap<>(baseline.accepted());
    consent
        .signatories()
        .forEach(each -> accepted.putIfAbsent(each.signature().identity(), now.getEpochSecond()));
    return accepted;
  }

  /** A clock that runs ahead must not lock its role out. */
  private Map<String, Long> latest(Instant now) {
    Map<String, Long> latest = new LinkedHashMap<>(baseline.latest());
    for (CountedSignature each : consent.signatories()) {
      if (each.isNew()) {
        each.endorsement()
            .roles()
            .forEach(
                role -> latest.merge(role, Math.min(each.time(), now.getEpochSecond()), Math::max));
      }
    }
    return latest;
  }
}
