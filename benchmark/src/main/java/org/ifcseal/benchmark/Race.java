package org.ifcseal.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Cases that take turns, so that a busy spell of the machine hits them all. */
final class Race {
  private final String title;
  private Work pause = () -> {};
  private final Map<String, Work> cases = new LinkedHashMap<>();

  /** What is timed. It must fail if its result is wrong. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  /** Thrown by a case whose model needs more than the heap that it is given. The others go on. */
  static final class HeapTooSmall extends IOException {
    private static final long serialVersionUID = 1;
  }

  Race(String title) {
    this.title = title;
  }

  /** Has something done, untimed, after each case. */
  Race between(Work work) {
    pause = work;
    return this;
  }

  Race add(String name, Work work) {
    cases.put(name, work);
    return this;
  }

  /** Prints each case's median, range, and ratio to the first case. */
  void run(int rounds) throws IOException {
    Map<String, double[]> seconds = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Work> each : cases.entrySet()) {
        seconds.computeIfAbsent(each.getKey(), name -> new double[rounds])[round] =
            time(each.getValue());
        pause.run();
      }
    }
    System.out.println(System.lineSeparator() + title);
    seconds.values().forEach(Arrays::sort);
    double first = seconds.values().iterator().next()[rounds / 2];
    seconds.forEach(
        (name, times) ->
            System.out.printf(Locale.ROOT, "  %-52s %s%n", name, describe(times, first)));
  }

  private static double time(Work work) throws IOException {
    long start = System.nanoTime();
    try {
      work.run();
    } catch (HeapTooSmall e) {
      return Double.POSITIVE_INFINITY;
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static String describe(double[] sorted, double first) {
    double median = sorted[sorted.length / 2];
    double longest = sorted[sorted.length - 1];
    return Double.isInfinite(longest)
        ? "out of memory"
        : String.format(
            Locale.ROOT,
            "%7.2f s  (%.2f-%.2f) %7.2f x",
            median,
            sorted[0],
            longest,
            median / first);
  }

  static void size(String what, long bytes) {
    System.out.printf(Locale.ROOT, "  %-52s %,d bytes%n", what, bytes);
  }
}
