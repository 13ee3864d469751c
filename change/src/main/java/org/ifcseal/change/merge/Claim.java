package org.ifcseal.change.merge;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import org.ifcseal.change.snapshot.Snapshot;

/** What one author wants in one place, with the model that the author's changes give. */
record Claim<T>(String author, Snapshot model, T content) {
  <U> Claim<U> with(U part) {
    return new Claim<>(author, model, part);
  }

  static List<String> authorsOf(List<? extends Claim<?>> claims) {
    return claims.stream().map(claim -> claim.author()).distinct().toList();
  }

  /** Each author's claims, in the order of the authors. */
  static <T> Collection<List<Claim<T>>> byAuthor(List<Claim<T>> claims) {
    return claims.stream()
        .collect(groupingBy(Claim::author, LinkedHashMap::new, toList()))
        .values();
  }
}
