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
    byte[][] all = digests.toArray(new byte[0][]);
    Arrays.sort(all, ORDER);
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
}
