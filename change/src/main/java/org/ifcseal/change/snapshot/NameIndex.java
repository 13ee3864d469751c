package org.ifcseal.change.snapshot;

import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.digest.Nodes;

/** Finds a model's nodes by the start of their digest. */
final class NameIndex {
  private final Nodes nodes;

  /** Each slot and each link of a chain is a node plus one. */
  private final int[] slots;

  private final int[] next;

  NameIndex(Nodes nodes) {
    this.nodes = nodes;
    slots = new int[Integer.highestOneBit(nodes.size() + 1) * 4];
    next = new int[nodes.size()];
    for (int node = nodes.size() - 1; node >= 0; node--) {
      if (nodes.hasDigest(node)) {
        int slot = slot(nodes.prefix(node));
        next[node] = slots[slot];
        slots[slot] = node + 1;
      }
    }
  }

  private int slot(long prefix) {
    int slot = (int) prefix & (slots.length - 1);
    while (slots[slot] != 0 && nodes.prefix(slots[slot] - 1) != prefix) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  boolean has(long prefix) {
    return slots[slot(prefix)] != 0;
  }

  /** The nodes with equal content, in file order. */
  int[] all(long prefix) {
    Ints found = new Ints();
    for (int link = slots[slot(prefix)]; link != 0; link = next[link - 1]) {
      found.add(link - 1);
    }
    return found.from(0);
  }
}
