package org.ifcseal.internal.bytes;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A SHA-256 value. */
public final class Digest {
  private final byte[] bytes;

  private Digest(byte[] bytes) {
    this.bytes = bytes;
  }

  public static Digest at(byte[] source, int offset) {
    Objects.checkFromIndexSize(offset, Hashes.LENGTH, source.length);
    return new Digest(Arrays.copyOfRange(source, offset, offset + Hashes.LENGTH));
  }

  /** Wraps a finished hash. */
  public static Digest of(byte[] hash) {
    if (hash.length != Hashes.LENGTH) {
      throw new IllegalArgumentException("a digest has " + hash.length + " bytes");
    }
    return at(hash, 0);
  }

  public static Digest hash(byte[] content) {
    return new Digest(Hashes.sha256(content));
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Digest digest && Arrays.equals(bytes, digest.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return Hex.of(bytes);
  }
}
