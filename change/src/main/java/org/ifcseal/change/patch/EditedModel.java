package org.ifcseal.change.patch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** A model that is being edited: its base, with some records changed and more added after them. */
public final class EditedModel {
  private static final long HIGHEST = 1L << 62;

  final Snapshot base;
  private final Map<Integer, Entry> entries = new HashMap<>();

  /**
   * Above every number that the base has or refers to. It is left unused, for dangling references.
   */
  private final long unused;

  private final BitSet opened = new BitSet();
  private int size;

  /** A link that a record holds. */
  record Held(int link, int rank) {}

  /** A record that differs from the base. */
  public static final class Entry {
    public String keyword = "";
    public List<Value> values = new ArrayList<>();
    List<Held> links = new ArrayList<>();

    /** The attribute that names its holders, or -1. */
    int holder = -1;
  }

  public EditedModel(Snapshot base) {
    this.base = base;
    size = base.records.size();
    unused = base.records.highestMentioned() + 1;
    if (unused > HIGHEST) {
      throw new PatchMismatchException("no record numbers are left");
    }
  }

  public int size() {
    return size;
  }

  boolean isNew(int record) {
    return record >= base.records.size();
  }

  /** Null for a record that is as in the base. */
  @Nullable Entry changed(int record) {
    return (isNew(record) || opened.get(record)) ? entries.get(record) : null;
  }

  /** A record, to be changed in place. */
  public Entry open(int record) {
    opened.set(record);
    return entries.computeIfAbsent(record, this::read);
  }

  private Entry read(int record) {
    Entry entry = new Entry();
    entry.keyword = keyword(record);
    entry.values = new ArrayList<>(values(record));
    entry.links = new ArrayList<>(links(record));
    entry.holder = holder(record);
    return entry;
  }

  public int add() {
    entries.put(size, new Entry());
    return size++;
  }

  int copy(int record) {
    entries.put(size, read(record));
    return size++;
  }

  public String keyword(int record) {
    Entry entry = changed(record);
    return entry == null ? base.records.keyword(record) : entry.keyword;
  }

  @Nullable Entity entity(int record) {
    Entry entry = changed(record);
    return entry == null || (!isNew(record) && entry.keyword.equals(base.records.keyword(record)))
        ? base.model.entity(record)
        : base.model.schema().entity(entry.keyword);
  }

  public List<Value> values(int record) {
    Entry entry = changed(record);
    return entry == null ? base.records.attributes(record) : entry.values;
  }

  List<Held> links(int record) {
    Entry entry = changed(record);
    if (entry != null) {
      return entry.links;
    }
    List<Nodes.Share> held = base.held(record);
    if (held.isEmpty()) {
      return List.of();
    }
    List<Held> links = new ArrayList<>(held.size());
    for (Nodes.Share share : held) {
      links.add(new Held(share.link(), share.rank()));
    }
    return links;
  }

  int holder(int record) {
    Entry entry = changed(record);
    return entry == null ? base.holder(record) : entry.holder;
  }

  public long number(int record) {
    return isNew(record) ? unused + 1 + record - base.records.size() : base.records.number(record);
  }

  public Value reference(int record) {
    return new Value.Reference(record == Records.NONE ? unused : number(record));
  }

  int target(Value value) {
    return value instanceof Value.Reference reference && reference.number() > unused
        ? (int) (reference.number() - unused - 1) + base.records.size()
        : base.records.target(value);
  }

  /** Passes the records that a record leads to, its holders aside. */
  void targets(int record, IntConsumer each) {
    Entry entry = changed(record);
    int holder = holder(record);
    if (entry == null) {
      base.records.references(
          record, holder < 0 ? any -> true : attribute -> attribute != holder, each);
      return;
    }
    for (int i = 0; i < entry.values.size(); i++) {
      if (i != holder) {
        entry
            .values
            .get(i)
            .forReferences(
                reference -> {
                  if (target(reference) != Records.NONE) {
                    each.accept(target(reference));
                  }
                });
      }
    }
  }
}
