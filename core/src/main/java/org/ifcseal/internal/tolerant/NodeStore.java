package org.ifcseal.internal.tolerant;

import java.util.ArrayList;
import java.util.List;
import org.ifcseal.internal.bytes.Hashes;

/**
 * What is known of the nodes on one grid. Few records need a digest, so it grows with those that
 * do.
 */
final class NodeStore {
  static final int UNKNOWN = 0;
  static final int IN_PROGRESS = -1;
  static final int IRREGULAR = -2;

  /** After its digest, an entry has a byte for each of these. */
  static final int SPAN_BITS = Hashes.LENGTH;

  static final int ZOOM = SPAN_BITS + 1;
  static final int HEIGHT = ZOOM + 1;
  static final int HOLDS_LENGTH = HEIGHT + 1;
  static final int NAMES_OBJECT = HOLDS_LENGTH + 1;

  private static final int ENTRY_BYTES = NAMES_OBJECT + 1;
  private static final int PAGE_BITS = 10;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private final int[][] states;
  private final List<byte[]> pages = new ArrayList<>();
  private int entries;

  NodeStore(int nodes) {
    states = new int[(nodes >> PAGE_BITS) + 1][];
  }

  /** One of the three states, or else the number of the node's entry, from 1. */
  int state(int node) {
    int[] page = states[node >> PAGE_BITS];
    return page == null ? UNKNOWN : page[node & PAGE_MASK];
  }

  void set(int node, int state) {
    if (states[node >> PAGE_BITS] == null) {
      states[node >> PAGE_BITS] = new int[1 << PAGE_BITS];
    }
    states[node >> PAGE_BITS][node & PAGE_MASK] = state;
  }

  /** Gives a node an entry to be filled in, and returns its number. */
  int add(int node) {
    entries++;
    if ((entries >> PAGE_BITS) == pages.size()) {
      pages.add(new byte[ENTRY_BYTES << PAGE_BITS]);
    }
    set(node, entries);
    return entries;
  }

  byte[] page(int entry) {
    return pages.get(entry >> PAGE_BITS);
  }

  static int offset(int entry) {
    return (entry & PAGE_MASK) * ENTRY_BYTES;
  }
}
