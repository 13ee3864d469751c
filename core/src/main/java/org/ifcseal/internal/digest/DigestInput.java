package org.ifcseal.internal.digest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.bytes.Sha256;

/** The input of a digest that is made of other digests: a kind, then parts of known length. */
public final class DigestInput {
  /** The order in which the members of every set enter a digest. */
  public static final Comparator<byte[]> ORDER = DigestInput::compare;

  private static final int MAX_COMPARED_ITEMS = 1000;

  /** Room for the commonest input, an object's. */
  private final Bytes bytes = new Bytes(5 * Hashes.LENGTH + 12);

  public DigestInput(char kind) {
    bytes.add(kind);
  }

  /** Digests nearly always differ in their first bytes, where a plain loop beats the JDK's. */
  private static int compare(byte[] one, byte[] other) {
    for (int i = 0; i < Math.min(one.length, other.length); i++) {
      if (one[i] != other[i]) {
        return (one[i] & 0xFF) - (other[i] & 0xFF);
      }
    }
    return one.length - other.length;
  }

  /** Starts again, for another digest. */
  public DigestInput restart(char kind) {
    bytes.truncate(0);
    return letter(kind);
  }

  public DigestInput text(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    bytes.addCount(utf8.length);
    bytes.add(utf8);
    return this;
  }

  /** Some bytes and then a text, as an item of a set. */
  public static byte[] withText(byte[] start, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    Bytes bytes = new Bytes(start.length + utf8.length + 10);
    bytes.add(start);
    bytes.addCount(utf8.length);
    bytes.add(utf8);
    return bytes.toArray();
  }

  public DigestInput letter(char letter) {
    bytes.add(letter);
    return this;
  }

  public DigestInput digest(byte[] digest) {
    bytes.add(digest);
    return this;
  }

  /** Adds digests in an order that does not depend on the one given. */
  public DigestInput sorted(Collection<byte[]> digests) {
    if (digests.isEmpty()) {
      bytes.addCount(0);
      return this;
    }
    byte[][] all = digests.toArray(new byte[0][]);
    sort(all);
    bytes.addCount(all.length);
    for (byte[] digest : all) {
      bytes.add(digest);
    }
    return this;
  }

  public byte[] hash(Sha256 hash) {
    hash.update(bytes.array(), 0, bytes.size());
    return hash.digest();
  }

  /**
   * Sorts many digests as numbers made of their first bytes and their places, which leaves few to
   * be compared.
   */
  private static void sort(byte[][] all) {
    if (all.length > MAX_COMPARED_ITEMS) {
      long[] keys = new long[all.length];
      byte[][] given = all.clone();
      for (int i = 0; i < keys.length; i++) {
        keys[i] = ((long) (Bytes.intAt(given[i], 0) ^ Integer.MIN_VALUE) << Integer.SIZE) | i;
      }
      Arrays.sort(keys);
      for (int i = 0; i < keys.length; i++) {
        all[i] = given[(int) keys[i]];
      }
    }
    Arrays.sort(all, ORDER);
  }
}
