package org.ifcseal.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Cases that take turns, so that a busy spell of the machine hits them all. */
final class Race {
  private final String title;
  private final Map<String, Work> cases = new LinkedHashMap<>();

  /** What is timed. It must fail if its result is wrong. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  Race(String title) {
    this.title = title;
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
        long start = System.nanoTime();
        each.getValue().run();
        seconds.computeIfAbsent(each.getKey(), name -> new double[rounds])[round] =
            (System.nanoTime() - start) / 1e9;
      }
    }
    System.out.println(System.lineSeparator() + title);
    seconds.values().forEach(Arrays::sort);
    double first = seconds.values().iterator().next()[rounds / 2];
    seconds.forEach(
        (name, times) ->
            System.out.printf(
                Locale.ROOT,
                "  %-48s %7.2f s  (%.2f-%.2f) %7.2f x%n",
                name,
                times[rounds / 2],
                times[0],
                times[rounds - 1],
                times[rounds / 2] / first));
  }

  static void size(String what, long bytes) {
    System.out.printf(Locale.ROOT, "  %-48s %,d bytes%n", what, bytes);
  }
}
