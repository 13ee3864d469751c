package org.ifcseal.plugin.checkin;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.Status;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.RevisionState;

/**
 * A signature in an upload that counts: sound, trusted, not withdrawn, and an engineer's.
 *
 * @param identity the same wherever the signature is carried; empty if it has no manifest
 * @param objects the GlobalIds that it signs as they are in the upload
 * @param removed the GlobalIds whose deletion it answers for
 * @param isNew whether it has come with no earlier revision, and is no countersignature
 */
record CountedSignature(
    SignatureResult signature,
    String identity,
    Endorsement endorsement,
    Set<String> objects,
    Set<String> removed,
    boolean isNew) {
  /** Those of an upload. An invalid file has none. */
  static List<CountedSignature> of(
      Verdict verdict, Configuration configuration, RevisionState baseline, int revision) {
    Map<Integer, Set<String>> holding = new HashMap<>();
    verdict
        .objects()
        .forEach(
            object ->
                object
                    .signedBy()
                    .forEach(
                        number ->
                            holding
                                .computeIfAbsent(number, key -> new HashSet<>())
                                .add(object.globalId())));
    List<CountedSignature> all = new ArrayList<>();
    for (SignatureResult each : verdict.signatures()) {
      X509Certificate certificate = each.signer().orElse(null);
      if (verdict.status() == Status.INVALID
          || certificate == null
          || !each.isTrusted()
          || each.seal() != null
          || each.metadata().containsKey(Manifest.PURPOSE)
          || configuration.isServer(certificate)
          || configuration.enrolments().withdrawal(certificate).isPresent()) {
        continue;
      }
      Manifest manifest = each.manifest();
      String identity = identity(each);
      Integer seen = baseline.seen().get(identity);
      String user = configuration.enrolments().userOf(certificate).orElse("");
      Endorsement endorsement =
          new Endorsement(
              each.signerName(),
              Certificates.toBase64(certificate),
              user,
              configuration.rules().rolesOf(user),
              seen == null ? revision : seen,
              false,
              manifest == null ? 1 : manifest.format(),
              null);
      all.add(
          new CountedSignature(
              each,
              identity,
              endorsement,
              holding.getOrDefault(each.number(), Set.of()),
              manifest == null ? Set.of() : Set.copyOf(manifest.sections().removed()),
              manifest != null
                  && seen == null
                  && !each.metadata().containsKey(Manifest.COUNTERSIGNS)));
    }
    return all;
  }

  /** The signers of an upload's new signatures whose certificates were already withdrawn. */
  static List<Endorsement> withdrawn(
      Verdict verdict, Configuration configuration, RevisionState baseline, int revision) {
    List<Endorsement> all = new ArrayList<>();
    for (SignatureResult each : verdict.signatures()) {
      X509Certificate certificate = each.signer().orElse(null);
      if (certificate != null
          && configuration.enrolments().withdrawal(certificate).isPresent()
          && !baseline.seen().containsKey(identity(each))) {
        all.add(
            new Endorsement(
                each.signerName(),
                Certificates.toBase64(certificate),
                "",
                List.of(),
                revision,
                false,
                1,
                null));
      }
    }
    return all;
  }

  static String identity(SignatureResult signature) {
    Manifest manifest = signature.manifest();
    return manifest == null
        ? ""
        : signature
            .signer()
            .map(each -> Certificates.fingerprint(each) + "/" + manifest.id())
            .orElse("");
  }

  boolean actsFor(String role) {
    return endorsement.roles().contains(role);
  }

  /** When it was made, in seconds since 1970, by the signer's own clock. */
  long time() {
    Instant time = signature.signedAt();
    return time == null ? 0 : time.getEpochSecond();
  }

  /** Whether it was made on the very model that is uploaded. */
  boolean sawThisModel() {
    return Boolean.TRUE.equals(signature.sameModel())
        || (signature.bytesMatch() && !signature.carried());
  }
}
