package org.ifcseal.change.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ifcseal.change.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/** What is still unpaired of two collections. */
public final class Unpaired<T> {
  private static final int MIN_OFFERS = 16;
  private static final int MAX_OFFERS_IN_ALL = 250_000;

  private List<T> old;
  private List<T> now;

  /** What items are paired by; null for one that is not. */
  @FunctionalInterface
  public interface Key<T> {
    @Nullable Object of(T item);
  }

  public Unpaired(List<T> old, List<T> now) {
    this.old = old;
    this.now = now;
  }

  /** Some records of two models, less those that both have alike. */
  public static Unpaired<Integer> of(
      Snapshot old, Snapshot now, Function<Snapshot, int[]> records) {
    Unpaired<Integer> left =
        new Unpaired<>(
            Arrays.stream(records.apply(old)).boxed().toList(),
            Arrays.stream(records.apply(now)).boxed().toList());
    left.cancel(old.nodes::digest, now.nodes::digest, (one, other) -> true);
    return left;
  }

  /** Offers the items with equal keys in turn, and takes out those that are accepted. */
  public void cancel(Key<T> oldKey, Key<T> newKey, BiPredicate<T, T> accept) {
    if (old.isEmpty() || now.isEmpty()) {
      return;
    }
    Map<Object, Deque<Integer>> places = new HashMap<>();
    for (int i = 0; i < now.size(); i++) {
      Object key = newKey.of(now.get(i));
      if (key != null) {
        places.computeIfAbsent(key, any -> new ArrayDeque<>(1)).add(i);
      }
    }
    BitSet taken = new BitSet();
    List<T> oldLeft = new ArrayList<>();
    for (T item : old) {
      Deque<Integer> candidates = places.get(oldKey.of(item));
      if (candidates != null
          && !candidates.isEmpty()
          && accept.test(item, now.get(candidates.getFirst()))) {
        taken.set(candidates.removeFirst());
      } else {
        oldLeft.add(item);
      }
    }
    List<T> nowLeft = new ArrayList<>();
    for (int i = taken.nextClearBit(0); i < now.size(); i = taken.nextClearBit(i + 1)) {
      nowLeft.add(now.get(i));
    }
    old = oldLeft;
    now = nowLeft;
  }

  /**
   * Takes out the pairs that are accepted, where no key can find them. In large collections, an
   * item is offered only those that follow the last pair.
   */
  public void search(BiPredicate<T, T> accept) {
    if (old.isEmpty() || now.isEmpty()) {
      return;
    }
    int offers = Math.max(MIN_OFFERS, MAX_OFFERS_IN_ALL / old.size());
    List<T> oldLeft = new ArrayList<>();
    List<T> nowLeft = new ArrayList<>(now);
    int next = 0;
    for (T item : old) {
      int size = nowLeft.size();
      int tried = 0;
      while (tried < Math.min(offers, size)
          && !accept.test(item, nowLeft.get((next + tried) % size))) {
        tried++;
      }
      if (tried < Math.min(offers, size)) {
        next = (next + tried) % size;
        nowLeft.remove(next);
      } else {
        oldLeft.add(item);
      }
    }
    old = oldLeft;
    now = nowLeft;
  }

  /** Those of the items that pass a test. */
  public Unpaired<T> those(Predicate<T> ofOld, Predicate<T> ofNew) {
    return new Unpaired<>(old.stream().filter(ofOld).toList(), now.stream().filter(ofNew).toList());
  }

  public boolean isEmpty() {
    return old.isEmpty() && now.isEmpty();
  }

  public List<T> old() {
    return old;
  }

  public List<T> now() {
    return now;
  }
}
