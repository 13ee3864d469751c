package org.ifcseal.internal.verify;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.trust.ProofOfTime;
import org.ifcseal.internal.trust.Revocation;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one signature.
 *
 * @param block the place in the file of the block that is, or carries, this signature
 * @param signedAt by the signer's own clock
 * @param proof what shows when it existed, and so when its certificate is judged; null if nothing
 *     does
 * @param identity what vouches call it by; empty unless it is authentic
 * @param sameModel whether the model as a whole is the one signed; null if it states no model
 * @param vouchesFor the numbers of the signatures in this file that it endorses
 */
public record SignatureResult(
    int number,
    int block,
    SignatureState.Origin origin,
    Status status,
    Optional<X509Certificate> signer,
    String signerName,
    @Nullable Instant signedAt,
    @Nullable ProofOfTime proof,
    Revocation revocation,
    String identity,
    boolean isTrusted,
    boolean bytesMatch,
    boolean objectsMatch,
    @Nullable Boolean sameModel,
    int objects,
    @Nullable Manifest manifest,
    List<Integer> vouchesFor,
    List<Finding> findings) {

  static List<SignatureResult> of(
      List<SignatureState> checks, @Nullable ObjectCheck objects, @Nullable Digests digests) {
    Map<Digest, Integer> earlier = new HashMap<>();
    List<SignatureResult> results = new ArrayList<>();
    for (SignatureState check : checks) {
      Manifest manifest = check.manifest;
      ModelDigests.Summary signed = manifest == null ? null : manifest.model();
      int count = check.members().size();
      results.add(
          new SignatureResult(
              check.number,
              check.block,
              check.origin,
              check.status(),
              Optional.ofNullable(check.certificate),
              check.signerName(),
              check.claimedTime,
              check.judgement == null ? null : check.judgement.proof(),
              check.judgement == null ? Revocation.NOT_CHECKED : check.judgement.revocation(),
              check.cms == null ? "" : check.identity().toString(),
              check.trusted,
              check.bytesMatch,
              count > 0 && objects != null && objects.matches(check),
              signed == null ? null : check.isOfModel(digests),
              count,
              manifest,
              check.sections().vouches().stream()
                  .filter(each -> earlier.containsKey(each) && !check.hasPurpose())
                  .map(earlier::get)
                  .distinct()
                  .toList(),
              List.copyOf(check.findings)));
      check.identities.forEach(identity -> earlier.putIfAbsent(identity, check.number));
    }
    return results;
  }

  public boolean isAuthentic() {
    return signer.isPresent();
  }

  public @Nullable Seal seal() {
    return manifest == null ? null : manifest.sections().seal();
  }

  public List<Manifest.SignedCollection> collections() {
    return manifest == null ? List.of() : manifest.collections();
  }

  /** The names of the files beside the model that it signs. */
  public List<String> attachments() {
    Map<String, Digest> files = manifest == null ? null : manifest.sections().attachments();
    return files == null ? List.of() : List.copyOf(files.keySet());
  }

  public Map<String, String> metadata() {
    return manifest == null ? Map.of() : manifest.metadata();
  }

  public boolean carried() {
    return origin != SignatureState.Origin.BLOCK;
  }

  /** The signer's full name; empty unless the signature is authentic. */
  public String subject() {
    return signer.map(each -> Certificates.fullName(each.getSubjectX500Principal())).orElse("");
  }

  /** Such as {@code 1 (carried) by Architect}. */
  public String label() {
    String where =
        switch (origin) {
          case BLOCK -> "";
          case CARRIED -> " (carried)";
          case APPROVAL -> " (in an IfcApproval)";
        };
    return number + where + " by " + signerName;
  }
}
