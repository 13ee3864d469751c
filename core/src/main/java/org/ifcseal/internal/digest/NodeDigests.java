package org.ifcseal.internal.digest;

import java.util.Arrays;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.io.Background;

/**
 * The digest of each node of a {@link Graph}, packed in one array. Two threads may fill it at once:
 * a node is marked only after its digest is written, and both would write the same bytes.
 */
final class NodeDigests {
  private final byte[] packed;
  private final boolean[] known;

  NodeDigests(int nodes) {
    packed = new byte[Math.multiplyExact(nodes, Hashes.LENGTH)];
    known = new boolean[nodes];
  }

  boolean isKnown(int node) {
    boolean marked = known[node];
    Background.acquire();
    return marked;
  }

  void set(int node, byte[] digest) {
    System.arraycopy(digest, 0, packed, node * Hashes.LENGTH, Hashes.LENGTH);
    Background.release();
    known[node] = true;
  }

  byte[] get(int node) {
    return Arrays.copyOfRange(packed, node * Hashes.LENGTH, (node + 1) * Hashes.LENGTH);
  }

  void addTo(Bytes out, int node) {
    out.add(packed, node * Hashes.LENGTH, Hashes.LENGTH);
  }

  /** The first eight bytes of a node's digest. */
  long prefix(int node) {
    return Bytes.longAt(packed, node * Hashes.LENGTH);
  }

  boolean same(int node, NodeDigests other, int otherNode) {
    int at = node * Hashes.LENGTH;
    int otherAt = otherNode * Hashes.LENGTH;
    return Arrays.equals(
        packed, at, at + Hashes.LENGTH, other.packed, otherAt, otherAt + Hashes.LENGTH);
  }
}
