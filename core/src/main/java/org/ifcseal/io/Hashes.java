package org.ifcseal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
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
    DigestInputStream hashing = new DigestInputStream(in, sha256());
    hashing.transferTo(out);
    return Digest.of(hashing.getMessageDigest().digest());
  }
}
