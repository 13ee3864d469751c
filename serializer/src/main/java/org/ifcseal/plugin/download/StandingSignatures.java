package org.ifcseal.plugin.download;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bimserver.models.store.Revision;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.SealedHistory;
import org.ifcseal.internal.verify.SignatureState;
import org.ifcseal.internal.verify.Superseded;
import org.ifcseal.plugin.rules.Enrolments;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.store.StoredRevision;

/**
 * What a seal must add to a revision's file, so that a verifier finds of each object what the
 * revision's state says: the earlier signatures that still stand, and how far they do. It all comes
 * from the stored originals and the state.
 */
final class StandingSignatures {
  private final StoredRevision stored;
  private final RevisionState state;
  private final Map<String, ObjectState> objects;
  private final RevisionObjects now;

  /** The certificate of each of the state's endorsements. */
  private final List<X509Certificate> certificates = new ArrayList<>();

  /** For each certificate, the objects that a signature in the download shows it to sign. */
  private final Map<X509Certificate, Set<String>> shown = new HashMap<>();

  private final List<SignatureState> inDownload = new ArrayList<>();
  private final List<SignatureState> earlier = new ArrayList<>();
  private final Map<Digest, Instant> accepted = new LinkedHashMap<>();
  private final Map<Digest, List<String>> superseded = new LinkedHashMap<>();
  private final List<String> unsigned = new ArrayList<>();
  private final Map<String, String> changed = new LinkedHashMap<>();

  StandingSignatures(StoredRevision stored) throws IOException {
    this.stored = stored;
    state = stored.state();
    objects = state.existing();
    now = new RevisionObjects(stored, state);
    for (Endorsement each : state.endorsements()) {
      certificates.add(each.decoded());
    }
    takeShortfalls();
    takeOwn(RevisionSignatures.read(stored));
    for (Map.Entry<Integer, Map<X509Certificate, Set<String>>> each : lacking().entrySet()) {
      takeEarlier(RevisionSignatures.read(revision(each.getKey())), each.getValue());
    }
  }

  /** The signatures to carry, oldest first. */
  List<SignatureState> earlier() {
    return Collections.unmodifiableList(earlier);
  }

  boolean acceptsNewIds() {
    return state.acceptsNewIds();
  }

  SealedHistory history() {
    return new SealedHistory(accepted, superseded, unsigned, changed);
  }

  private void takeShortfalls() {
    for (ObjectState object : state.objects()) {
      if (object.status().isAlarming()) {
        changed.put(object.globalId(), object.type());
      } else if (object.exists() && !object.status().isSigned() && !object.signedBy().isEmpty()) {
        unsigned.add(object.globalId());
      }
    }
  }

  /** What the upload's own signatures show as changed is never superseded: that is its status. */
  private void takeOwn(RevisionSignatures own) throws IOException {
    Superseded already = new Superseded(own.checks());
    for (SignatureState check : own.checks()) {
      inDownload.add(check);
      if (own.wasTrusted(check)) {
        Set<String> before = already.of(check);
        List<String> dropped = new ArrayList<>();
        for (Manifest.Member member :
            check.hasPurpose() ? List.<Manifest.Member>of() : check.members().values()) {
          RevisionObjects.Found found = now.find(check, member);
          if (found.holds() && !isSigner(check, found.globalId())) {
            dropped.add(member.globalId());
          } else if (found.holds() && check.isSound() && !before.contains(member.globalId())) {
            shownBy(check).add(found.globalId());
          }
        }
        note(check, own, dropped);
      }
    }
  }

  /** What the state says and the file does not show: by revision, each signer's objects. */
  private Map<Integer, Map<X509Certificate, Set<String>>> lacking() {
    Map<Integer, Map<X509Certificate, Set<String>>> lacking = new TreeMap<>();
    for (ObjectState object : objects.values()) {
      for (int place : object.signedBy()) {
        X509Certificate certificate = certificates.get(place);
        if (!shown.getOrDefault(certificate, Set.of()).contains(object.globalId())) {
          lacking
              .computeIfAbsent(state.endorsements().get(place).revision(), key -> new HashMap<>())
              .computeIfAbsent(certificate, key -> new HashSet<>())
              .add(object.globalId());
        }
      }
    }
    return lacking;
  }

  private void takeEarlier(RevisionSignatures source, Map<X509Certificate, Set<String>> lacking)
      throws IOException {
    Set<SignatureState> needed = new HashSet<>();
    for (int i = source.checks().size() - 1; i >= 0; i--) {
      SignatureState check = source.checks().get(i);
      Set<String> ids = lacking.getOrDefault(check.certificate(), new HashSet<>());
      for (Manifest.Member member :
          (ids.isEmpty() || check.hasPurpose())
              ? List.<Manifest.Member>of()
              : check.members().values()) {
        RevisionObjects.Found found = now.find(check, member);
        if (found.holds() && ids.remove(found.globalId())) {
          needed.add(check);
        }
      }
    }
    // An object that a verifier could not follow through its new GlobalIds shows as unsigned.
    if (!lacking.values().stream().allMatch(Set::isEmpty) && !now.hasPairedIds()) {
      throw new IfcSealException(
          "Signatures of revision "
              + source.stored().revision().getId()
              + " still stand, but its stored original does not hold them.");
    }
    Enrolments enrolments = stored.home().enrolments().read();
    for (SignatureState check : source.checks()) {
      boolean wanted =
          needed.contains(check)
              || (addsVouch(check)
                  && !check.hasPurpose()
                  && source.wasTrusted(check)
                  && enrolments.withdrawal(requireNonNull(check.certificate())).isEmpty());
      if (wanted
          && inDownload.stream().noneMatch(each -> each.identities().contains(check.identity()))) {
        carry(check, source);
      }
    }
  }

  /** Whether it vouches for a signature in the download, as no other of its signer there does. */
  private boolean addsVouch(SignatureState voucher) {
    Set<Digest> targets = new HashSet<>(voucher.sections().vouches());
    inDownload.stream()
        .filter(each -> requireNonNull(each.certificate()).equals(voucher.certificate()))
        .forEach(each -> each.sections().vouches().forEach(targets::remove));
    return inDownload.stream().anyMatch(each -> !Collections.disjoint(each.identities(), targets));
  }

  private void carry(SignatureState check, RevisionSignatures source) throws IOException {
    inDownload.add(check);
    earlier.add(check);
    List<String> dropped = new ArrayList<>();
    for (Manifest.Member member : check.members().values()) {
      RevisionObjects.Found found = now.find(check, member);
      // An alarm is best raised by the very signature that the object broke.
      if (found.holds()
          ? !isSigner(check, found.globalId())
          : !changed.containsKey(found.globalId())) {
        dropped.add(member.globalId());
      }
    }
    note(check, source, dropped);
  }

  /** Has the seal say since when the server knows a signature, and what it no longer stands for. */
  private void note(SignatureState check, RevisionSignatures source, List<String> dropped) {
    Instant time = source.acceptedAt(check);
    Long first = state.accepted().get(check.identity().toString());
    if (first != null && first < time.getEpochSecond()) {
      time = Instant.ofEpochSecond(first);
    }
    if (!time.equals(stored.record().checkedAt())) {
      accepted.put(check.identity(), time);
    }
    if (!dropped.isEmpty()) {
      superseded.put(check.identity(), dropped);
    }
  }

  /** Whether the state names a signature's certificate for an object that it holds. */
  private boolean isSigner(SignatureState check, String id) {
    for (int place : requireNonNull(objects.get(id)).signedBy()) {
      if (certificates.get(place).equals(check.certificate())) {
        return true;
      }
    }
    return false;
  }

  private Set<String> shownBy(SignatureState check) {
    return shown.computeIfAbsent(check.certificate(), key -> new HashSet<>());
  }

  private StoredRevision revision(int number) throws IOException {
    for (Revision each : stored.revision().getProject().getRevisions()) {
      StoredRevision found =
          each.getId() == number ? StoredRevision.of(stored.home(), each).orElse(null) : null;
      if (found != null) {
        return found;
      }
    }
    throw new IfcSealException(
        "Signatures of revision " + number + " still stand, but that revision is not stored.");
  }
}
