package org.ifcseal.change.merge;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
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
import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.format.Definition;
import org.ifcseal.change.format.NameChange;
import org.ifcseal.change.format.Patch;
import org.ifcseal.change.format.StatedValue;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.patch.ChangeTablesBuilder;
import org.ifcseal.change.patch.PatchApplier;
import org.ifcseal.change.patch.PatchMismatchException;
import org.ifcseal.change.patch.ResultBuilder;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.text.RemediableException;
import org.jspecify.annotations.Nullable;

/** Joins several authors' records on one base into one change contract. */
public final class Merge {
  private static final String NEEDS_ABSENT = "needs a new object that is left out";

  private final Snapshot base;
  private final Map<String, Query> owners;
  private final EditMerger merger;
  private final Map<String, Comparison> authors = new LinkedHashMap<>();
  private final List<Version> versions = new ArrayList<>();
  private final Map<String, Map<String, ObjectChange>> described = new HashMap<>();
  private final Map<String, Set<String>> owned = new HashMap<>();
  private final List<Conflict> conflicts = new ArrayList<>();
  private final Map<Name, Definition> insert = new LinkedHashMap<>();
  private final Map<Name, Definition> delete = new LinkedHashMap<>();
  private final Map<NameChange, Patch.Parts> modify = new LinkedHashMap<>();

  /** The keys of the new objects that are left out. */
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
    Iterator<ChangeTables> tables =
        ChangeTablesBuilder.byObject(authors.values().stream().map(each -> each.differ).toList())
            .iterator();
    authors.forEach(
        (author, comparison) -> {
          ChangeTables own = tables.next();
          versions.add(new Version(author, comparison.now(), own, new ConflictCleanup(base, own)));
        });
    List<String> names = List.copyOf(authors.keySet());
    for (String owner : owners.keySet()) {
      if (!names.contains(owner)) {
        throw new IfcSealException(
            "No record is by " + owner + ". Their authors are " + String.join(", ", names) + ".");
      }
    }
    Map<String, List<ObjectAction>> actions = ObjectAction.byObject(base, versions);
    ChangeTables changes = join(actions);
    try {
      ResultBuilder result = new PatchApplier(base, changes).run();
      for (int object : result.stillUsed()) {
        leaveOut(
            describe(base, object),
            "deleted, but still used by another object",
            actions.get(base.key(object)));
      }
      Comparison comparison =
          new Comparison(
              base,
              new Snapshot("the merged model", base.header, result.build(base.digest().toString())),
              authors.values());
      return new Result(ChangeRecord.of(comparison, names), comparison, List.copyOf(conflicts));
    } catch (PatchMismatchException | SyntaxException e) {
      throw new IfcSealException("The records cannot be merged: " + e.getMessage() + ".", e);
    }
  }

  private ChangeTables join(Map<String, List<ObjectAction>> actions) {
    Map<NameChange, Patch.Parts> shared = new LinkedHashMap<>();
    for (Version version : versions) {
      shared.putAll(version.changes().shared());
      // All inserted records other than objects are just kept at hand.
      version
          .changes()
          .insert()
          .forEach(
              (name, definition) -> {
                if (!base.isObject(name)) {
                  insert.put(name, definition);
                }
              });
    }
    List<Runnable> edits = new ArrayList<>();
    actions.forEach((key, own) -> edits.add(settle(key, own)));
    versions.forEach(each -> each.cleanup().restoreLinks());
    edits.forEach(Runnable::run);
    leaveOutUsersOfAbsent(actions);
    return new ChangeTables(
        modify,
        shared,
        Map.of(),
        insert,
        delete,
        mergeRoots(each -> each.cleanup().loose()),
        mergeRoots(each -> each.changes().standing()));
  }

  private Patch.Members mergeRoots(Function<Version, Patch.Members> roots) {
    return merger.mergeSet(
        versions.stream().map(each -> each.claim(roots.apply(each))).toList(),
        (place, disputing) -> decide("", "The records of no object", place, disputing));
  }

  /**
   * Decides whether an object comes, goes or stays. Gives the merging of its edits, which must wait
   * until that is known of all.
   */
  private Runnable settle(String key, List<ObjectAction> actions) {
    Snapshot holder = base.objects().containsKey(key) ? base : actions.get(0).version.model();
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
              .forEach(each -> each.cleanup().lose(object));
          return winner;
        };
    List<ObjectAction> standing = standing(actions, referee);
    if (standing.isEmpty() && !base.objects().containsKey(key)) {
      absent.add(key);
    }
    if (standing.stream().noneMatch(ObjectAction::removes)) {
      actions.stream()
          .filter(ObjectAction::removes)
          .forEach(each -> each.version.cleanup().undelete(key));
    }
    for (ObjectAction action : standing) {
      ChangeTables own = action.version.changes();
      if (action.deleted != null) {
        delete.put(action.deleted, own.delete().get(action.deleted));
      }
      if (action.inserted != null) {
        insert.put(action.inserted, own.insert().get(action.inserted));
      }
      if (action.modified != null) { // Each author's new GlobalId must be known.
        modify.put(action.modified, Patch.Parts.NONE);
      }
    }
    return () -> mergeEdits(standing, referee);
  }

  private static List<ObjectAction> standing(
      List<ObjectAction> actions, EditMerger.Referee referee) {
    if (ObjectAction.areCompatible(actions)) {
      return actions;
    }
    String winner =
        referee.decide(
            actions.stream().map(ObjectAction::describe).collect(joining(", ")),
            actions.stream().map(ObjectAction::author).toList());
    return actions.stream().filter(each -> each.author().equals(winner)).toList();
  }

  private void mergeEdits(List<ObjectAction> standing, EditMerger.Referee referee) {
    NameChange edited = standing.isEmpty() ? null : standing.get(0).modified;
    if (edited != null) {
      modify.put(
          edited,
          merger.mergeObject(
              standing.stream()
                  .map(
                      each ->
                          each.version.claim(
                              each.version.cleanup().edit(requireNonNull(each.modified))))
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
                      requireNonNull(authors.get(author)).describeExactly(0).objects().stream()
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
  private void leaveOutUsersOfAbsent(Map<String, List<ObjectAction>> actions) {
    for (int before = 0; before < absent.size(); ) {
      before = absent.size();
      for (Name name : List.copyOf(insert.keySet())) {
        if (base.isObject(name) && leadsToAbsent(requireNonNull(insert.get(name)).values())) {
          insert.remove(name);
          if (!base.objects().containsKey(name.tag())) {
            absent.add(name.tag());
          }
          leaveOut(name.toString(), NEEDS_ABSENT, actions.get(name.tag()));
        }
      }
      for (NameChange name : List.copyOf(modify.keySet())) {
        if (leadsToAbsent(requireNonNull(modify.get(name)).values())) {
          modify.remove(name);
          leaveOut(name.toString(), NEEDS_ABSENT, actions.get(name.before().tag()));
        }
      }
    }
  }

  private void leaveOut(String object, String reason, @Nullable List<ObjectAction> actions) {
    conflicts.add(
        new Conflict(
            object,
            reason,
            requireNonNull(actions).stream().map(ObjectAction::author).toList(),
            null,
            Map.of()));
  }

  private boolean leadsToAbsent(Stream<StatedValue> values) {
    Set<Name> seen = new HashSet<>();
    Deque<StatedValue> toVisit = new ArrayDeque<>(values.flatMap(StatedValue::leaves).toList());
    while (!toVisit.isEmpty()) {
      StatedValue next = toVisit.pop();
      if (next instanceof StatedValue.ObjectRef object && absent.contains(object.key())) {
        return true;
      }
      if (next instanceof StatedValue.RecordRef record
          && insert.containsKey(record.name())
          && seen.add(record.name())) {
        insert.get(record.name()).values().flatMap(StatedValue::leaves).forEach(toVisit::add);
      }
    }
    return false;
  }
}
