package org.ifcseal.internal.bytes;

import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A running SHA-256. Reading and hashing reach the platform's only here, so a port replaces one
 * class.
 */
public final class Sha256 {
  private final MessageDigest state;

  public Sha256() {
    try {
      state = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  public void update(byte value) {
    state.update(value);
  }

  public void update(byte[] bytes) {
    state.update(bytes);
  }

  public void update(byte[] bytes, int from, int length) {
    state.update(bytes, from, length);
  }

  /** Gives the digest, and starts anew. */
  public byte[] digest() {
    return state.digest();
  }

  /** Puts the digest into an array, and starts anew. */
  public void digestInto(byte[] target, int at) {
    try {
      state.digest(target, at, Hashes.LENGTH);
    } catch (DigestException e) {
      throw new AssertionError(e);
    }
  }

  /** The digest of what it has seen so far. It can go on. */
  public byte[] soFar() {
    return soFar(state);
  }

  /** The same for a hash of any algorithm. */
  public static byte[] soFar(MessageDigest running) {
    try {
      return ((MessageDigest) running.clone()).digest();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
