package org.ifcseal.internal.tolerant;

import java.util.function.IntConsumer;

/**
 * Hands the numbers from 0 out to two threads, which work towards each other, so that each stays in
 * its own part of a file.
 */
final class Batches {
  private static final int SIZE = 64;

  private int first;
  private int end;

  Batches(int count) {
    end = count;
  }

  /** Passes numbers until none is left. */
  void work(boolean backwards, IntConsumer each) {
    for (int[] batch = take(backwards); batch[0] < batch[1]; batch = take(backwards)) {
      for (int i = batch[0]; i < batch[1]; i++) {
        each.accept(i);
      }
    }
  }

  private synchronized int[] take(boolean backwards) {
    int count = Math.min(SIZE, end - first);
    if (backwards) {
      end -= count;
      return new int[] {end, end + count};
    }
    first += count;
    return new int[] {first - count, first};
  }
}
