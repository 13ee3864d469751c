package org.ifcseal.change.diff;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** Finds how two states of a model differ. It descends only where digests do. */
public final class Differ {
  /** Deeper edits become replacements, so that no reader of a record needs a deep stack. */
  private static final int MAX_LEVELS = 100;

  private static final Edit.Links NO_LINKS = new Edit.Links(List.of(), List.of(), List.of());

  public final Snapshot old;
  public final Snapshot now;
  public final Matching matching;
  private final Map<Prefixes, Edit.Pair> pairs = new HashMap<>();

  private record Prefixes(long old, long now) {}

  public Differ(Snapshot old, Snapshot now, Matching matching) {
    this.old = old;
    this.now = now;
    this.matching = matching;
  }

  /** The edits of an object, or another record that stands alone; null if it changed its class. */
  public Edit.@Nullable Pair objects(int before, int after) {
    return compare(before, after, 0);
  }

  private Edit.@Nullable Pair nodes(int before, int after, int depth) {
    Prefixes key = new Prefixes(old.nodes.prefix(before), now.nodes.prefix(after));
    Edit.Pair pair = pairs.get(key);
    if (pair == null && depth < MAX_LEVELS && !old.isOpaque(before) && !now.isOpaque(after)) {
      pair = compare(before, after, depth);
      if (pair != null) {
        pairs.put(key, pair);
      }
      return pair;
    }
    return pair != null && depth + pair.height <= MAX_LEVELS ? pair : null;
  }

  private Edit.@Nullable Pair compare(int before, int after, int depth) {
    int record = old.nodes.recordOf(before);
    int later = now.nodes.recordOf(after);
    if (!old.records.keyword(record).equals(now.records.keyword(later))
        || old.nodes.ownerAttribute(before) != now.nodes.ownerAttribute(after)) {
      return null;
    }
    List<Value> was = old.values(before);
    List<Value> is = now.values(after);
    if (was.size() != is.size()) {
      return null;
    }
    Map<Integer, Edit> edits = new TreeMap<>();
    for (int i = 0; i < was.size(); i++) {
      Edit edit = values(was.get(i), is.get(i), old.type(record, i), 0, depth + 1);
      if (edit != null) {
        edits.put(i, edit);
      }
    }
    return new Edit.Pair(before, after, edits, links(old.held(record), now.held(later), depth + 1));
  }

  /** The edit between two values; null if they mean the same. */
  public @Nullable Edit values(Value was, Value is, Type type, int level, int depth) {
    if (was instanceof Value.Aggregate one && is instanceof Value.Aggregate other) {
      return type.isUnordered(level)
          ? sets(one.items(), other.items(), depth + 1)
          : lists(one.items(), other.items(), type, level + 1, depth + 1);
    }
    int before = content(old, was);
    int after = content(now, is);
    if (before != Records.NONE && after != Records.NONE) {
      if (old.nodes.same(before, now.nodes, after)) {
        return null;
      }
      Edit.Pair pair = nodes(before, after, depth);
      return pair != null ? pair : new Edit.Swap(was, is);
    }
    return oldKey(was).equals(newKey(is)) ? null : new Edit.Swap(was, is);
  }

  private @Nullable Edit lists(List<Value> was, List<Value> is, Type type, int level, int depth) {
    if (was.size() == is.size()) {
      Map<Integer, Edit> edits = new TreeMap<>();
      for (int i = 0; i < was.size(); i++) {
        Edit edit = values(was.get(i), is.get(i), type, level, depth);
        if (edit != null) {
          edits.put(i, edit);
        }
      }
      return edits.isEmpty() ? null : new Edit.Items(edits);
    }
    int shorter = Math.min(was.size(), is.size());
    int head = 0;
    while (head < shorter && oldKey(was.get(head)).equals(newKey(is.get(head)))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && oldKey(was.get(was.size() - 1 - tail)).equals(newKey(is.get(is.size() - 1 - tail)))) {
      tail++;
    }
    return new Edit.Splice(
        head, was.subList(head, was.size() - tail), is.subList(head, is.size() - tail));
  }

  private @Nullable Edit sets(List<Value> was, List<Value> is, int depth) {
    Unpaired<Value> left = new Unpaired<>(was, is);
    left.cancel(this::oldKey, this::newKey, (one, other) -> true);
    if (left.isEmpty()) {
      return null;
    }
    List<Edit.Pair> edited = new ArrayList<>();
    left.cancel(
        value -> label(old, content(old, value)),
        value -> label(now, content(now, value)),
        (one, other) -> {
          Edit.Pair pair = nodes(content(old, one), content(now, other), depth);
          return pair != null && edited.add(pair);
        });
    return new Edit.Members(left.old(), left.now(), edited);
  }

  public Edit.Links links(List<Nodes.Share> was, List<Nodes.Share> is, int depth) {
    if (was.isEmpty() && is.isEmpty()) {
      return NO_LINKS;
    }
    Unpaired<Nodes.Share> left = new Unpaired<>(was, is);
    left.cancel(
        share -> List.of(old.nodes.digest(share.view()), share.rank()),
        share -> List.of(now.nodes.digest(share.view()), share.rank()),
        (one, other) -> true);
    List<Edit.Link> edited = new ArrayList<>();
    BiPredicate<Nodes.Share, Nodes.Share> join =
        (one, other) -> {
          Edit.Pair pair =
              one.rank() == other.rank() ? nodes(one.view(), other.view(), depth + 1) : null;
          return pair != null && edited.add(new Edit.Link(pair, one.rank()));
        };
    left.cancel(
        share -> subject(old, share, this::becomes),
        share -> subject(now, share, object -> object),
        join);
    left.cancel(share -> singular(old, share.link()), share -> singular(now, share.link()), join);
    return new Edit.Links(left.old(), left.now(), edited);
  }

  /** What a link is about: the objects that it names, and the names of what else it does. */
  private static Object subject(Snapshot side, Nodes.Share share, IntUnaryOperator identity) {
    List<Object> subject =
        new ArrayList<>(List.of(side.records.keyword(share.link()), share.attribute()));
    for (Value value : side.values(share.view())) {
      int target = side.records.target(value);
      if (target != Records.NONE && side.model.isObject(target)) {
        subject.add(identity.applyAsInt(target));
      } else if (side.model.isA(target, "IfcRoot") || side.model.isA(target, "IfcMaterial")) {
        subject.add(label(side, target));
      }
    }
    return subject;
  }

  /**
   * The kind of a link of which an object has one, so that another in its place is an edit of it.
   */
  public static @Nullable String singular(Snapshot side, int link) {
    return Stream.of(
            "IfcRelContainedInSpatialStructure",
            "IfcRelAggregates",
            "IfcRelDefinesByType",
            "IfcRelAssociatesMaterial",
            "IfcRelFillsElement")
        .filter(kind -> side.model.isA(link, kind))
        .findFirst()
        .orElse(null);
  }

  /** A record's class and name, by which the members of two sets are paired. */
  public static @Nullable String label(Snapshot side, int record) {
    if (record == Records.NONE) {
      return null;
    }
    String name = side.model.value(record, "Name").text();
    return side.records.keyword(record) + (name == null ? "" : " " + name);
  }

  /** The record that a value refers to, unless that is an object. */
  public static int content(Snapshot side, Value value) {
    int target = side.records.target(value);
    return target == Records.NONE || side.model.isObject(target) ? Records.NONE : target;
  }

  private int becomes(int object) {
    int later = matching.later(object);
    return later == Records.NONE ? -1 - object : later;
  }

  /** Something that is equal for an earlier value and a later one that mean the same. */
  public Object oldKey(Value value) {
    return key(old, value, this::becomes);
  }

  public Object newKey(Value value) {
    return key(now, value, object -> object);
  }

  /** Something that is equal for values that mean the same, in whichever model. */
  static Object key(Snapshot side, Value value, IntUnaryOperator identity) {
    if (value instanceof Value.Reference) {
      int target = side.records.target(value);
      if (target == Records.NONE) {
        return "dangling";
      }
      return side.model.isObject(target)
          ? Integer.valueOf(identity.applyAsInt(target))
          : side.nodes.digest(target);
    } else if (value instanceof Value.Aggregate aggregate) {
      return aggregate.items().stream().map(item -> key(side, item, identity)).toList();
    } else if (value instanceof Value.Typed typed) {
      List<Object> keys = typed.items().stream().map(item -> key(side, item, identity)).toList();
      Type type =
          keys.size() == 1 && keys.get(0) instanceof List
              ? side.model.schema().type(typed.type())
              : null;
      return Map.entry(
          typed.type(),
          type != null && type.isUnordered(0)
              ? ((List<?>) keys.get(0)).stream().collect(groupingBy(each -> each, counting()))
              : keys);
    } else if (value instanceof Value.Real real) {
      return real.value() + 0.0;
    } else if (value instanceof Value.Whole whole
        && whole.value() >= -(1L << 53)
        && whole.value() <= 1L << 53) {
      return (double) whole.value();
    }
    return value instanceof Value.Absent ? Value.Absent.UNSET : value;
  }
}
