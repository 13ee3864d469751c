package org.ifcseal.internal.verify;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.trust.ProofOfTime;
import org.ifcseal.internal.trust.TrustCheck;
import org.jspecify.annotations.Nullable;

/**
 * Judges the signers of a file, newest first. A signature that is proved to have existed at a time
 * proves that of all that it covers: the blocks before it and the signatures that it carries.
 */
final class TimeProofs {
  /** More certificates than this in a file's renewals are passed over. */
  private static final int MAX_CERTIFICATES = 500;

  private TrustCheck trust;
  private final Evidence evidence;

  /** For all the bytes before the block that is judged next. */
  private Cover byBytes = Cover.NONE;

  /**
   * What is proved of some signatures.
   *
   * @param checkedIn the same, or earlier, for those that a server had at check-in: all but
   *     countersignatures
   */
  private record Cover(@Nullable ProofOfTime all, @Nullable ProofOfTime checkedIn) {
    static final Cover NONE = new Cover(null, null);

    Cover and(Cover other) {
      return new Cover(
          ProofOfTime.earlier(all, other.all), ProofOfTime.earlier(checkedIn, other.checkedIn));
    }

    @Nullable ProofOfTime of(SignatureState check) {
      return check.isCountersignature() ? all : ProofOfTime.earlier(all, checkedIn);
    }
  }

  private TimeProofs(TrustCheck trust, List<SignatureState> own) {
    this.trust = trust;
    Evidence all =
        own.stream()
            .map(check -> check.cms)
            .filter(Objects::nonNull)
            .map(cms -> Evidence.decode(cms.evidence()))
            .reduce(Evidence.NONE, Evidence::plus);
    evidence =
        new Evidence(
            all.certificates().stream().limit(MAX_CERTIFICATES).toList(),
            all.crls(),
            all.responses());
  }

  static void judge(List<SignatureState> own, List<SignatureState> carried, TrustCheck trust) {
    TimeProofs timeline = new TimeProofs(trust, own);
    Map<Integer, Cover> ofCarrier = new HashMap<>();
    // By the hashes in manifests, which hold even if the file was rewritten.
    Cover byChain = Cover.NONE;
    for (int i = own.size() - 1; i >= 0; i--) {
      SignatureState check = own.get(i);
      // Signers that share a block do not cover one another.
      boolean alone =
          (i == 0 || own.get(i - 1).block != check.block)
              && (i == own.size() - 1 || own.get(i + 1).block != check.block);
      boolean whole = alone && check.isSound();
      Cover later = timeline.byBytes.and(byChain);
      Cover given = timeline.judge(check, later);
      ofCarrier.put(check.block, whole ? later.and(given) : later);
      byChain = whole && check.manifest != null ? later.and(given) : Cover.NONE;
      if (whole && check.bytesMatch) {
        timeline.byBytes = later.and(given);
      }
    }
    for (SignatureState check : carried) {
      timeline.judge(
          check,
          check.origin == SignatureState.Origin.APPROVAL
              ? timeline.byBytes
              : ofCarrier.getOrDefault(check.block, Cover.NONE));
    }
  }

  /** Judges one signature, and returns what it proves of those that it covers. */
  private Cover judge(SignatureState check, Cover later) {
    if (check.cms == null || check.certificate == null) {
      return Cover.NONE;
    }
    TrustCheck.Judgement judgement =
        trust.judge(check.cms, check.certificate, later.of(check), evidence);
    check.judgement = judgement;
    check.trusted = judgement.isTrusted();
    check.findings.addAll(0, judgement.findings());
    // A timestamp is over a signature's value alone. With a key of their own choice, anyone could
    // fit an old value to new content.
    if (!check.trusted) {
      return Cover.NONE;
    }
    ProofOfTime proof = judgement.proof();
    Cover cover =
        new Cover(
            proof != null && proof.source() == ProofOfTime.Source.TIMESTAMP
                ? new ProofOfTime(proof.time(), ProofOfTime.Source.LATER_TIMESTAMP)
                : null,
            null);
    if (!check.isSeal() || !trust.options().isServer().test(check.certificate)) {
      return cover;
    }
    accept(check.history().accepted());
    return cover.and(ofSeal(check));
  }

  /** Takes a server's word on when it first had each of some signatures. */
  private void accept(Map<Digest, Instant> times) {
    if (!times.isEmpty()) {
      Map<String, Long> accepted = new HashMap<>(trust.options().accepted());
      times.forEach(
          (identity, time) ->
              accepted.merge(identity.toString(), time.getEpochSecond(), Math::min));
      trust =
          new TrustCheck(
              TrustAnchors.of(trust.anchors()),
              trust.time(),
              trust.options().withAccepted(accepted));
    }
  }

  private static Cover ofSeal(SignatureState seal) {
    Instant sealed = seal.claimedTime;
    String checkedIn = requireNonNull(seal.manifest).metadata().get(Seal.CHECKED_IN);
    try {
      return new Cover(
          sealed == null ? null : new ProofOfTime(sealed, ProofOfTime.Source.SERVER),
          checkedIn == null
              ? null
              : new ProofOfTime(Instant.parse(checkedIn), ProofOfTime.Source.SERVER));
    } catch (DateTimeParseException e) {
      return Cover.NONE;
    }
  }
}
