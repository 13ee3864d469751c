package org.ifcseal.internal.verify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.manifest.SealedHistory;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.trust.TrustCheck;
import org.jspecify.annotations.Nullable;

/** One signature while it is being checked. Its status follows from its findings alone. */
public final class SignatureState {
  /** Where a signature was found. */
  public enum Origin {
    BLOCK,
    CARRIED,
    APPROVAL
  }

  /** The place in the file of its block or its carrier, from 1. An approval has 0. */
  final int block;

  final Origin origin;

  private final SignatureChecker file;

  /** What vouches call it by: its own identity, and that of its copy in an approval. */
  final List<Digest> identities = new ArrayList<>();

  final List<Finding> findings = new ArrayList<>();

  /** Set once the signature has proved authentic, as is the certificate. */
  @Nullable Cms cms;

  @Nullable X509Certificate certificate;

  /** When it was made, by the signer's own clock. */
  @Nullable Instant claimedTime;

  @Nullable Manifest manifest;
  TrustCheck.@Nullable Judgement judgement;
  int number;
  boolean trusted;
  boolean bytesMatch;

  private @Nullable Map<String, Manifest.Member> members;

  private @Nullable Digest asCarried;

  SignatureState(SignatureChecker file, int block, Origin origin) {
    this.file = file;
    this.block = block;
    this.origin = origin;
  }

  void add(Finding.Code code, String message) {
    findings.add(new Finding(code, message));
  }

  /** The findings that make it invalid. */
  public List<Finding> faults() {
    return findings.stream().filter(finding -> statusOf(finding.code()) == Status.INVALID).toList();
  }

  /** Whether it comes from another state of the file, and so says nothing of these bytes. */
  public boolean isCarried() {
    return origin != Origin.BLOCK;
  }

  /**
   * Whether this was made after another authentic signature. A chain or a carrying proves that.
   * Where there is neither, as between two files that were carried side by side, the signers' own
   * clocks decide.
   */
  public boolean isAfter(SignatureState other) {
    if (knows(other) || other.knows(this)) {
      return knows(other);
    }
    int order =
        Comparator.nullsFirst(Comparator.<Instant>naturalOrder())
            .compare(claimedTime, other.claimedTime);
    return order == 0 ? number > other.number : order > 0;
  }

  private boolean knows(SignatureState other) {
    if (!isCarried()
        && file.equals(other.file)
        && (other.isCarried() ? other.block <= block : other.block < block)) {
      return true;
    }
    return !sections().carried().isEmpty() && sections().carried().contains(other.asCarried());
  }

  private Digest asCarried() {
    if (asCarried == null) {
      try {
        asCarried = Digest.hash(requireNonNull(cms).forCarrying());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return asCarried;
  }

  /** Ask only of an authentic signature. */
  public Digest identity() {
    return identities.get(0);
  }

  public List<Digest> identities() {
    return Collections.unmodifiableList(identities);
  }

  /** The objects that it signs, by GlobalId. */
  public Map<String, Manifest.Member> members() {
    if (members == null && manifest != null) {
      members = manifest.members();
    }
    return members == null ? Map.of() : members;
  }

  public @Nullable Cms cms() {
    return cms;
  }

  public @Nullable X509Certificate certificate() {
    return certificate;
  }

  public @Nullable Manifest manifest() {
    return manifest;
  }

  public Manifest.Sections sections() {
    return manifest == null ? Manifest.Sections.NONE : manifest.sections();
  }

  public boolean isSeal() {
    return sections().seal() != null;
  }

  /** What it states of earlier revisions, if it is a seal. */
  public SealedHistory history() {
    Seal seal = sections().seal();
    return seal == null ? SealedHistory.NONE : seal.history();
  }

  /** Whether it is a trusted seal on these very bytes, whose project accepts new GlobalIds. */
  boolean acceptsNewIds() {
    return isSeal()
        && trusted
        && bytesMatch
        && isSound()
        && !isCarried()
        && Seal.NEW_IDS.equals(requireNonNull(manifest).metadata().get(Seal.ACCEPTS));
  }

  /** Whether it states a model, and that is the one with some digests. */
  boolean isOfModel(@Nullable Digests digests) {
    ModelDigests.Summary signed = manifest == null ? null : manifest.model();
    return signed != null
        && digests != null
        && signed.equals(digests.of(signed.format()).summary());
  }

  /** Whether it approves its objects for a purpose, and so does not answer for them. */
  public boolean hasPurpose() {
    return manifest != null && manifest.metadata().containsKey(Manifest.PURPOSE);
  }

  boolean isCountersignature() {
    return manifest != null && manifest.metadata().containsKey(Manifest.COUNTERSIGNS);
  }

  /** Whether it is authentic and in its place, so that what it states counts. */
  public boolean isSound() {
    return status() != Status.INVALID;
  }

  public Status status() {
    Status worst = Status.VALID;
    for (Finding finding : findings) {
      worst = worse(worst, statusOf(finding.code()));
    }
    return isCarried() ? worse(worst, Status.INTACT) : worst;
  }

  /** What to call the signer in a sentence. */
  public String signerName() {
    return certificate == null ? "an unknown signer" : Certificates.shortName(certificate);
  }

  static Status worse(Status one, Status other) {
    return one.compareTo(other) >= 0 ? one : other;
  }

  private static Status statusOf(Finding.Code code) {
    return switch (code) {
      case OBJECT_CHANGED, OBJECT_MISSING, REVISION_CHANGED, ATTACHMENT_CHANGED, ENTRY_CHANGED ->
          Status.CHANGED;
      case SIGNER_UNTRUSTED,
          CERTIFICATE_EXPIRED,
          CERTIFICATE_NOT_YET_VALID,
          CERTIFICATE_USAGE,
          REVOCATION_UNKNOWN,
          WEAK_ALGORITHM ->
          Status.UNTRUSTED;
      case BYTES_DIFFER, ATTACHMENTS_DIFFER -> Status.INTACT;
      default -> code.severity() == Finding.Severity.ERROR ? Status.INVALID : Status.VALID;
    };
  }
}
