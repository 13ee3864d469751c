package org.ifcseal.change.patch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;

/** Decides which records of a draft the result has, and gives each link its holders. */
public final class ResultBuilder {
  private final EditedModel draft;
  private final Snapshot base;
  private final Map<Name, Integer> resolved;
  private final BitSet kept = new BitSet();
  private final Ints toVisit = new Ints();
  private final Map<Integer, List<Holder>> holders = new HashMap<>();
  private final List<Integer> stillUsed;

  private record Holder(int rank, int record) {}

  /**
   * Does the work.
   *
   * @param resolved the record for each name that was used
   */
  ResultBuilder(
      EditedModel draft,
      Collection<Integer> objects,
      Collection<Integer> deleted,
      Map<Name, Integer> resolved,
      List<Name> standing,
      List<Name> loose) {
    this.draft = draft;
    this.resolved = resolved;
    base = draft.base;
    objects.forEach(this::keep);
    Arrays.stream(base.model.all("IfcOwnerHistory")).forEach(this::keep);
    pick(standing).forEach(this::keep);
    visit(record -> {});
    separate();
    keepLoose(loose);
    stillUsed = deleted.stream().filter(kept::get).sorted().toList();
  }

  /** The deleted objects that stay, because something refers to them. */
  public List<Integer> stillUsed() {
    return stillUsed;
  }

  private void keep(int record) {
    if (!kept.get(record)) {
      kept.set(record);
      toVisit.add(record);
    }
  }

  private void visit(IntConsumer first) {
    IntConsumer keep = this::keep;
    while (toVisit.size() > 0) {
      int record = toVisit.pop();
      first.accept(record);
      draft.targets(record, keep);
      List<EditedModel.Held> links = draft.links(record);
      for (int i = 0; i < links.size(); i++) {
        EditedModel.Held held = links.get(i);
        int link =
            kept.get(held.link()) && !listsHolders(held.link())
                ? draft.copy(held.link())
                : held.link();
        if (draft.size() > 4L * (base.records.size() + resolved.size()) + 1_000_000) {
          throw new PatchMismatchException("its links hold one another without end");
        }
        holders
            .computeIfAbsent(link, any -> new ArrayList<>(1))
            .add(new Holder(held.rank(), record));
        keep(link);
      }
    }
  }

  private boolean listsHolders(int link) {
    Entity entity = draft.entity(link);
    if (entity == null || draft.holder(link) < 0) {
      throw new PatchMismatchException("a record is held that is no link");
    }
    return !entity.attributes().get(draft.holder(link)).type().aggregates().isEmpty();
  }

  /** A record of its own for each name, none of which is kept so far. */
  private List<Integer> pick(List<Name> names) {
    Map<Name, Iterator<Integer>> candidates = new HashMap<>();
    List<Integer> picked = new ArrayList<>();
    for (Name name : names) {
      int first = requireNonNull(resolved.get(name));
      Iterator<Integer> free =
          candidates.computeIfAbsent(
              name,
              any ->
                  IntStream.concat(Arrays.stream(base.named(name)), IntStream.of(first))
                      .distinct()
                      .filter(record -> !kept.get(record))
                      .boxed()
                      .toList()
                      .iterator());
      picked.add(free.hasNext() ? free.next() : draft.copy(first));
    }
    return picked;
  }

  /**
   * Each loose record counts in the digest, so one must not bring along a twin of a record that is
   * kept.
   */
  private void keepLoose(List<Name> names) {
    Map<Integer, Name> nameOf = new HashMap<>();
    resolved.forEach((name, record) -> nameOf.put(record, name));
    Map<Name, Integer> twins = new HashMap<>();
    List<Integer> picked = pick(names);
    for (int i = 0; i < picked.size(); i++) {
      twins.putIfAbsent(names.get(i), picked.get(i));
      keep(picked.get(i));
    }
    IntUnaryOperator twin =
        record -> {
          if (record == Records.NONE || kept.get(record)) {
            return record;
          }
          Name name =
              draft.isNew(record) || !base.nodes.hasDigest(record) || base.model.isObject(record)
                  ? nameOf.get(record)
                  : base.name(record);
          return name == null
              ? record
              : twins.computeIfAbsent(
                  name,
                  any ->
                      Arrays.stream(base.named(name)).filter(kept::get).findFirst().orElse(record));
        };
    visit(
        record -> {
          List<Value> values = draft.values(record);
          for (int i = 0; i < values.size(); i++) {
            Value value =
                values
                    .get(i)
                    .withReferences(
                        each ->
                            draft.target(each) == Records.NONE
                                ? each
                                : draft.reference(twin.applyAsInt(draft.target(each))));
            if (i != draft.holder(record) && !value.equals(values.get(i))) {
              draft.open(record).values.set(i, value);
            }
          }
        });
  }

  /**
   * Equal content has one name, but the schema lets some records have just one user. Such users get
   * copies.
   */
  private void separate() {
    if (base.model.schema().label().startsWith("IFC2")) {
      separate("IfcProduct", "ObjectPlacement");
      separate("IfcProduct", "Representation");
      separate("IfcTypeObject", "HasPropertySets");
    }
    separate("IfcProductRepresentation", "Representations");
    separate("IfcRepresentationMap", "MappedRepresentation");
  }

  private void separate(String type, String attribute) {
    int[] all =
        IntStream.concat(
                Arrays.stream(base.model.all(type)),
                IntStream.range(base.records.size(), draft.size()))
            .filter(kept::get)
            .toArray();
    int[] changed =
        Arrays.stream(all)
            .filter(record -> draft.changed(record) != null && isA(record, type))
            .toArray();
    BitSet used = new BitSet();
    for (int i = 0; i < all.length && changed.length > 0; i++) {
      if (draft.changed(all[i]) == null) {
        for (int target : base.model.targets(all[i], attribute)) {
          used.set(target);
        }
      }
    }
    for (int record : changed) {
      List<Value> values = draft.open(record).values;
      int position = requireNonNull(draft.entity(record)).position(attribute);
      if (position >= 0 && position < values.size()) {
        Value before =
            draft.isNew(record) ? Value.Absent.UNSET : base.records.attribute(record, position);
        boolean asInBase = before.equals(values.get(position));
        values.set(
            position, values.get(position).withReferences(each -> own(each, used, asInBase)));
      }
    }
    visit(record -> {});
  }

  private boolean isA(int record, String type) {
    Entity entity = draft.entity(record);
    return entity != null && entity.isA(type);
  }

  private Value own(Value reference, BitSet used, boolean asInBase) {
    int target = draft.target(reference);
    if (target == Records.NONE) {
      return reference;
    }
    boolean shareable =
        asInBase
            || (!draft.isNew(target) && (base.model.isObject(target) || base.isOpaque(target)));
    int own = used.get(target) && !shareable ? draft.copy(target) : target;
    used.set(own);
    keep(own);
    return draft.reference(own);
  }

  /**
   * The result. What digests leave out is kept from the base where it can be, and else made up from
   * a seed.
   */
  public Model build(String seed) throws SyntaxException {
    Set<Value> ids = new HashSet<>();
    if (draft.size() > base.records.size()) {
      for (int root : base.model.all("IfcRoot")) {
        if (kept.get(root)) {
          ids.add(base.records.attribute(root, 0));
        }
      }
    }
    int[] histories = base.model.all("IfcOwnerHistory");
    holders.forEach(this::nameHolders);
    Records.Builder records = new Records.Builder();
    for (int record = kept.nextSetBit(0); record >= 0; record = kept.nextSetBit(record + 1)) {
      EditedModel.Entry entry = draft.changed(record);
      if (entry == null) {
        records.copy(base.records, record);
        continue;
      }
      Entity entity = draft.entity(record);
      if (entity != null && entity.isA("IfcRoot") && entry.values.size() > 1) {
        Value id = entry.values.get(0);
        if (draft.isNew(record)
            && !entity.isA("IfcObjectDefinition")
            && (id instanceof Value.Absent || !ids.add(id))) {
          entry.values.set(
              0,
              new Value.Text(
                  GlobalIds.of(UUID.nameUUIDFromBytes((seed + record).getBytes(UTF_8)))));
        }
        if (entry.values.get(1) instanceof Value.Absent && histories.length > 0) {
          entry.values.set(1, draft.reference(histories[0]));
        }
      }
      records.add(draft.number(record), entry.keyword, entry.values);
    }
    return new Model(records.build(), base.model.schema());
  }

  private void nameHolders(int link, List<Holder> all) {
    Holder first = all.get(0);
    if (all.size() == 1
        && draft.changed(link) == null
        && isOnly(first.record(), base.records.attribute(link, draft.holder(link)))) {
      return;
    }
    all.sort(Comparator.comparingInt(Holder::rank).thenComparingInt(Holder::record));
    List<Value> members =
        new ArrayList<>(all.stream().map(holder -> draft.reference(holder.record())).toList());
    int attribute = draft.holder(link);
    List<Value> before = draft.values(link).get(attribute).members();
    before.stream().filter(member -> draft.target(member) == Records.NONE).forEach(members::add);
    boolean same =
        all.get(0).rank() > 0
            ? members.equals(before)
            : members.size() == before.size()
                && new HashSet<>(members).equals(new HashSet<>(before));
    if (!same) {
      draft
          .open(link)
          .values
          .set(attribute, listsHolders(link) ? new Value.Aggregate(members) : members.get(0));
    }
  }

  private boolean isOnly(int holder, Value members) {
    List<Value> all = members.members();
    return all.size() == 1
        && all.get(0) instanceof Value.Reference
        && draft.target(all.get(0)) == holder;
  }
}
