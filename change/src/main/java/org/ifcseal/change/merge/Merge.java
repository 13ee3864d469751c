package org.ifcseal.change.merge;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.patch.ChangeTablesBuilder;
import org.ifcseal.change.patch.JsonValues;
import org.ifcseal.change.patch.PatchApplier;
import org.ifcseal.change.patch.PatchMismatchException;
import org.ifcseal.change.patch.ResultBuilder;
import org.ifcseal.change.snapshot.Names;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.text.RemediableException;
import org.jspecify.annotations.Nullable;

/** Joins several authors' records on one base into one change contract. */
public final class Merge {
  private final Snapshot base;
  private final Map<String, Query> owners;
  private final EditMerger merger;
  private final Map<String, Comparison> authors = new LinkedHashMap<>();
  private final List<Version> versions = new ArrayList<>();
  private final Map<String, Map<String, ObjectChange>> described = new HashMap<>();
  private final Map<String, Set<String>> owned = new HashMap<>();
  private final List<Conflict> conflicts = new ArrayList<>();
  private final JsonObject insert = new JsonObject();
  private final JsonObject delete = new JsonObject();
  private final JsonObject modify = new JsonObject();
  private final Set<String> absent = new HashSet<>();

  /**
   * Changes that exclude one another.
   *
   * @param object in words
   * @param place the part of it
   * @param winner the author whose change is in the contract; null if none is
   * @param changes what each author did to the object, in words
   */
  public record Conflict(
      String object,
      String place,
      List<String> authors,
      @Nullable String winner,
      Map<String, String> changes) {}

  /** What merging gave. */
  public record Result(ChangeRecord contract, Comparison comparison, List<Conflict> conflicts) {}

  private record Version(
      String author, Snapshot model, JsonObject changes, ConflictCleanup aftermath) {}

  /** What one author does to one object: the names of its entries in each table, or null. */
  private static final class Deed {
    final Version version;
    @Nullable String deleted;
    @Nullable String inserted;
    @Nullable String modified;

    Deed(Version version) {
      this.version = version;
    }

    JsonElement entry(String table, @Nullable String name) {
      return name == null
          ? JsonNull.INSTANCE
          : JsonValues.table(version.changes(), table).get(name);
    }

    boolean removes() {
      return deleted != null && inserted == null;
    }

    List<Object> content() {
      return Arrays.asList(deleted, inserted, modified, entry(Names.INSERT, inserted));
    }
  }

  /**
   * Starts on a base.
   *
   * @param owners the objects for which an author's word counts in a conflict
   */
  public Merge(Snapshot base, Map<String, Query> owners) {
    this.base = base;
    this.owners = owners;
    merger = new EditMerger(base);
  }

  /** Adds an author's record, which messages call by a name. */
  public void add(String author, ChangeRecord record, String name) throws IfcSealException {
    Snapshot model = record.apply(base, name);
    if (record.replaces()) {
      throw new IfcSealException(name + " replaces the whole model, so it cannot be merged.");
    } else if (authors.containsKey(author)) {
      throw new RemediableException(
          "Two records are by " + author + ".", RemediableException.Remedy.NAME_AUTHORS);
    }
    authors.put(author, new Comparison(base, model));
    Query query = owners.get(author);
    if (query != null) {
      owned.put(
          author,
          Stream.of(base, model)
              .flatMap(each -> new Selection(each.model).idsIn(query).stream())
              .collect(toSet()));
    }
  }

  public Result run() throws IfcSealException {
    Iterator<JsonObject> written =
        ChangeTablesBuilder.byObject(authors.values().stream().map(each -> each.differ).toList())
            .iterator();
    authors.forEach(
        (author, comparison) -> {
          JsonObject own = written.next();
          versions.add(new Version(author, comparison.now(), own, new ConflictCleanup(base, own)));
        });
    List<String> names = List.copyOf(authors.keySet());
    for (String owner : owners.keySet()) {
      if (!names.contains(owner)) {
        throw new IfcSealException(
            "No record is by " + owner + ". Their authors are " + String.join(", ", names) + ".");
      }
    }
    Map<String, Map<String, Deed>> deeds = deeds();
    List<Runnable> edits = new ArrayList<>();
    deeds.forEach((key, byAuthor) -> edits.add(settle(key, List.copyOf(byAuthor.values()))));
    versions.forEach(each -> each.aftermath().restoreLinks());
    edits.forEach(Runnable::run);
    leaveOutUsersOfAbsent(deeds);
    versions.forEach(each -> each.aftermath().dropDebris());
    JsonObject changes = new JsonObject();
    changes.add(Names.INSERT, insert);
    changes.add(Names.DELETE, delete);
    changes.add(Names.MODIFY, modify);
    JsonObject shared = new JsonObject();
    versions.forEach(
        each -> JsonValues.table(each.changes(), Names.SHARED).asMap().forEach(shared::add));
    changes.add(Names.SHARED, shared);
    for (String kind : List.of(Names.LOOSE, Names.STANDING)) {
      List<EditMerger.Claim> claims =
          versions.stream()
              .map(
                  each ->
                      new EditMerger.Claim(
                          each.author(), each.model(), JsonValues.table(each.changes(), kind)))
              .toList();
      changes.add(
          kind,
          merger.merge(
              claims,
              (place, disputing) -> decide("", "The records of no object", place, disputing)));
    }
    try {
      ResultBuilder assembly = new PatchApplier(base, changes).run();
      for (int object : assembly.stillUsed()) {
        List<String> deleting = List.copyOf(requireNonNull(deeds.get(base.key(object))).keySet());
        conflicts.add(
            new Conflict(
                describe(base, object),
                "deleted, but still used by another object",
                deleting,
                null,
                Map.of()));
      }
      Comparison comparison =
          new Comparison(
              base,
              new Snapshot(
                  "the merged model", base.header, assembly.build(base.digest().toString())),
              authors.values());
      return new Result(ChangeRecord.of(comparison, names), comparison, List.copyOf(conflicts));
    } catch (PatchMismatchException | SyntaxException e) {
      throw new IfcSealException("The records cannot be merged: " + e.getMessage() + ".", e);
    }
  }

  /**
   * Sorts the entries about objects by object and author. All other inserted records are just kept
   * at hand.
   */
  private Map<String, Map<String, Deed>> deeds() {
    Map<String, Map<String, Deed>> deeds = new LinkedHashMap<>();
    for (Version version : versions) {
      Function<String, Deed> deed =
          name ->
              deeds
                  .computeIfAbsent(Names.tag(Names.before(name)), any -> new LinkedHashMap<>())
                  .computeIfAbsent(version.author(), any -> new Deed(version));
      JsonValues.table(version.changes(), Names.MODIFY)
          .keySet()
          .forEach(name -> deed.apply(name).modified = name);
      JsonValues.table(version.changes(), Names.DELETE).keySet().stream()
          .filter(base::isObject)
          .forEach(name -> deed.apply(name).deleted = name);
      JsonValues.table(version.changes(), Names.INSERT)
          .asMap()
          .forEach(
              (name, record) -> {
                if (base.isObject(name)) {
                  deed.apply(name).inserted = name;
                } else {
                  insert.add(name, record);
                }
              });
    }
    return deeds;
  }

  /**
   * Decides whether an object comes, goes or stays. Gives the merging of its edits, which must wait
   * until that is known of all.
   */
  private Runnable settle(String key, List<Deed> deeds) {
    Snapshot holder = base.objects().containsKey(key) ? base : deeds.get(0).version.model();
    int object = requireNonNull(holder.objects().get(key));
    EditMerger.Referee referee =
        (place, disputing) -> {
          String winner =
              decide(holder.model.globalId(object), describe(holder, object), place, disputing);
          versions.stream()
              .filter(
                  each ->
                      holder == base
                          && disputing.contains(each.author())
                          && !each.author().equals(winner))
              .forEach(each -> each.aftermath().lose(object));
          return winner;
        };
    List<Deed> standing = deeds;
    if (deeds.stream().anyMatch(each -> each.modified == null)
        && deeds.stream().map(Deed::content).distinct().count() > 1) {
      String winner =
          referee.decide(
              deeds.stream()
                  .map(
                      each ->
                          (each.modified != null
                                  ? "edited"
                                  : each.inserted == null
                                      ? "deleted"
                                      : each.deleted == null ? "added" : "replaced")
                              + " by "
                              + each.version.author())
                  .collect(joining(", ")),
              deeds.stream().map(each -> each.version.author()).toList());
      standing = deeds.stream().filter(each -> each.version.author().equals(winner)).toList();
    }
    if (standing.isEmpty() && !base.objects().containsKey(key)) {
      absent.add(key);
    }
    if (standing.stream().noneMatch(Deed::removes)) {
      deeds.stream().filter(Deed::removes).forEach(each -> each.version.aftermath().undelete(key));
    }
    for (Deed deed : standing) {
      if (deed.deleted != null) {
        delete.add(deed.deleted, new JsonObject());
      }
      if (deed.inserted != null) {
        insert.add(deed.inserted, deed.entry(Names.INSERT, deed.inserted));
      }
      if (deed.modified != null) {
        modify.add(deed.modified, new JsonObject());
      } // so that each author's new GlobalId is known
    }
    List<Deed> editors = standing;
    return () -> mergeEdits(editors, referee);
  }

  private void mergeEdits(List<Deed> standing, EditMerger.Referee referee) {
    String edited = standing.isEmpty() ? null : standing.get(0).modified;
    if (edited != null) {
      modify.add(
          edited,
          merger.merge(
              standing.stream()
                  .map(
                      each ->
                          new EditMerger.Claim(
                              each.version.author(),
                              each.version.model(),
                              each.entry(Names.MODIFY, each.modified)))
                  .toList(),
              referee));
    }
  }

  private @Nullable String decide(
      String globalId, String object, String place, List<String> disputing) {
    List<String> owning =
        disputing.stream()
            .filter(author -> owned.getOrDefault(author, Set.of()).contains(globalId))
            .toList();
    String winner = owning.size() == 1 ? owning.get(0) : null;
    Map<String, String> changes = new LinkedHashMap<>();
    for (String author : disputing) {
      ObjectChange change =
          described
              .computeIfAbsent(
                  author,
                  any ->
                      requireNonNull(authors.get(author)).describe(0).objects().stream()
                          .collect(
                              toMap(
                                  each ->
                                      Objects.requireNonNullElse(each.formerId(), each.globalId()),
                                  each -> each,
                                  (one, other) -> one)))
              .get(globalId);
      if (change != null && !change.changes().isEmpty()) {
        changes.put(author, change.summary(3));
      }
    }
    conflicts.add(new Conflict(object, place, disputing, winner, changes));
    return winner;
  }

  private static String describe(Snapshot model, int object) {
    return Display.object(
        model.model.type(object), model.model.name(object), model.model.globalId(object));
  }

  /** What leads to a new object that is left out must be left out too. */
  private void leaveOutUsersOfAbsent(Map<String, Map<String, Deed>> deeds) {
    for (int before = 0; before < absent.size(); ) {
      before = absent.size();
      for (JsonObject table : List.of(insert, modify)) {
        for (String name : List.copyOf(table.keySet())) {
          if (base.isObject(name) && leadsToAbsent(table.get(name))) {
            table.remove(name);
            String key = Names.tag(Names.before(name));
            if (!base.objects().containsKey(key)) {
              absent.add(key);
            }
            conflicts.add(
                new Conflict(
                    name,
                    "needs a new object that is left out",
                    List.copyOf(requireNonNull(deeds.get(key)).keySet()),
                    null,
                    Map.of()));
          }
        }
      }
    }
  }

  private boolean leadsToAbsent(JsonElement entry) {
    Set<String> seen = new HashSet<>();
    Deque<JsonElement> toVisit = new ArrayDeque<>(List.of(entry));
    while (!toVisit.isEmpty()) {
      JsonElement next = toVisit.pop();
      if (next instanceof JsonArray array) {
        toVisit.addAll(array.asList());
      } else if (next instanceof JsonObject json) {
        if (json.get(Names.OBJECT) instanceof JsonPrimitive key
            && absent.contains(key.getAsString())) {
          return true;
        }
        if (json.get(Names.REF) instanceof JsonPrimitive name
            && insert.has(name.getAsString())
            && seen.add(name.getAsString())) {
          toVisit.add(insert.get(name.getAsString()));
        }
        toVisit.addAll(json.asMap().values());
      }
    }
    return false;
  }
}
