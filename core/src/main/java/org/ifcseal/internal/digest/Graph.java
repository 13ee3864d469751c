package org.ifcseal.internal.digest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that get a digest. The first are the records themselves. After them come views of
 * records: above all each link as its owners see it, which is their <em>share</em> of it.
 */
public final class Graph {
  /** The end of a list of shares, or a view with no owner. */
  public static final int NONE = -1;

  /**
   * A record with one attribute, which lists the owners, left out.
   *
   * @param only if not 0, the other attributes that are kept
   */
  public record View(int record, int owner, long only) {}

  private final Model model;
  private final Records records;
  private final HashRule[] rules;
  private final List<View> views = new ArrayList<>();
  private final BitSet withStrayOwners = new BitSet();
  private final BitSet bookkeeping;
  private final int[] firstShare;
  private final Ints shareNodes = new Ints();
  private final Ints shareRanks = new Ints();
  private final Ints nextShares = new Ints();

  public Graph(Model model) {
    this.model = model;
    records = model.records();
    rules = HashRule.forKeywords(model);
    bookkeeping = IgnoredRecords.of(model);
    firstShare = new int[records.size()];
    Arrays.fill(firstShare, NONE);
    boolean[] links = new boolean[rules.length];
    for (int i = 0; i < links.length; i++) {
      links[i] = rules[i].owners() != 0;
    }
    for (int link : records.withKeywords(links)) {
      shareOut(link);
    }
  }

  private void shareOut(int link) {
    for (long owners = bookkeeping.get(link) ? 0 : rule(link).owners();
        owners != 0;
        owners &= owners - 1) {
      share(link, Long.numberOfTrailingZeros(owners));
    }
  }

  /** Gives each member of a link's attribute its share. */
  public void share(int link, int attribute) {
    HashRule rule = rule(link);
    int node = addView(new View(link, attribute, rule.only()));
    // In a LIST, such as the segments of an alignment, a member's place has a meaning.
    boolean ranked = rule.only() == 0 && rule.types()[attribute].aggregates().equals("L");
    Value value = records.attribute(link, attribute);
    int rank = 0;
    for (Value member : value.members()) {
      int owner = records.target(member);
      rank += ranked ? 1 : 0;
      if (owner == Records.NONE || value instanceof Value.Typed) {
        withStrayOwners.set(link);
      }
      if (owner != Records.NONE) {
        shareNodes.add(node);
        shareRanks.add(rank);
        nextShares.add(firstShare[owner]);
        firstShare[owner] = shareNodes.size() - 1;
      }
    }
  }

  /** Adds a view and returns its node. */
  int addView(View view) {
    views.add(view);
    return size() - 1;
  }

  public Model model() {
    return model;
  }

  public int size() {
    return records.size() + views.size();
  }

  public HashRule rule(int record) {
    return rules[records.keywordIndex(record)];
  }

  public BitSet bookkeeping() {
    return bookkeeping;
  }

  /** The record that a node is, or is a view of. */
  public int recordOf(int node) {
    View view = view(node);
    return view == null ? node : view.record();
  }

  /** The view that a node is; null for a whole record. */
  public @Nullable View view(int node) {
    return node < records.size() ? null : views.get(node - records.size());
  }

  /** Whether a link lists, among its owners, something that no share accounts for. */
  public boolean hasStrayOwners(int link) {
    return withStrayOwners.get(link);
  }

  public int firstShare(int record) {
    return firstShare[record];
  }

  public int nextShare(int share) {
    return nextShares.get(share);
  }

  public int shareNode(int share) {
    return shareNodes.get(share);
  }

  /** The owner's place in the link's LIST, from 1; otherwise 0. */
  public int shareRank(int share) {
    return shareRanks.get(share);
  }
}
