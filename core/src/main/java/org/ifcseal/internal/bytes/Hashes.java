package org.ifcseal.internal.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** SHA-256, which every Java platform has. */
public final class Hashes {
  public static final int LENGTH = 32;

  private Hashes() {}

  public static byte[] sha256(byte[] bytes) {
    Sha256 hash = new Sha256();
    hash.update(bytes);
    return hash.digest();
  }

  /** Copies a stream, and returns its digest. Neither stream is closed. */
  public static Digest copy(InputStream in, OutputStream out) throws IOException {
    Sha256 hash = new Sha256();
    byte[] buffer = new byte[1 << 17];
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      hash.update(buffer, 0, read);
      out.write(buffer, 0, read);
    }
    return Digest.of(hash.digest());
  }
}
