package org.ifcseal.internal.digest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.model.Model;

/**
 * A hashed model, node by node, for comparing it with another. The first nodes are its records; the
 * rest are links as their owners see them.
 */
public final class Nodes {
  private final Graph graph;
  private final NodeDigests digests;
  private final ModelDigests all;
  private final BitSet unneeded;
  private final BitSet loose;
  private final BitSet inCycles;
  private final List<Integer> georeferencing;

  /**
   * A record's part in a link.
   *
   * @param view the link's node for this owner
   * @param attribute where the link names the owner
   * @param rank the owner's place in the link's LIST, from 1; otherwise 0
   */
  public record Share(int link, int view, int attribute, int rank) {}

  Nodes(
      Graph graph,
      NodeDigests digests,
      ModelDigests all,
      BitSet unneeded,
      BitSet loose,
      BitSet inCycles,
      List<Integer> georeferencing) {
    this.graph = graph;
    this.digests = digests;
    this.all = all;
    this.unneeded = unneeded;
    this.loose = loose;
    this.inCycles = inCycles;
    this.georeferencing = georeferencing;
  }

  public static Nodes of(Model model) {
    return new ModelHasher(model).nodes();
  }

  public ModelDigests digests() {
    return all;
  }

  public int size() {
    return graph.size();
  }

  public int recordOf(int node) {
    return graph.recordOf(node);
  }

  /** The attribute that a view leaves out, since it names the owners; -1 for a whole record. */
  public int ownerAttribute(int node) {
    Graph.View view = graph.view(node);
    return view == null ? -1 : view.owner();
  }

  public boolean hasDigest(int node) {
    return digests.isKnown(node);
  }

  public Digest digest(int node) {
    return Digest.of(digests.get(node));
  }

  /** The first 64 bits of a node's digest. */
  public long prefix(int node) {
    return digests.prefix(node);
  }

  public boolean same(int node, Nodes other, int otherNode) {
    return digests.same(node, other.digests, otherNode);
  }

  /** Whether an object or the context covers a record as a whole. */
  public boolean isNeeded(int record) {
    return !unneeded.get(record);
  }

  public IntStream looseRecords() {
    return loose.stream();
  }

  public boolean isLoose(int record) {
    return loose.get(record);
  }

  public boolean isBookkeeping(int record) {
    return graph.bookkeeping().get(record);
  }

  public boolean isInCycle(int node) {
    return inCycles.get(node);
  }

  public List<Integer> georeferencing() {
    return georeferencing;
  }

  /** Whether digests leave an attribute out, since a re-export shuffles it. */
  public boolean isIgnored(int record, int attribute) {
    return HashRule.has(graph.rule(record).ignored(), attribute);
  }

  /** Whether a link's owners cover the objects in an attribute by their content. */
  public boolean isByContent(int link, int attribute) {
    return HashRule.has(graph.rule(link).byContent(), attribute);
  }

  /** The attributes in which a link names its owners. */
  public int[] ownerAttributes(int link) {
    long owners = graph.rule(link).owners();
    int[] attributes = new int[Long.bitCount(owners)];
    for (int i = 0; owners != 0; owners &= owners - 1) {
      attributes[i++] = Long.numberOfTrailingZeros(owners);
    }
    return attributes;
  }

  /** Whether a record is a link. A grid is none. */
  public boolean isLink(int record) {
    return graph.rule(record).owners() != 0 && graph.rule(record).only() == 0;
  }

  /**
   * A record's parts in links, in file order. Unless the list is empty, the caller may change it.
   */
  public List<Share> shares(int record) {
    if (graph.firstShare(record) == Graph.NONE) {
      return List.of();
    }
    List<Share> shares = new ArrayList<>();
    for (int share = graph.firstShare(record);
        share != Graph.NONE;
        share = graph.nextShare(share)) {
      Graph.View view = requireNonNull(graph.view(graph.shareNode(share)));
      if (view.only() == 0) {
        shares.add(
            new Share(view.record(), graph.shareNode(share), view.owner(), graph.shareRank(share)));
      }
    }
    Collections.reverse(shares);
    return shares;
  }
}
