package org.ifcseal.internal.verify;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.internal.bytes.Digest;

/**
 * The objects for which, as some seals state, a signature no longer stands. A signature cannot be
 * cut down to the part that still counts, so a server that carries it names the rest.
 */
public final class Superseded {
  private final Map<Digest, Set<String>> ids = new HashMap<>();

  /** Takes the word of every seal among some signatures. */
  public Superseded(List<SignatureState> seals) {
    for (SignatureState seal : seals) {
      seal.history()
          .superseded()
          .forEach(
              (identity, listed) ->
                  ids.computeIfAbsent(identity, key -> new HashSet<>()).addAll(listed));
    }
  }

  /** Takes the word of the seals that are trusted, and stand in a trusted block. */
  static Superseded trustedAmong(List<SignatureState> checks) {
    Set<Integer> blocks = new HashSet<>();
    checks.stream()
        .filter(check -> check.trusted && !check.isCarried())
        .forEach(check -> blocks.add(check.block));
    return new Superseded(
        checks.stream().filter(check -> check.trusted && blocks.contains(check.block)).toList());
  }

  /** The GlobalIds for which a signature no longer stands. */
  public Set<String> of(SignatureState check) {
    Set<String> all = new HashSet<>();
    check.identities.forEach(identity -> all.addAll(ids.getOrDefault(identity, Set.of())));
    return all;
  }
}
