package org.ifcseal.sign;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.io.Digest;
import org.ifcseal.manifest.Manifest;
import org.ifcseal.verify.Check;

/**
 * Picks the signatures worth carrying. One that no longer says anything is left behind, so a file
 * grows with its signers and objects, and not with the number of its revisions.
 */
final class Carrying {
  private final List<Check> candidates;
  private final Map<String, Digest> now;
  private final Set<Check> kept = new HashSet<>();

  private Carrying(List<Check> candidates, Map<String, Digest> now) {
    this.candidates = candidates;
    this.now = now;
  }

  /**
   * Selects from signatures that are oldest first, and keeps that order.
   *
   * @param now the digest of each object in the model that they go to
   * @param wanted signatures to keep in any case
   */
  static List<Check> select(List<Check> candidates, Map<String, Digest> now, List<Check> wanted) {
    Carrying carrying = new Carrying(candidates, now);
    carrying.kept.addAll(wanted);
    carrying.keepThoseThatSpeakOfObjects();
    carrying.keepThoseThatAnswerForDeletions();
    carrying.keepVouches();
    return candidates.stream().filter(carrying.kept::contains).toList();
  }

  static List<byte[]> encode(List<Check> checks) throws IOException {
    List<byte[]> blobs = new ArrayList<>();
    for (Check check : checks) {
      blobs.add(requireNonNull(check.cms()).forCarrying());
    }
    return blobs;
  }

  /**
   * A signature speaks of an object that is as it signed it, unless its signer signed that again
   * later. It speaks of one that is not, unless a later signature has had its say on that object.
   */
  private void keepThoseThatSpeakOfObjects() {
    Map<X509Certificate, Set<String>> signedAgain = new HashMap<>();
    Set<String> spokenOf = new HashSet<>();
    for (int i = candidates.size() - 1; i >= 0; i--) {
      Check check = candidates.get(i);
      Set<String> own = signedAgain.computeIfAbsent(check.certificate(), signer -> new HashSet<>());
      for (Manifest.Member member : check.members().values()) {
        String id = member.globalId();
        if (member.digest().equals(now.get(id)) ? own.add(id) : !spokenOf.contains(id)) {
          kept.add(check);
        }
      }
      if (kept.contains(check)) {
        spokenOf.addAll(check.members().keySet());
      }
      check.sections().removed().stream().filter(id -> !now.containsKey(id)).forEach(spokenOf::add);
    }
  }

  private void keepThoseThatAnswerForDeletions() {
    Map<String, Check> newestRemover = new HashMap<>();
    candidates.forEach(
        check -> check.sections().removed().forEach(id -> newestRemover.put(id, check)));
    for (Check check : candidates) {
      for (String id : kept.contains(check) ? check.members().keySet() : Set.<String>of()) {
        Check remover = now.containsKey(id) ? null : newestRemover.get(id);
        if (remover != null) {
          kept.add(remover);
        }
      }
    }
  }

  /** Keeps each signer's newest vouch for a kept signature. */
  private void keepVouches() {
    Map<Digest, Map<X509Certificate, Check>> vouchers = new HashMap<>();
    for (Check check : candidates) {
      for (Digest target : check.sections().vouches()) {
        vouchers.computeIfAbsent(target, key -> new HashMap<>()).put(check.certificate(), check);
      }
    }
    for (Check check : candidates) {
      for (Digest identity : kept.contains(check) ? check.identities() : List.<Digest>of()) {
        kept.addAll(vouchers.getOrDefault(identity, Map.of()).values());
      }
    }
  }
}
