package org.ifcseal.internal.bytes;

import java.util.Arrays;

/** A growing byte array for the hot paths: no locks, and its array can be read in place. */
public final class Bytes {
  private byte[] array;
  private int size;

  public Bytes() {
    this(256);
  }

  public Bytes(int capacity) {
    array = new byte[capacity];
  }

  public static int intAt(byte[] bytes, int at) {
    return bytes[at] << 24
        | (bytes[at + 1] & 0xFF) << 16
        | (bytes[at + 2] & 0xFF) << 8
        | (bytes[at + 3] & 0xFF);
  }

  public static long longAt(byte[] bytes, int at) {
    return (long) intAt(bytes, at) << 32 | (intAt(bytes, at + 4) & 0xFFFFFFFFL);
  }

  /** The backing array, good until the next addition. */
  public byte[] array() {
    return array;
  }

  public int size() {
    return size;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public void add(int b) {
    reserve(1);
    array[size++] = (byte) b;
  }

  public void add(byte[] source) {
    add(source, 0, source.length);
  }

  public void add(byte[] source, int from, int length) {
    reserve(length);
    System.arraycopy(source, from, array, size, length);
    size += length;
  }

  public void addInt(int value) {
    reserve(4);
    setInt(size, value);
    size += 4;
  }

  public void addLong(long value) {
    reserve(8);
    setInt(size, (int) (value >>> 32));
    setInt(size + 4, (int) value);
    size += 8;
  }

  /** Adds an unsigned LEB128 number: seven bits a byte, the lowest first. */
  public void addCount(long value) {
    reserve(10);
    long rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      array[size++] = (byte) (rest | 0x80);
    }
    array[size++] = (byte) rest;
  }

  public void setInt(int at, int value) {
    array[at] = (byte) (value >>> 24);
    array[at + 1] = (byte) (value >>> 16);
    array[at + 2] = (byte) (value >>> 8);
    array[at + 3] = (byte) value;
  }

  public byte[] toArray() {
    return Arrays.copyOf(array, size);
  }

  private void reserve(int more) {
    if (more > array.length - size) {
      array = Arrays.copyOf(array, Math.max(size + more, array.length * 2));
    }
  }
}
