package org.ifcseal.change.patch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.format.ChangesWriter;
import org.ifcseal.change.format.Definition;
import org.ifcseal.change.format.NameChange;
import org.ifcseal.change.format.Patch;
import org.ifcseal.change.format.StatedValue;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Slot;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * Carries a record's changes out on a model. A record that others use is copied before it is
 * edited.
 */
public final class PatchApplier {
  private final Snapshot base;
  private final ChangeTables changes;
  private final EditedModel draft;
  private final Map<String, Integer> objects;
  private final Map<Name, Integer> resolved = new HashMap<>();

  /** For each name that an edit of another record gives, the name of that edit. */
  private final Map<Name, NameChange> results = new HashMap<>();

  private final IdentityHashMap<Patch.Parts, Map<Integer, Integer>> copies =
      new IdentityHashMap<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();

  public PatchApplier(Snapshot base, ChangeTables changes) {
    this.base = base;
    this.changes = changes;
    draft = new EditedModel(base);
    objects = new LinkedHashMap<>(base.objects());
  }

  /** Does the work, and returns what is left to decide which records the result has. */
  public ResultBuilder run() {
    Map<String, Integer> deleted = placeObjects();
    changes.copy().keySet().forEach(change -> results.put(change.after(), change));
    changes.shared().keySet().forEach(change -> results.put(change.after(), change));
    changes
        .shared()
        .forEach((change, edit) -> within(change, () -> editAll(change.before(), edit)));
    changes
        .modify()
        .forEach(
            (change, edit) -> {
              int object = object(base.objects(), change.before().tag());
              within(change, () -> edit(object, draft.open(object), edit));
            });
    List<Name> standing = roots(base.standing(), changes.standing());
    List<Name> loose = roots(base.loose(), changes.loose());
    standing.forEach(this::resolve);
    loose.forEach(this::resolve);
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
    return new ResultBuilder(draft, objects.values(), deleted.values(), resolved, standing, loose);
  }

  /** Does a part of the work, and adds its place to a mismatch. */
  private static void within(Object place, Runnable part) {
    try {
      part.run();
    } catch (PatchMismatchException e) {
      throw new PatchMismatchException(
          "in " + Display.cut(place.toString()) + ", " + e.getMessage(), e);
    }
  }

  private void editAll(Name name, Patch.Parts edit) {
    for (int node : existing(name)) {
      int record = base.nodes.recordOf(node);
      edit(record, draft.open(record), edit);
    }
  }

  /**
   * Gives each object of the result its record, and returns those that go. One that changes class
   * keeps its record.
   */
  private Map<String, Integer> placeObjects() {
    Map<String, Integer> deleted = new HashMap<>();
    for (Name name : changes.delete().keySet()) {
      if (base.isObject(name)) {
        deleted.put(name.tag(), object(base.objects(), name.tag()));
        objects.remove(name.tag());
      }
    }
    List<NameChange> renamed =
        changes.modify().keySet().stream().filter(NameChange::changesTag).toList();
    renamed.forEach(change -> objects.remove(change.before().tag()));
    renamed.forEach(
        change -> objects.put(change.tagAfter(), object(base.objects(), change.before().tag())));
    changes
        .insert()
        .forEach(
            (name, definition) -> {
              if (base.isObject(name)) {
                Integer replaced = deleted.remove(name.tag());
                int object = replaced == null ? draft.add() : replaced;
                objects.put(name.tag(), object);
                pending.add(() -> within(name, () -> define(object, name, definition)));
              }
            });
    return deleted;
  }

  private static int object(Map<String, Integer> among, String key) {
    Integer object = among.get(key);
    if (object == null) {
      throw new PatchMismatchException("there is no object " + Display.cut(key));
    }
    return object;
  }

  private List<Name> roots(int[] before, Patch.Members edit) {
    Unpaired<Name> left =
        new Unpaired<>(Arrays.stream(before).mapToObj(base::name).toList(), names(edit.deleted()));
    left.cancel(name -> name, name -> name, (one, other) -> true);
    return Stream.concat(left.old().stream(), names(edit.inserted()).stream()).toList();
  }

  private static List<Name> names(List<StatedValue> references) {
    return references.stream().map(each -> ((StatedValue.RecordRef) each).name()).toList();
  }

  private int[] existing(Name name) {
    int[] nodes = base.named(name);
    if (nodes.length == 0) {
      throw missing(name);
    }
    return nodes;
  }

  private static PatchMismatchException missing(Name name) {
    return new PatchMismatchException("there is no record " + Display.cut(name.toString()));
  }

  /**
   * The record for a name. One that must be made is filled in later, so that cycles and long chains
   * work.
   */
  private int resolve(Name name) {
    Integer known = resolved.get(name);
    if (known != null) {
      return known;
    }
    NameChange change = results.get(name);
    Definition definition = changes.insert().get(name);
    int record;
    if (base.named(name).length > 0) {
      record = asHeld(inUse(name), base.nodes.ownerAttribute(existing(name)[0]));
    } else if (change != null && changes.shared().containsKey(change)) {
      record = inUse(change.before());
    } else if (change != null) {
      int original = inUse(change.before());
      Patch.Parts edit = requireNonNull(changes.copy().get(change));
      record = draft.copy(original);
      pending.add(() -> within(change, () -> edit(original, draft.open(record), edit)));
    } else if (definition != null) {
      record = draft.add();
      pending.add(() -> within(name, () -> define(record, name, definition)));
    } else {
      throw missing(name);
    }
    resolved.put(name, record);
    return record;
  }

  /** Of the base's records with a name, one that an object uses if there is any. */
  private int inUse(Name name) {
    int[] records = Arrays.stream(existing(name)).map(base.nodes::recordOf).toArray();
    return Arrays.stream(records)
        .filter(record -> !base.nodes.isLoose(record))
        .findFirst()
        .orElse(records[0]);
  }

  /** The base may have a link's view only as part of a link that nothing holds. */
  private int asHeld(int record, int attribute) {
    if (attribute < 0 || base.holder(record) == attribute) {
      return record;
    }
    int copy = draft.copy(record);
    draft.open(copy).holder = attribute;
    draft.open(copy).values.set(attribute, Value.Absent.UNSET);
    return copy;
  }

  private Value read(StatedValue value) {
    return value.resolve(reference -> draft.reference(target(reference)));
  }

  private int target(StatedValue reference) {
    if (reference instanceof StatedValue.ObjectRef object) {
      return object(objects.containsKey(object.key()) ? objects : base.objects(), object.key());
    }
    return reference instanceof StatedValue.RecordRef record
        ? resolve(record.name())
        : Records.NONE;
  }

  private EditedModel.Held held(StatedValue link) {
    StatedValue.RecordRef view = (StatedValue.RecordRef) link;
    return new EditedModel.Held(resolve(view.name()), view.rank());
  }

  private static int position(Slot slot, @Nullable Entity entity, int count) {
    int position = slot.positionIn(entity);
    if (position < 0 || position >= count) {
      throw new PatchMismatchException("there is no attribute " + Display.cut(slot.toString()));
    }
    return position;
  }

  private void define(int record, Name name, Definition definition) {
    Entity entity = base.model.schema().entity(name.type());
    List<Entity.Attribute> declared = entity == null ? List.of() : entity.attributes();
    if (entity == null && definition.count() == null) {
      throw new PatchMismatchException("the number of attributes is missing");
    }
    int count = requireNonNullElse(definition.count(), declared.size());
    EditedModel.Entry entry = draft.open(record);
    entry.keyword = name.type().toUpperCase(Locale.ROOT);
    entry.holder = definition.holder() == null ? -1 : position(definition.holder(), entity, count);
    entry.links = new ArrayList<>(definition.links().stream().map(this::held).toList());
    entry.values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      StatedValue value = definition.attributes().get(Slot.of(entity, i));
      boolean derived = i < declared.size() && declared.get(i).derived();
      entry.values.add(
          value != null ? read(value) : derived ? Value.Absent.DERIVED : Value.Absent.UNSET);
    }
  }

  /** Edits an entry that is still as a record of the base is. */
  private void edit(int record, EditedModel.Entry entry, Patch.Parts edit) {
    edit.slots()
        .forEach(
            (slot, patch) -> {
              int position = position(slot, base.model.entity(record), entry.values.size());
              entry.values.set(
                  position,
                  value(entry.values.get(position), patch, base.type(record, position), 0));
            });
    if (!edit.links().isEmpty()) {
      entry.links =
          set(
              base.held(record),
              edit.links(),
              share -> new StatedValue.RecordRef(base.name(share.view()), share.rank()),
              (share, change) ->
                  new EditedModel.Held(
                      change == null ? share.link() : edited(share.link(), change), share.rank()),
              this::held);
    }
  }

  /**
   * A copy of a record with an edit. Users that shared the record and have the same edit share the
   * copy.
   */
  private int edited(int record, Patch.Parts edit) {
    if (record == Records.NONE || base.model.isObject(record)) {
      throw new PatchMismatchException("an edit leads to no record");
    } else if (edit.inPlace()) {
      editAll(base.name(record), edit);
      return record;
    }
    Map<Integer, Integer> made = copies.computeIfAbsent(edit, any -> new HashMap<>(2));
    Integer copy = made.get(record);
    if (copy == null) {
      copy = draft.copy(record);
      edit(record, draft.open(copy), edit);
      made.put(record, copy);
    }
    return copy;
  }

  private Value value(Value value, Patch patch, Type type, int level) {
    if (patch instanceof Patch.Swap swap) {
      expect(StatedValue.of(base, value), swap.old());
      return read(swap.now());
    } else if (patch.isEmpty()) {
      return value;
    } else if (value instanceof Value.Aggregate aggregate) {
      return new Value.Aggregate(items(aggregate.items(), patch, type, level));
    } else if (patch instanceof Patch.Parts parts) {
      return draft.reference(edited(base.records.target(value), parts));
    }
    throw new PatchMismatchException("a single value is edited as a list or a set");
  }

  private List<Value> items(List<Value> before, Patch patch, Type type, int level) {
    if (type.isUnordered(level) != (patch instanceof Patch.Members)) {
      throw new PatchMismatchException("a list is edited as a set, or a set as a list");
    } else if (patch instanceof Patch.Members members) {
      return set(
          before,
          members,
          member -> StatedValue.of(base, member),
          (member, change) ->
              change == null
                  ? member
                  : draft.reference(edited(base.records.target(member), change)),
          this::read);
    }
    List<Value> items = new ArrayList<>(before);
    if (patch instanceof Patch.Splice splice) {
      if (splice.at() > items.size() - splice.deleted().size()) {
        throw new PatchMismatchException("a list has only " + items.size() + " items");
      }
      List<Value> run = items.subList(splice.at(), splice.at() + splice.deleted().size());
      expect(
          new StatedValue.Items(StatedValue.of(base, run)),
          new StatedValue.Items(splice.deleted()));
      run.clear();
      items.addAll(splice.at(), splice.inserted().stream().map(this::read).toList());
    } else if (patch instanceof Patch.Parts parts) {
      parts
          .slots()
          .forEach(
              (slot, each) -> {
                int index = position(slot, null, items.size());
                items.set(index, value(items.get(index), each, type, level + 1));
              });
    }
    return items;
  }

  /** Gives what a member that stays becomes, with its edit if it has one. */
  @FunctionalInterface
  private interface Staying<T, R> {
    R apply(T member, Patch.@Nullable Parts edit);
  }

  private <T, R> List<R> set(
      List<T> members,
      Patch.Members edit,
      Function<T, StatedValue> state,
      Staying<T, R> staying,
      Function<StatedValue, R> inserted) {
    Map<String, Integer> deleted = new HashMap<>();
    edit.deleted().forEach(each -> deleted.merge(each.key(), 1, Integer::sum));
    Map<Name, Deque<Patch.Parts>> edits = new HashMap<>();
    edit.edited()
        .forEach(
            (change, each) ->
                edits.computeIfAbsent(change.before(), any -> new ArrayDeque<>(1)).add(each));
    List<R> result = new ArrayList<>();
    for (T member : members) {
      StatedValue stated = state.apply(member);
      if (deleted.isEmpty() || deleted.merge(stated.key(), -1, Integer::sum) < 0) {
        Deque<Patch.Parts> own =
            stated instanceof StatedValue.RecordRef record ? edits.get(record.name()) : null;
        result.add(staying.apply(member, own == null ? null : own.poll()));
      }
    }
    if (deleted.values().stream().anyMatch(left -> left > 0)
        || edits.values().stream().anyMatch(left -> !left.isEmpty())) {
      throw new PatchMismatchException("a set lacks a member that is edited or deleted");
    }
    edit.inserted().forEach(each -> result.add(inserted.apply(each)));
    return result;
  }

  private static void expect(StatedValue found, StatedValue stated) {
    if (!found.key().equals(stated.key())) {
      throw new PatchMismatchException(
          "an old value is given as "
              + Display.cut(ChangesWriter.text(stated))
              + ", but is "
              + Display.cut(ChangesWriter.text(found)));
    }
  }
}
