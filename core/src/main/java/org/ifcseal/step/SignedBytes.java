package org.ifcseal.step;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.ifcseal.io.Source;

/**
 * A STEP file as signatures see it: without the bytes 0x00 to 0x1F and 0x7F. Those are not signed,
 * so they are gone before anything gives the file a meaning.
 */
public final class SignedBytes extends InputStream {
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
      int bits = 0;
      for (int i = from; i < from + read; i++) {
        byte c = buffer[i];
        bits |= c;
        if (isSigned(c)) {
          buffer[kept++] = c;
        }
      }
      seen |= bits;
    }
    return kept - from;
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
