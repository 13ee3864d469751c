package org.ifcseal.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The records that are within a whole of some kind, at any depth. All are found at once, from the
 * wholes down, so a long chain costs no more than its length. No record is within itself, even in a
 * cycle.
 */
public final class Ancestry {
  private static final int SEVERAL = -2;

  /** For each record that was reached: the one whole that it is within, or {@link #SEVERAL}. */
  private final Map<Integer, Integer> wholes = new HashMap<>();

  /**
   * @param up the ways from a part to its whole
   */
  public Ancestry(Relations relations, List<Relations.Path> up, IntPredicate isWanted) {
    List<Relations.Path> down = up.stream().map(Relations.Path::reversed).toList();
    Deque<Integer> toVisit = new ArrayDeque<>();
    for (Relations.Path path : down) {
      for (int whole : relations.starts(path)) {
        if (isWanted.test(whole)) {
          relations.of(whole, path).forEach(part -> add(part, whole, toVisit));
        }
      }
    }
    while (!toVisit.isEmpty()) {
      int record = toVisit.pop();
      int whole = requireNonNull(wholes.get(record));
      for (Relations.Path path : down) {
        relations.of(record, path).forEach(part -> add(part, whole, toVisit));
      }
    }
  }

  private void add(int part, int whole, Deque<Integer> toVisit) {
    Integer known = wholes.get(part);
    if (known == null || (known != SEVERAL && known != whole)) {
      wholes.put(part, known == null ? whole : SEVERAL);
      toVisit.add(part);
    }
  }

  public boolean includes(int record) {
    return wholes.getOrDefault(record, record) != record;
  }
}
