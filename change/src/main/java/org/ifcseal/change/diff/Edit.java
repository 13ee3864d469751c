package org.ifcseal.change.diff;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.step.Value;

/** How a value differs between two models. Each value in it belongs to its own model. */
public sealed interface Edit {
  /** One value in place of another. */
  record Swap(Value old, Value now) implements Edit {}

  /** A list that kept its length. */
  record Items(Map<Integer, Edit> edits) implements Edit {}

  /** A list in which a run of items gave way to another. */
  record Splice(int at, List<Value> removed, List<Value> added) implements Edit {}

  /** A set. */
  record Members(List<Value> removed, List<Value> added, List<Pair> edited) implements Edit {}

  /** The links of a record. */
  record Links(List<Nodes.Share> removed, List<Nodes.Share> added, List<Link> edited) {}

  /** A link that stayed, with other content. */
  record Link(Pair views, int rank) {}

  /**
   * Two nodes of one class that stand in the same place. Pairs are shared as their nodes are. One
   * has no edit if its digest differs only through an object that it names.
   */
  final class Pair implements Edit {
    public final int old;
    public final int now;
    public final Map<Integer, Edit> attributes;
    public final Links links;

    /** The levels of edits within it. */
    final int height;

    Pair(int old, int now, Map<Integer, Edit> attributes, Links links) {
      this.old = old;
      this.now = now;
      this.attributes = attributes;
      this.links = links;
      int below = tallest(attributes.values());
      for (Link link : links.edited()) {
        below = Math.max(below, link.views().height + 1);
      }
      height = below + 1;
    }

    private static int tallest(Collection<? extends Edit> edits) {
      int most = 0;
      for (Edit edit : edits) {
        if (edit instanceof Pair pair) {
          most = Math.max(most, pair.height);
        } else if (edit instanceof Items items) {
          most = Math.max(most, 1 + tallest(items.edits()));
        } else if (edit instanceof Members members) {
          most = Math.max(most, 1 + tallest(members.edited()));
        }
      }
      return most;
    }

    private static int tallest(Map<Integer, Edit> edits) {
      return tallest(edits.values());
    }
  }
}
