package org.ifcseal.change.patch;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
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
import org.ifcseal.change.snapshot.Names;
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
  private static final int MOST_ATTRIBUTES = 100_000;

  private final Snapshot base;
  private final JsonObject changes;
  private final EditedModel draft;
  private final Map<String, Integer> objects;
  private final Map<String, Integer> resolved = new HashMap<>();

  /** For each name that an edit of another record gives, the name of that edit. */
  private final Map<String, String> results = new HashMap<>();

  private final IdentityHashMap<JsonObject, Map<Integer, Integer>> copies = new IdentityHashMap<>();

  private final Deque<Runnable> pending = new ArrayDeque<>();

  public PatchApplier(Snapshot base, JsonObject changes) {
    this.base = base;
    this.changes = changes;

    draft = new EditedModel(base);
    objects = new LinkedHashMap<>(base.objects());
  }

  /** Does the work, and returns what is left to decide which records the result has. */
  public ResultBuilder run() {
    Map<String, Integer> deleted = placeObjects();
    for (String kind : List.of(Names.COPY, Names.SHARED)) {
      table(kind).keySet().forEach(change -> results.put(Names.after(change), change));
    }
    table(Names.SHARED)
        .asMap()
        .forEach(
            (change, edit) ->
                within(change, () -> editAll(Names.before(change), JsonValues.object(edit))));
    table(Names.MODIFY)
        .asMap()
        .forEach(
            (change, edit) -> {
              int object = object(base.objects(), Names.tag(Names.before(change)));
              within(change, () -> edit(object, draft.open(object), JsonValues.object(edit)));
            });
    List<String> standing = roots(base.standing(), Names.STANDING);
    List<String> loose = roots(base.loose(), Names.LOOSE);
    standing.forEach(this::resolve);
    loose.forEach(this::resolve);
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
    return new ResultBuilder(draft, objects.values(), deleted.values(), resolved, standing, loose);
  }

  /** Does a part of the work, and adds its place to a misfit. */
  private static void within(String place, Runnable part) {
    try {
      part.run();
    } catch (PatchMismatchException e) {
      throw new PatchMismatchException("in " + Display.cut(place) + ", " + e.getMessage(), e);
    }
  }

  private void editAll(String name, JsonObject edit) {
    for (int node : existing(name)) {
      int record = base.nodes.recordOf(node);
      edit(record, draft.open(record), edit);
    }
  }

  private JsonObject table(String name) {
    return JsonValues.table(changes, name);
  }

  /**
   * Gives each object of the result its record, and returns those that go. One that changes class
   * keeps its record.
   */
  private Map<String, Integer> placeObjects() {
    Map<String, Integer> deleted = new HashMap<>();
    for (String name : table(Names.DELETE).keySet()) {
      if (base.isObject(name)) {
        deleted.put(Names.tag(name), object(base.objects(), Names.tag(name)));
        objects.remove(Names.tag(name));
      }
    }
    List<String> renamed =
        table(Names.MODIFY).keySet().stream().filter(change -> change.contains(">")).toList();
    renamed.forEach(change -> objects.remove(Names.tag(Names.before(change))));
    renamed.forEach(
        change ->
            objects.put(
                Names.tag(Names.after(change)),
                object(base.objects(), Names.tag(Names.before(change)))));
    for (String name : table(Names.INSERT).keySet()) {
      if (base.isObject(name)) {
        Integer replaced = deleted.remove(Names.tag(name));
        int object = replaced == null ? draft.add() : replaced;
        objects.put(Names.tag(name), object);
        pending.add(() -> within(name, () -> define(object, name)));
      }
    }
    return deleted;
  }

  private static int object(Map<String, Integer> among, String key) {
    Integer object = among.get(key);
    if (object == null) {
      throw new PatchMismatchException("there is no object " + key);
    }
    return object;
  }

  private List<String> roots(int[] before, String kind) {
    Unpaired<String> left =
        new Unpaired<>(
            Arrays.stream(before).mapToObj(base::name).toList(),
            names(JsonValues.list(table(kind), Names.DELETE)));
    left.cancel(name -> name, name -> name, (one, other) -> true);
    return Stream.concat(
            left.old().stream(), names(JsonValues.list(table(kind), Names.INSERT)).stream())
        .toList();
  }

  private static List<String> names(List<JsonElement> references) {
    return references.stream()
        .map(each -> JsonValues.text(JsonValues.object(each).get(Names.REF)))
        .toList();
  }

  private int[] existing(String name) {
    int[] nodes = base.named(name);
    if (nodes.length == 0) {
      throw new PatchMismatchException("there is no record " + name);
    }
    return nodes;
  }

  /**
   * The record for a name. One that must be made is filled in later, so that cycles and long chains
   * work.
   */
  private int resolve(String name) {
    Integer known = resolved.get(name);
    if (known != null) {
      return known;
    }
    String change = results.get(name);
    int record;
    if (base.named(name).length > 0) {
      record = asHeld(inUse(name), base.nodes.ownerAttribute(existing(name)[0]));
    } else if (change != null && table(Names.SHARED).has(change)) {
      record = inUse(Names.before(change));
    } else if (change != null) {
      int original = inUse(Names.before(change));
      record = draft.copy(original);
      pending.add(
          () ->
              within(
                  change,
                  () ->
                      edit(
                          original,
                          draft.open(record),
                          JsonValues.table(table(Names.COPY), change))));
    } else if (table(Names.INSERT).has(name)) {
      record = draft.add();
      pending.add(() -> within(name, () -> define(record, name)));
    } else {
      throw new PatchMismatchException("there is no record " + name);
    }
    resolved.put(name, record);
    return record;
  }

  /** Of the base's records with a name, one that an object uses if there is any. */
  private int inUse(String name) {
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

  private Value read(JsonElement json) {
    return JsonValues.read(json, this::reference);
  }

  private Value reference(JsonObject json) {
    if (json.has(Names.OBJECT)) {
      String key = JsonValues.text(json.get(Names.OBJECT));
      return draft.reference(object(objects.containsKey(key) ? objects : base.objects(), key));
    }
    return draft.reference(
        json.get(Names.REF).isJsonNull()
            ? Records.NONE
            : resolve(JsonValues.text(json.get(Names.REF))));
  }

  private EditedModel.Held held(JsonElement json) {
    JsonObject link = JsonValues.object(json);
    return new EditedModel.Held(
        resolve(JsonValues.text(link.get(Names.REF))),
        link.has(Names.RANK) ? number(link, Names.RANK, Integer.MAX_VALUE) : 0);
  }

  private static int number(JsonObject json, String member, int limit) {
    return JsonValues.index(JsonValues.text(json.get(member)), limit);
  }

  private void define(int record, String name) {
    JsonObject json = JsonValues.table(table(Names.INSERT), name);
    Entity entity = base.model.schema().entity(Names.type(name));
    int count =
        json.has(Names.COUNT) || entity == null
            ? number(json, Names.COUNT, Integer.MAX_VALUE)
            : entity.attributes().size();
    if (count > MOST_ATTRIBUTES) {
      throw new PatchMismatchException(name + " has too many attributes");
    }
    EditedModel.Entry entry = draft.open(record);
    entry.keyword = JsonValues.word(Names.type(name).toUpperCase(Locale.ROOT));
    entry.holder =
        json.has(Names.HOLDER)
            ? Names.position(entity, JsonValues.text(json.get(Names.HOLDER)), count)
            : -1;
    entry.links =
        new ArrayList<>(JsonValues.list(json, Names.LINKS).stream().map(this::held).toList());
    entry.values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      JsonElement value = json.get(Names.attribute(entity, i));
      boolean derived =
          entity != null && i < entity.attributes().size() && entity.attributes().get(i).derived();
      entry.values.add(
          value != null ? read(value) : derived ? Value.Absent.DERIVED : Value.Absent.UNSET);
    }
  }

  /** Edits an entry that is still as a record of the base is. */
  private void edit(int record, EditedModel.Entry entry, JsonObject edit) {
    edit.asMap()
        .forEach(
            (attribute, each) -> {
              if (attribute.equals(Names.LINKS)) {
                entry.links =
                    set(
                        base.held(record),
                        JsonValues.object(each),
                        share -> JsonValues.link(base, share.view(), share.rank()),
                        (share, change) ->
                            new EditedModel.Held(
                                change == null ? share.link() : edited(share.link(), change),
                                share.rank()),
                        this::held);
              } else if (!attribute.equals(Names.IN_PLACE)) {
                int position =
                    Names.position(base.model.entity(record), attribute, entry.values.size());
                entry.values.set(
                    position,
                    value(entry.values.get(position), each, base.type(record, position), 0));
              }
            });
  }

  /**
   * A copy of a record with an edit. Users that shared the record and have the same edit share the
   * copy.
   */
  private int edited(int record, JsonObject edit) {
    if (record == Records.NONE) {
      throw new PatchMismatchException("an edit leads to no record");
    } else if (edit.has(Names.IN_PLACE)) {
      editAll(base.name(record), edit);
      return record;
    }
    Map<Integer, Integer> made = copies.computeIfAbsent(edit, any -> new HashMap<>(2));
    Integer copy = made.get(record);
    if (copy == null) {
      if (base.model.isObject(record)) {
        throw new PatchMismatchException("an edit leads to no record");
      }
      copy = draft.copy(record);
      edit(record, draft.open(copy), edit);
      made.put(record, copy);
    }
    return copy;
  }

  private Value value(Value value, JsonElement edit, Type type, int level) {
    if (edit instanceof JsonArray swap && swap.size() == 2) {
      expect(JsonValues.write(base, value), swap.get(0));
      return read(swap.get(1));
    }
    if (!(edit instanceof JsonObject json)) {
      throw JsonValues.unexpected(edit, "an edit");
    }
    if (!(value instanceof Value.Aggregate aggregate)) {
      return draft.reference(edited(base.records.target(value), json));
    }
    if (type.isUnordered(level)) {
      return new Value.Aggregate(
          set(
              aggregate.items(),
              json,
              member -> JsonValues.write(base, member),
              (member, change) ->
                  change == null
                      ? member
                      : draft.reference(edited(base.records.target(member), change)),
              this::read));
    }
    List<Value> items = new ArrayList<>(aggregate.items());
    if (json.has(Names.AT)) {
      int length = JsonValues.list(json, Names.DELETE).size();
      int at = number(json, Names.AT, items.size() - length + 1);
      List<Value> run = items.subList(at, at + length);
      expect(
          JsonValues.write(base, run),
          json.has(Names.DELETE) ? json.get(Names.DELETE) : new JsonArray());
      run.clear();
      items.addAll(at, JsonValues.list(json, Names.INSERT).stream().map(this::read).toList());
    } else {
      json.asMap()
          .forEach(
              (digits, each) -> {
                int index = JsonValues.index(digits, items.size());
                items.set(index, value(items.get(index), each, type, level + 1));
              });
    }
    return new Value.Aggregate(items);
  }

  /** Gives what a member that stays becomes, with its edit if it has one. */
  @FunctionalInterface
  private interface Staying<T, R> {
    R apply(T member, @Nullable JsonObject edit);
  }

  private <T, R> List<R> set(
      List<T> members,
      JsonObject edit,
      Function<T, JsonElement> spell,
      Staying<T, R> staying,
      Function<JsonElement, R> inserted) {
    Map<String, Integer> deleted = new HashMap<>();
    JsonValues.list(edit, Names.DELETE)
        .forEach(each -> deleted.merge(JsonValues.key(each), 1, Integer::sum));
    Map<String, Deque<JsonObject>> edits = new HashMap<>();
    edit.asMap()
        .forEach(
            (change, each) -> {
              if (change.contains("#")) {
                edits
                    .computeIfAbsent(Names.before(change), any -> new ArrayDeque<>(1))
                    .add(JsonValues.object(each));
              }
            });
    List<R> result = new ArrayList<>();
    for (T member : members) {
      JsonElement json = spell.apply(member);
      if (deleted.isEmpty() || deleted.merge(JsonValues.key(json), -1, Integer::sum) < 0) {
        Deque<JsonObject> own =
            json instanceof JsonObject object && object.get(Names.REF) instanceof JsonPrimitive name
                ? edits.get(name.getAsString())
                : null;
        result.add(staying.apply(member, own == null ? null : own.poll()));
      }
    }
    if (deleted.values().stream().anyMatch(left -> left > 0)
        || edits.values().stream().anyMatch(left -> !left.isEmpty())) {
      throw new PatchMismatchException("a set lacks a member that is edited or deleted");
    }
    JsonValues.list(edit, Names.INSERT).forEach(each -> result.add(inserted.apply(each)));
    return result;
  }

  private static void expect(JsonElement found, JsonElement stated) {
    if (!JsonValues.key(found).equals(JsonValues.key(stated))) {
      throw new PatchMismatchException(
          "an old value is given as "
              + Display.cut(stated.toString())
              + ", but is "
              + Display.cut(found.toString()));
    }
  }
}
