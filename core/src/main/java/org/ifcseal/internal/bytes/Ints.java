package org.ifcseal.internal.bytes;

import java.util.Arrays;

/** A growing int array, used as a list or a stack. */
public final class Ints {
  private int[] array = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return array[index];
  }

  public void set(int index, int value) {
    array[index] = value;
  }

  public void add(int value) {
    if (size == array.length) {
      array = Arrays.copyOf(array, size * 2);
    }
    array[size++] = value;
  }

  public int pop() {
    return array[--size];
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public int[] from(int index) {
    return Arrays.copyOfRange(array, index, size);
  }
}
