package org.ifcseal.internal.step;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.ifcseal.internal.io.Source;

/**
 * A STEP file as signatures see it: without the bytes 0x00 to 0x1F and 0x7F. Those are not signed,
 * so they are gone before anything gives the file a meaning.
 */
public final class SignedBytes extends InputStream {
  /** Short runs get the loop compiled early, and whole. */
  private static final int STRIDE = 1024;

  /** 1 for a signed byte and 0 for another, which spares the loop a branch. */
  private static final byte[] STEP = new byte[256];

  static {
    for (int c = 0; c < STEP.length; c++) {
      STEP[c] = (byte) (isSigned((byte) c) ? 1 : 0);
    }
  }

  private final InputStream in;
  private int seen;

  public SignedBytes(InputStream in) {
    this.in = in;
  }

  /**
   * Where a signed byte stands in the file as stored.
   *
   * @param offset counts every byte, from 0
   * @param line counts from 1
   */
  public record Place(long offset, long line) {}

  /** Finds the signed byte that has {@code count} others before it, or else the file's end. */
  public static Place find(Source source, long count) throws IOException {
    try (InputStream in = new BufferedInputStream(source.open())) {
      long offset = 0;
      long line = 1;
      long left = count;
      for (int before = 0, c = in.read(); c >= 0; before = c, c = in.read(), offset++) {
        if (isSigned((byte) c) && left-- == 0) {
          break;
        } else if (c == '\r' || (c == '\n' && before != '\r')) {
          line++;
        }
      }
      return new Place(offset, line);
    }
  }

  public static boolean isSigned(byte c) {
    return (c & 0xE0) != 0 && c != 0x7F;
  }

  /** Whether every byte so far was ASCII. */
  boolean isAscii() {
    return seen >= 0;
  }

  @Override
  public int read(byte[] buffer, int from, int length) throws IOException {
    int kept = from;
    while (kept == from && length > 0) {
      int read = in.read(buffer, from, Math.min(length, 1 << 16));
      if (read < 0) {
        return -1;
      }
      for (int at = from; at < from + read; at += STRIDE) {
        kept = strip(buffer, at, Math.min(from + read, at + STRIDE), kept);
      }
    }
    return kept - from;
  }

  /** Moves the signed bytes of a range down to an index, and returns the index after them. */
  private int strip(byte[] buffer, int from, int end, int to) {
    int kept = to;
    int bits = 0;
    for (int i = from; i < end; i++) {
      byte c = buffer[i];
      bits |= c;
      buffer[kept] = c;
      kept += STEP[c & 0xFF];
    }
    seen |= bits;
    return kept;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
