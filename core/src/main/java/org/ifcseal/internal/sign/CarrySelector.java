package org.ifcseal.internal.sign;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.tolerant.Recognition;
import org.ifcseal.internal.verify.SignatureState;
import org.ifcseal.internal.verify.SignedObjects;
import org.ifcseal.internal.verify.Superseded;
import org.jspecify.annotations.Nullable;

/**
 * Picks the signatures worth carrying. One that no longer says anything is left behind, so a file
 * grows with its signers and objects, and not with the number of its revisions.
 */
public final class CarrySelector {
  private final List<SignatureState> candidates;
  private final SignedObjects now;
  private final @Nullable X509Certificate signer;
  private final Set<SignatureState> kept = new HashSet<>();

  private CarrySelector(
      List<SignatureState> candidates, SignedObjects now, @Nullable X509Certificate signer) {
    this.candidates = candidates;
    this.now = now;
    this.signer = signer;
  }

  /**
   * Selects from signatures that are oldest first, and keeps that order.
   *
   * @param now the model that they go to
   * @param wanted signatures to keep in any case
   * @param signer who carries them; null for a server
   */
  public static List<SignatureState> select(
      List<SignatureState> candidates,
      SignedObjects now,
      List<SignatureState> wanted,
      @Nullable X509Certificate signer) {
    // An approval is of one revision, and must not take the place of a signature that answers for
    // objects.
    CarrySelector carrying =
        new CarrySelector(
            candidates.stream().filter(check -> !check.hasPurpose()).toList(), now, signer);
    carrying.kept.addAll(wanted);
    carrying.keepThoseThatSpeakOfObjects();
    carrying.keepThoseThatAnswerForDeletions();
    carrying.keepVouches();
    carrying.keepSealsThatSupersede();
    return candidates.stream().filter(carrying.kept::contains).toList();
  }

  public static List<byte[]> encode(List<SignatureState> checks) throws IOException {
    List<byte[]> blobs = new ArrayList<>();
    for (SignatureState check : checks) {
      blobs.add(requireNonNull(check.cms()).forCarrying());
    }
    return blobs;
  }

  /**
   * A signature speaks of an object that is as it signed it, unless its signer signed that again
   * later. It speaks of one that is not, unless a later signature has had its say on that object.
   * Whoever carries has no trust anchors, so only their own say, or the same signer's, is believed.
   * A stranger's must not make a trusted signature vanish.
   */
  private void keepThoseThatSpeakOfObjects() {
    Map<X509Certificate, Set<String>> signedAgain = new HashMap<>();
    Map<String, List<SignatureState>> speakers = new HashMap<>();
    for (int i = candidates.size() - 1; i >= 0; i--) {
      SignatureState check = candidates.get(i);
      Set<String> own = signedAgain.computeIfAbsent(check.certificate(), each -> new HashSet<>());
      List<String> spokenOf = new ArrayList<>();
      for (Manifest.Member member : check.members().values()) {
        Recognition.Found found = now.find(check, member);
        String id = found.globalId();
        spokenOf.add(id);
        if (now.holds(found)
            ? own.add(id)
            : Stream.of(id, member.globalId())
                .flatMap(each -> speakers.getOrDefault(each, List.of()).stream())
                .noneMatch(later -> overrules(later, check))) {
          kept.add(check);
        }
      }
      Stream.concat(
              kept.contains(check) ? spokenOf.stream() : Stream.empty(),
              check.sections().removed().stream().filter(id -> !now.isPresent(id)))
          .forEach(id -> speakers.computeIfAbsent(id, key -> new ArrayList<>(1)).add(check));
    }
  }

  private boolean overrules(SignatureState later, SignatureState earlier) {
    X509Certificate speaker = requireNonNull(later.certificate());
    return (speaker.equals(signer) || speaker.equals(earlier.certificate()))
        && later.isAfter(earlier);
  }

  private void keepThoseThatAnswerForDeletions() {
    Map<String, Map<X509Certificate, SignatureState>> newestRemovers = new HashMap<>();
    for (SignatureState check : candidates) {
      for (String id : check.sections().removed()) {
        newestRemovers.computeIfAbsent(id, key -> new HashMap<>()).put(check.certificate(), check);
      }
    }
    for (SignatureState check : candidates) {
      for (String id : kept.contains(check) ? check.members().keySet() : Set.<String>of()) {
        if (!now.isPresent(id)) {
          kept.addAll(newestRemovers.getOrDefault(id, Map.of()).values());
        }
      }
    }
  }

  /**
   * Keeps each server's newest word on a kept signature, unless the signatures tell it themselves.
   * Without it, what later revisions replaced would count as signed again, or as changed.
   */
  private void keepSealsThatSupersede() {
    List<SignatureState> seals =
        candidates.stream().filter(check -> !check.history().superseded().isEmpty()).toList();
    for (SignatureState check : seals.isEmpty() ? List.<SignatureState>of() : List.copyOf(kept)) {
      Map<X509Certificate, SignatureState> newest = new HashMap<>();
      for (SignatureState seal : seals) {
        if (!isTakenOver(check, new Superseded(List.of(seal)).of(check))) {
          newest.put(seal.certificate(), seal);
        }
      }
      kept.addAll(newest.values());
    }
  }

  /** Whether later signatures that are kept answer for what became of some objects of one. */
  private boolean isTakenOver(SignatureState earlier, Set<String> ids) {
    Set<String> open = new HashSet<>(ids);
    for (SignatureState later : kept) {
      if (!open.isEmpty() && later.isAfter(earlier)) {
        later.sections().removed().stream().filter(id -> !now.isPresent(id)).forEach(open::remove);
        open.removeIf(id -> holds(later, id) && !holds(earlier, id));
      }
    }
    return open.isEmpty();
  }

  private boolean holds(SignatureState check, String id) {
    Manifest.Member member = check.members().get(id);
    return member != null && now.holds(check, member);
  }

  /** Keeps each signer's newest vouch for a kept signature. */
  private void keepVouches() {
    Map<Digest, Map<X509Certificate, SignatureState>> vouchers = new HashMap<>();
    for (SignatureState check : candidates) {
      for (Digest target : check.sections().vouches()) {
        vouchers.computeIfAbsent(target, key -> new HashMap<>()).put(check.certificate(), check);
      }
    }
    for (SignatureState check : candidates) {
      for (Digest identity : kept.contains(check) ? check.identities() : List.<Digest>of()) {
        kept.addAll(vouchers.getOrDefault(identity, Map.of()).values());
      }
    }
  }
}
