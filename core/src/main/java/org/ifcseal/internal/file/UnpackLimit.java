package org.ifcseal.internal.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Hashes;

/** Counts what is unpacked from a zip file, since the sizes that it states may be false. */
final class UnpackLimit {
  /** Models shrink about tenfold. An archive that grows far beyond that is an attack on memory. */
  private static final int MAX_EXPANSION_FACTOR = 200;

  private static final long ALWAYS_ALLOWED = 64L << 20;

  private final String name;
  private long left;

  UnpackLimit(Path zip, String name) throws IOException {
    this.name = name;
    left = ALWAYS_ALLOWED + Files.size(zip) * MAX_EXPANSION_FACTOR;
  }

  /** All streams that come from one limit count towards it together. */
  InputStream on(InputStream entry) {
    return new FilterInputStream(entry) {
      @Override
      public int read(byte[] buffer, int from, int length) throws IOException {
        int read = super.read(buffer, from, length);
        left -= Math.max(0, read);
        if (left < 0) {
          throw new IfcSealException(
              name + " unpacks to more than " + MAX_EXPANSION_FACTOR + " times its size.");
        }
        return read;
      }

      @Override
      public long skip(long bytes) throws IOException {
        return Math.max(0, read(new byte[8192], 0, (int) Math.min(8192, bytes)));
      }
    };
  }

  Digest digestOf(InputStream entry) throws IOException {
    try (entry) {
      return Hashes.copy(on(entry), OutputStream.nullOutputStream());
    }
  }
}
