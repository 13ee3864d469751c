package org.ifcseal.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Whether steps lead from a record to a wanted one, which may be the record itself. Each record is
 * looked at once, however many objects share it.
 */
public final class Reachability {
  private final IntFunction<List<Integer>> step;
  private final IntPredicate isWanted;
  private final Map<Integer, Boolean> known = new HashMap<>();

  public Reachability(IntFunction<List<Integer>> step, IntPredicate isWanted) {
    this.step = step;
    this.isWanted = isWanted;
  }

  public boolean from(int start) {
    if (!known.containsKey(start)) {
      explore(start);
    }
    return known.getOrDefault(start, false);
  }

  /** Goes out as far as what is known, and then back from all that is wanted. */
  private void explore(int start) {
    Map<Integer, List<Integer>> back = new HashMap<>();
    Set<Integer> reached =
        Relations.reach(
            List.of(start),
            each -> {
              List<Integer> next = known.containsKey(each) ? List.of() : step.apply(each);
              next.forEach(to -> back.computeIfAbsent(to, any -> new ArrayList<>()).add(each));
              return next;
            });
    List<Integer> found =
        reached.stream().filter(each -> known.computeIfAbsent(each, isWanted::test)).toList();
    Relations.reach(found, each -> back.getOrDefault(each, List.of()))
        .forEach(each -> known.put(each, true));
  }
}
