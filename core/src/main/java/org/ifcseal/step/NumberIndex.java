package org.ifcseal.step;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a record by its number: by table where numbers are dense, otherwise by binary search. */
final class NumberIndex {
  private final long @Nullable [] sorted;
  private final int[] records;

  NumberIndex(long[] numbers, int size) throws SyntaxException {
    long highest = 0;
    for (int i = 0; i < size; i++) {
      highest = Math.max(highest, numbers[i]);
    }
    if (highest < 4L * size + 100_000) {
      sorted = null;
      records = new int[(int) highest + 1];
    } else {
      sorted = Arrays.copyOf(numbers, size);
      Arrays.sort(sorted);
      records = new int[size];
    }
    Arrays.fill(records, Records.NONE);
    for (int i = 0; i < size; i++) {
      int slot = slot(numbers[i]);
      if (records[slot] != Records.NONE) {
        // Some tools keep the first and some the last, so no digest could speak for both.
        throw new SyntaxException("two records have the number #" + numbers[i]);
      }
      records[slot] = i;
    }
  }

  int find(long number) {
    int slot = slot(number);
    return slot < 0 ? Records.NONE : records[slot];
  }

  private int slot(long number) {
    if (sorted != null) {
      return Arrays.binarySearch(sorted, number);
    }
    return number < records.length ? (int) number : -1;
  }
}
