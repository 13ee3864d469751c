package org.ifcseal.internal.tolerant;

import java.util.Arrays;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Ints;

/**
 * The bytes that are being written for a digest, with what is learnt on the way about the numbers
 * in them.
 */
final class Encoding {
  private static final int MAX_INSERTION_SORT_ITEMS = 8;

  final Bytes out = new Bytes(1 << 12);
  private final double metres;

  /** Where each item of the sets and rings that are open starts. */
  private final Ints starts = new Ints();

  private byte[] scratch = new byte[1 << 10];
  private int[] order = new int[64];
  private int[] spare = new int[64];
  private Grid grid = Grid.NORMAL;
  private double cellsInUnit;

  /** The bitwise or of the magnitudes of the cells of the lengths so far. */
  long span;

  boolean holdsLength;
  boolean namesObject;

  Encoding(double metres) {
    this.metres = metres;
    cellsInUnit = metres * grid.cellsInMetre;
  }

  Grid grid() {
    return grid;
  }

  void use(Grid next) {
    grid = next;
    cellsInUnit = metres * next.cellsInMetre;
  }

  void length(double value) {
    span |= grid.cell(out, value, cellsInUnit);
    holdsLength = true;
  }

  /** A length that is no lever for any direction. */
  void idleLength(double value) {
    grid.cell(out, value, cellsInUnit);
    holdsLength = true;
  }

  /** Whether a property's length is so small that a cell would swallow much of it. */
  boolean isSmall(double length) {
    return Math.abs(length * metres) < 0.00099381966;
  }

  void smallLength(double value) {
    grid.atLeast(Grid.FINE).cell(out, value, metres * Grid.FINE.cellsInMetre);
    holdsLength = true;
  }

  /** Counts a number that is no length as a lever of so many metres. */
  void lever(double value) {
    span |= Grid.magnitude(value * Grid.NORMAL.cellsInMetre);
  }

  void angle(double value) {
    grid.angle(out, value);
  }

  void real(double value) {
    grid.real(out, value);
  }

  void text(byte[] source, int from, int length) {
    out.addCount(length);
    out.add(source, from, length);
  }

  void text(byte[] whole) {
    text(whole, 0, whole.length);
  }

  /** Opens a set or a ring, and returns what closes it. */
  int open() {
    return starts.size();
  }

  /** Starts an item of the set or ring that was opened last. */
  void item() {
    starts.add(out.size());
  }

  boolean isEmpty(int opened) {
    return starts.size() == opened;
  }

  /** Gives up on all that was written since a size and since a set or ring was opened. */
  boolean discard(int size, int opened) {
    out.truncate(size);
    starts.truncate(opened);
    return false;
  }

  /**
   * Whether what was written from a place on is the same as what was written just before it, from
   * another. It is then taken back.
   */
  boolean repeats(int first, int second) {
    boolean same = Arrays.equals(out.array(), first, second, out.array(), second, out.size());
    out.truncate(second);
    return same;
  }

  /** Closes a set: its count, and its items in the order of their bytes. */
  void closeSet(int opened) {
    if (isEmpty(opened)) {
      out.add(0);
      return;
    }
    int count = lift(opened);
    if (order.length < count) {
      order = new int[count];
      spare = new int[count];
    }
    for (int i = 0; i < count; i++) {
      order[i] = opened + i;
    }
    sort(0, count);
    for (int i = 0; i < count; i++) {
      putBack(order[i], order[i] + 1);
    }
    starts.truncate(opened);
  }

  /** Closes a ring: its count, and its items from the start that makes their bytes least. */
  void closeRing(int opened) {
    int count = lift(opened);
    int first = 0;
    for (int other = 1, equal = 0; grid != Grid.EXACT && other < count && equal < count; ) {
      int sign = compare(opened + (first + equal) % count, opened + (other + equal) % count);
      if (sign == 0) {
        equal++;
        continue;
      } else if (sign > 0) {
        int beyond = Math.max(first + equal + 1, other + 1);
        first = other;
        other = beyond;
      } else {
        other += equal + 1;
      }
      equal = 0;
    }
    putBack(opened + first, opened + count);
    putBack(opened, opened + first);
    starts.truncate(opened);
  }

  /** Moves the items to the scratch array, has their starts point there, and writes their count. */
  private int lift(int opened) {
    int count = starts.size() - opened;
    int from = count == 0 ? out.size() : starts.get(opened);
    int length = out.size() - from;
    if (scratch.length < length) {
      scratch = new byte[Math.max(length, 2 * scratch.length)];
    }
    System.arraycopy(out.array(), from, scratch, 0, length);
    for (int i = opened; i < opened + count; i++) {
      starts.set(i, starts.get(i) - from);
    }
    starts.add(length);
    out.truncate(from);
    out.addCount(count);
    return count;
  }

  private void putBack(int first, int end) {
    out.add(scratch, starts.get(first), starts.get(end) - starts.get(first));
  }

  private void sort(int from, int to) {
    if (to - from <= MAX_INSERTION_SORT_ITEMS) {
      for (int i = from + 1; i < to; i++) {
        int item = order[i];
        int at = i;
        for (; at > from && compare(order[at - 1], item) > 0; at--) {
          order[at] = order[at - 1];
        }
        order[at] = item;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(from, middle);
    sort(middle, to);
    System.arraycopy(order, from, spare, from, middle - from);
    for (int left = from, right = middle, at = from; left < middle; at++) {
      order[at] =
          (right == to || compare(spare[left], order[right]) <= 0) ? spare[left++] : order[right++];
    }
  }

  private int compare(int one, int other) {
    byte[] bytes = scratch;
    int at = starts.get(one);
    int otherAt = starts.get(other);
    int length = starts.get(one + 1) - at;
    int otherLength = starts.get(other + 1) - otherAt;
    for (int end = at + Math.min(length, otherLength); at < end; at++, otherAt++) {
      if (bytes[at] != bytes[otherAt]) {
        return (bytes[at] & 0xFF) - (bytes[otherAt] & 0xFF);
      }
    }
    return length - otherLength;
  }
}
