package org.ifcseal.internal.digest;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.bytes.Sha256;

/**
 * Gives each node its digest after the nodes that it refers to. It finds cycles on the way
 * (Tarjan's algorithm), with its own stacks so that no depth of references overflows the thread's.
 */
final class MerkleHasher {
  /** Enough to tell apart the nodes of any real cycle, and a bound on the work for a huge one. */
  private static final int MAX_ROUNDS = 32;

  private final int size;
  private final NodeEncoder encoder;
  private final NodeDigests digests;
  private final Sha256 hash = new Sha256();
  private final BitSet inCycles = new BitSet();

  /** The nodes that were entered and have no digest yet, and each one's place there, from 1. */
  private final Ints open = new Ints();

  private int[] places = new int[0];

  /** The path from the root. For each node on it: the earliest open place that it leads back to. */
  private final Ints path = new Ints();

  private final Ints earliest = new Ints();

  /** The nodes still to visit, and where those of each node on the path begin. */
  private final Ints toVisit = new Ints();

  private final Ints firstToVisit = new Ints();

  MerkleHasher(Graph graph, NodeEncoder encoder, NodeDigests digests) {
    this.encoder = encoder;
    this.digests = digests;
    size = graph.size();
  }

  BitSet inCycles() {
    return inCycles;
  }

  byte[] digest(int root) {
    if (!digests.isKnown(root)) {
      enter(root);
    }
    while (path.size() > 0) {
      int top = path.size() - 1;
      if (toVisit.size() == firstToVisit.get(top)) {
        leave();
        continue;
      }
      int next = toVisit.pop();
      if (digests.isKnown(next)) {
        continue;
      }
      if (places[next] == 0) {
        enter(next);
      } else {
        earliest.set(top, Math.min(earliest.get(top), places[next]));
      }
    }
    return digests.get(root);
  }

  private void enter(int node) {
    if (tryToHash(node)) {
      return;
    }
    places = places.length == 0 ? new int[size] : places; // most models never get here
    open.add(node);
    places[node] = open.size();
    path.add(node);
    earliest.add(Integer.MAX_VALUE);
    firstToVisit.add(toVisit.size());
    Ints waiting = encoder.waiting();
    for (int i = waiting.size() - 1; i >= 0; i--) {
      toVisit.add(waiting.get(i));
    }
  }

  private void leave() {
    int node = path.pop();
    int back = earliest.pop();
    firstToVisit.pop();
    int place = places[node];
    if (back < place) {
      int top = path.size() - 1;
      earliest.set(top, Math.min(earliest.get(top), back));
      return;
    }
    if (back == place) {
      hashCycle(open.from(place - 1));
    } else if (!tryToHash(node)) {
      throw new AssertionError("a node outside every cycle still waits for another");
    }
    open.truncate(place - 1);
  }

  private boolean tryToHash(int node) {
    Bytes input = encoder.encode(node);
    if (encoder.waiting().size() > 0) {
      return false;
    }
    hash.update(input.array(), 0, input.size());
    digests.set(node, hash.digest());
    return true;
  }

  /**
   * Hashes nodes that all lead to one another. They start with equal digests, and each round hashes
   * every node over the last round's, until a round tells no more nodes apart. No node is first, so
   * record numbers play no part.
   */
  private void hashCycle(int[] nodes) {
    byte[][] round = new byte[nodes.length][];
    Arrays.fill(round, new byte[Hashes.LENGTH]);
    int distinct = 1;
    for (int rounds = 1; rounds <= MAX_ROUNDS; rounds++) {
      for (int i = 0; i < nodes.length; i++) {
        digests.set(nodes[i], round[i]);
      }
      Set<Digest> seen = new HashSet<>();
      for (int i = 0; i < nodes.length; i++) {
        round[i] = hashAgain(nodes[i]);
        seen.add(Digest.of(round[i]));
      }
      if (seen.size() == distinct) {
        break;
      }
      distinct = seen.size();
    }
    byte[] whole = new DigestInput('K').sorted(Arrays.asList(round)).hash(hash);
    for (int i = 0; i < nodes.length; i++) {
      digests.set(nodes[i], new DigestInput('Z').digest(round[i]).digest(whole).hash(hash));
      inCycles.set(nodes[i]);
    }
  }

  /** Hashes a node whose references all have digests, without keeping the result. */
  byte[] hashAgain(int node) {
    Bytes input = encoder.encode(node);
    hash.update(input.array(), 0, input.size());
    return hash.digest();
  }
}
