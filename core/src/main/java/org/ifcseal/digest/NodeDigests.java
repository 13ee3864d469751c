package org.ifcseal.digest;

import java.security.DigestException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.BitSet;
import org.ifcseal.io.Bytes;
import org.ifcseal.io.Hashes;

/** The digest of each node of a {@link Graph}, packed in one array. */
final class NodeDigests {
  private final byte[] packed;
  private final BitSet known;

  NodeDigests(int nodes) {
    packed = new byte[Math.multiplyExact(nodes, Hashes.LENGTH)];
    known = new BitSet(nodes);
  }

  boolean isKnown(int node) {
    return known.get(node);
  }

  void set(int node, byte[] digest) {
    System.arraycopy(digest, 0, packed, node * Hashes.LENGTH, Hashes.LENGTH);
    known.set(node);
  }

  /** Finishes a hash straight into a node's place. */
  void set(int node, MessageDigest hash) {
    try {
      hash.digest(packed, node * Hashes.LENGTH, Hashes.LENGTH);
    } catch (DigestException e) {
      throw new AssertionError(e);
    }
    known.set(node);
  }

  byte[] get(int node) {
    return Arrays.copyOfRange(packed, node * Hashes.LENGTH, (node + 1) * Hashes.LENGTH);
  }

  void addTo(Bytes out, int node) {
    out.add(packed, node * Hashes.LENGTH, Hashes.LENGTH);
  }
}
