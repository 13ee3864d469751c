package org.ifcseal.internal.step;

import java.util.Arrays;
import org.ifcseal.internal.bytes.Longs;
import org.jspecify.annotations.Nullable;

/**
 * Finds a record by its number. The number's rank among all comes from a bitmap where numbers are
 * dense, and otherwise from a binary search.
 */
final class NumberIndex {
  /** For each 32 numbers: below, a bit for each that exists; above, how many exist before them. */
  private final long[] words;

  private final long @Nullable [] sorted;

  /** The record of each rank; null where the two are the same, as in most files. */
  private final int @Nullable [] records;

  /**
   * Indexes numbers.
   *
   * @param ascending whether each is above the one before
   */
  NumberIndex(Longs numbers, long highest, boolean ascending) throws SyntaxException {
    if (highest < 16L * numbers.size() + 100_000) {
      words = bitmap(numbers, highest);
      sorted = null;
    } else {
      words = new long[0];
      sorted = new long[numbers.size()];
      Arrays.setAll(sorted, numbers::get);
      Arrays.sort(sorted);
    }
    records = ascending ? null : byRank(numbers);
  }

  private static long[] bitmap(Longs numbers, long highest) {
    long[] words = new long[(int) (highest >>> 5) + 1];
    for (int i = 0; i < numbers.size(); i++) {
      long number = numbers.get(i);
      words[(int) (number >>> 5)] |= 1L << (number & 31);
    }
    long before = 0;
    for (int i = 0; i < words.length; i++) {
      int count = Long.bitCount(words[i]);
      words[i] |= before << 32;
      before += count;
    }
    return words;
  }

  private int[] byRank(Longs numbers) throws SyntaxException {
    int[] found = new int[numbers.size()];
    Arrays.fill(found, Records.NONE);
    for (int i = 0; i < numbers.size(); i++) {
      int rank = rank(numbers.get(i));
      if (found[rank] != Records.NONE) {
        // Some tools keep the first and some the last, so no digest could speak for both.
        throw new SyntaxException("two records have the number #" + numbers.get(i));
      }
      found[rank] = i;
    }
    return found;
  }

  int find(long number) {
    int rank = rank(number);
    return rank < 0 ? Records.NONE : records == null ? rank : records[rank];
  }

  private int rank(long number) {
    if (sorted != null) {
      return Arrays.binarySearch(sorted, number);
    }
    long word = number >>> 5 < words.length ? words[(int) (number >>> 5)] : 0;
    int bit = 1 << (number & 31);
    return ((int) word & bit) == 0
        ? -1
        : (int) (word >>> 32) + Integer.bitCount((int) word & (bit - 1));
  }
}
