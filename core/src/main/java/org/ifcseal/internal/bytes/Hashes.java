package org.ifcseal.internal.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256, which every Java platform has. */
public final class Hashes {
  public static final int LENGTH = 32;

  private Hashes() {}

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  public static byte[] sha256(byte[] bytes) {
    return sha256().digest(bytes);
  }

  /** The digest of what a running hash has seen so far. The hash can go on. */
  public static byte[] soFar(MessageDigest running) {
    try {
      return ((MessageDigest) running.clone()).digest();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Copies a stream, and returns its digest. Neither stream is closed. */
  public static Digest copy(InputStream in, OutputStream out) throws IOException {
    MessageDigest hash = sha256();
    byte[] buffer = new byte[1 << 17];
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      hash.update(buffer, 0, read);
      out.write(buffer, 0, read);
    }
    return Digest.of(hash.digest());
  }
}
