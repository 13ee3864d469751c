package org.ifcseal.plugin.checkin;

import static java.util.Objects.requireNonNull;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.ObjectReport;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.tolerant.Recognition;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.internal.verify.Verification;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.rules.Role;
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

  /**
   * For each modified object, the endorsements that stand all the same, since their format sees no
   * change.
   */
  private final Map<String, List<Endorsement>> unshaken = new HashMap<>();

  /** The modified objects in which only format 1 sees a change. */
  private final Set<String> noisy = new HashSet<>();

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
        old.name(),
        old.certificate(),
        user,
        roles,
        old.revision(),
        old.countersigned(),
        old.format(),
        old.purpose());
  }

  RevisionState next(
      Verification upload,
      Selection selection,
      Predecessors predecessors,
      Ownership now,
      Ownership before) {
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
    List<ObjectState> objects = new ArrayList<>();
    for (String id : model.objects().keySet()) {
      ObjectState object = ObjectState.added(id, requireNonNull(upload.digests()), selection);
      Predecessors.Predecessor old = predecessors.of(id);
      List<Endorsement> standing = List.of();
      if (old != null) {
        standing = standing(object, old);
        object = following(object, old, standing, now.ownersOf(id));
      }
      objects.add(
          judged(
              object,
              old == null ? null : old.object(),
              standing,
              now.ownersOf(id),
              requireNonNull(inFile.get(id))));
    }
    predecessors
        .deleted()
        .forEach(old -> objects.add(deleted(old, before.ownersOf(old.globalId()))));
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
        configuration.rules().roles().stream()
            .filter(role -> role.selector().bringsContents())
            .map(Role::name)
            .toList(),
        baseline.acceptsNewIds() || configuration.rules().acceptNewIds(),
        null);
  }

  /** Whether a role's earlier signature still holds for a modified object. */
  boolean stillSigns(String role, String id) {
    return includes(unshaken.getOrDefault(id, List.of()), role);
  }

  /** Whether a signature of format 2 would still hold for a modified object. */
  boolean isOnlyNoise(String id) {
    return noisy.contains(id);
  }

  private boolean isSame(Predecessors.Predecessor old) {
    return old.match() == Recognition.Match.SAME
        || (old.match() == Recognition.Match.NEW_IDS && configuration.rules().acceptNewIds());
  }

  private List<Endorsement> endorsements(ObjectState old) {
    return old.signedBy().stream().map(inherited::get).filter(Objects::nonNull).toList();
  }

  /** The earlier endorsements that still hold. Each is judged by its own format. */
  private List<Endorsement> standing(ObjectState object, Predecessors.Predecessor old) {
    return endorsements(old.object()).stream()
        .filter(
            each ->
                each.format() == 1 ? object.digest().equals(old.object().digest()) : isSame(old))
        .toList();
  }

  /**
   * An object counts as modified if it is so for someone who answers for it, and for one who has
   * not signed it, by format 2.
   */
  private ObjectState following(
      ObjectState object,
      Predecessors.Predecessor old,
      List<Endorsement> standing,
      List<String> owners) {
    List<Endorsement> before = endorsements(old.object());
    boolean modified;
    if (isSame(old)) {
      modified =
          (!before.isEmpty() && standing.isEmpty())
              || owners.stream()
                  .anyMatch(role -> includes(before, role) && !includes(standing, role));
    } else {
      modified = standing.size() < before.size() || !ObjectState.suffice(standing, owners);
    }
    if (modified) {
      unshaken.put(object.globalId(), standing);
    }
    if (modified && isSame(old)) {
      noisy.add(object.globalId());
    }
    return object.following(old.object(), modified);
  }

  private static boolean includes(List<Endorsement> endorsements, String role) {
    return endorsements.stream().anyMatch(each -> each.roles().contains(role));
  }

  private ObjectState judged(
      ObjectState object,
      @Nullable ObjectState old,
      List<Endorsement> stillHolding,
      List<String> owners,
      ObjectReport.State inFile) {
    boolean same = object.change() == ObjectState.Change.NONE;
    Map<String, Endorsement> byCertificate = new LinkedHashMap<>();
    stillHolding.forEach(each -> byCertificate.put(each.certificate(), each));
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
