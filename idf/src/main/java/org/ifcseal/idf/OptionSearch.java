package org.ifcseal.idf;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Finds the options that deliver the most concepts, with one of each exclusive group. That is a
 * covering problem, so it branches and bounds.
 */
final class OptionSearch {
  private static final int MAX_STEPS = 2_000_000;

  private final Map<String, BitSet> delivered;
  private final List<List<String>> groups;

  /** For each group, all that it and the later ones could deliver. */
  private final List<BitSet> reach = new ArrayList<>();

  private final Deque<String> chosen = new ArrayDeque<>();
  private List<String> best = List.of();
  private int most = -1;
  private int steps;

  /**
   * Searches.
   *
   * @param delivered the concepts that each option delivers
   * @param groups lists of options that exclude one another
   * @param given what is delivered anyway
   */
  OptionSearch(Map<String, BitSet> delivered, List<List<String>> groups, BitSet given) {
    this.delivered = delivered;
    this.groups = groups.stream().filter(group -> group.size() > 1).toList();
    List<String> free =
        groups.stream().filter(group -> group.size() == 1).map(group -> group.get(0)).toList();
    for (int i = 0; i <= this.groups.size(); i++) {
      reach.add(union(new BitSet(), this.groups.stream().skip(i).flatMap(List::stream).toList()));
    }
    search(0, union(given, free));
    List<String> all = new ArrayList<>(free);
    all.addAll(best);
    for (String option : List.copyOf(all)) {
      if (union(given, all.stream().filter(each -> !each.equals(option)).toList()).cardinality()
          == most) {
        all.remove(option);
      }
    }
    best = all;
  }

  private BitSet union(BitSet start, List<String> options) {
    BitSet all = (BitSet) start.clone();
    options.forEach(option -> all.or(delivered.getOrDefault(option, new BitSet())));
    return all;
  }

  private void search(int group, BitSet covered) {
    BitSet possible = (BitSet) covered.clone();
    possible.or(reach.get(group));
    if (possible.cardinality() <= most || (++steps > MAX_STEPS && most >= 0)) {
      return;
    }
    if (group == groups.size()) {
      most = covered.cardinality();
      best = List.copyOf(chosen);
      return;
    }
    Map<String, BitSet> with =
        groups.get(group).stream()
            .collect(toMap(option -> option, option -> union(covered, List.of(option))));
    for (String option :
        groups.get(group).stream()
            .sorted(Comparator.comparingInt(each -> -requireNonNull(with.get(each)).cardinality()))
            .toList()) {
      chosen.addLast(option);
      search(group + 1, requireNonNull(with.get(option)));
      chosen.removeLast();
    }
  }

  /** Options of which none can be left out. */
  List<String> best() {
    return best;
  }

  /** Whether no other options deliver more. */
  boolean isProven() {
    return steps <= MAX_STEPS;
  }
}
