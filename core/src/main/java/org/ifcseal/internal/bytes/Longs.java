package org.ifcseal.internal.bytes;

import java.util.Arrays;

/** A growing list of longs. It is kept in pages, so that a huge one is never copied. */
public final class Longs {
  private static final int SHIFT = 15;
  private static final int PAGE = 1 << SHIFT;

  private long[][] pages = new long[1][];
  private int size;

  public int size() {
    return size;
  }

  public long get(int index) {
    return pages[index >>> SHIFT][index & (PAGE - 1)];
  }

  public void add(long value) {
    int page = size >>> SHIFT;
    if (size % PAGE == 0) {
      pages = page == pages.length ? Arrays.copyOf(pages, page * 2) : pages;
      pages[page] = new long[PAGE];
    }
    pages[page][size++ & (PAGE - 1)] = value;
  }
}
