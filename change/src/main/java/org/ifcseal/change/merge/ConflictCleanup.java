package org.ifcseal.change.merge;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.format.Definition;
import org.ifcseal.change.format.NameChange;
import org.ifcseal.change.format.Patch;
import org.ifcseal.change.format.StatedValue;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Relations;

/**
 * Takes out of an author's changes what only follows from a change that a merge leaves out: the
 * links that others lost to a deleted object, and the records that were cut loose from it.
 */
final class ConflictCleanup {
  private final Snapshot base;
  private final ChangeTables changes;

  /** The base's records that stay as they are, against this author's change. */
  private final Set<Integer> kept = new HashSet<>();

  private final Set<String> undeleted = new HashSet<>();

  /** Objects that shared an edit go on sharing it. */
  private final IdentityHashMap<Patch.Parts, Patch.Parts> restored = new IdentityHashMap<>();

  ConflictCleanup(Snapshot base, ChangeTables changes) {
    this.base = base;
    this.changes = changes;
  }

  /** Notes that the author's change to an object of the base, or a part of it, is left out. */
  void lose(int object) {
    kept.add(object);
  }

  /** Notes that an object stays although the author deleted it. */
  void undelete(String key) {
    undeleted.add(key);
  }

  /**
   * Keeps the other objects' links to those that stay. It is called once all of those are noted.
   */
  void restoreLinks() {
    if (!undeleted.isEmpty()) {
      changes.modify().values().forEach(this::restore);
    }
  }

  /** The author's edit of an object, less what cuts it off from those that stay. */
  Patch.Parts edit(NameChange object) {
    Patch.Parts edit = requireNonNull(changes.modify().get(object));
    return restored.getOrDefault(edit, edit);
  }

  private Patch.Parts restore(Patch.Parts parts) {
    Patch.Parts result = restored.get(parts);
    if (result == null) {
      result =
          new Patch.Parts(
              restore(parts.slots(), this::restoreValue), restore(parts.links()), parts.inPlace());
      restored.put(parts, result);
    }
    return result;
  }

  private Patch.Members restore(Patch.Members members) {
    List<StatedValue> deleted = stillDeleted(members.deleted());
    return new Patch.Members(
        restore(members.edited(), this::restore),
        deleted,
        deleted.size() < members.deleted().size()
            ? withoutDangling(members.inserted())
            : members.inserted());
  }

  private static <K, P extends Patch> Map<K, P> restore(Map<K, P> edits, UnaryOperator<P> each) {
    Map<K, P> left = new LinkedHashMap<>();
    edits.forEach((key, edit) -> left.put(key, each.apply(edit)));
    left.values().removeIf(Patch::isEmpty);
    return left;
  }

  private Patch restoreValue(Patch patch) {
    if (patch instanceof Patch.Parts parts) {
      return restore(parts);
    } else if (patch instanceof Patch.Members members) {
      return restore(members);
    } else if (patch instanceof Patch.Splice splice) {
      // A run of a list is exchanged whole, or not at all.
      return stillDeleted(splice.deleted()).size() < splice.deleted().size()
          ? Patch.Parts.NONE
          : splice;
    }
    return isCutOff((Patch.Swap) patch) ? Patch.Parts.NONE : patch;
  }

  private List<StatedValue> stillDeleted(List<StatedValue> deleted) {
    return deleted.stream().filter(each -> !namesUndeleted(each)).toList();
  }

  /**
   * Whoever deletes an object's record alone leaves links that lead nowhere in place of the whole
   * ones.
   */
  private List<StatedValue> withoutDangling(List<StatedValue> inserted) {
    return inserted.stream()
        .filter(
            each ->
                Stream.concat(Stream.of(each), content(each, changes.insert()))
                    .flatMap(StatedValue::leaves)
                    .noneMatch(StatedValue.Dangling.class::isInstance))
        .toList();
  }

  /** The values of the record that a reference leads to, if a table defines it. */
  private static Stream<StatedValue> content(StatedValue value, Map<Name, Definition> table) {
    Definition definition =
        value instanceof StatedValue.RecordRef record ? table.get(record.name()) : null;
    return definition == null ? Stream.of() : definition.values();
  }

  /** Whether an exchange only takes a reference away, rather than pointing it at another object. */
  private boolean isCutOff(Patch.Swap swap) {
    return !(swap.now() instanceof StatedValue.ObjectRef) && namesUndeleted(swap.old());
  }

  /** Whether a value is such an object, or lists one, or is a link to one. Such a link is kept. */
  private boolean namesUndeleted(StatedValue value) {
    if (value instanceof StatedValue.RecordRef link
        && content(link, changes.delete()).anyMatch(this::listsUndeleted)) {
      Arrays.stream(base.named(link.name())).map(base.nodes::recordOf).forEach(kept::add);
      return true;
    }
    return listsUndeleted(value);
  }

  private boolean listsUndeleted(StatedValue value) {
    return value
        .leaves()
        .anyMatch(
            each ->
                each instanceof StatedValue.ObjectRef object && undeleted.contains(object.key()));
  }

  /**
   * The author's changes to the loose records, with no copy of what stays an object's, such as the
   * shape of a deleted beam.
   */
  Patch.Members loose() {
    Patch.Members loose = changes.loose();
    Set<Name> names =
        Relations.reach(kept, this::parts).stream()
            .filter(base.nodes::hasDigest)
            .map(base::name)
            .collect(toSet());
    return new Patch.Members(
        Map.of(),
        loose.deleted(),
        (undeleted.isEmpty() ? loose.inserted() : withoutDangling(loose.inserted()))
            .stream()
                .filter(
                    each ->
                        !(each instanceof StatedValue.RecordRef record
                            && names.contains(record.name())))
                .toList());
  }

  /** The records, other than objects, that one of the base refers to or is linked with. */
  private List<Integer> parts(int record) {
    List<Integer> parts = new ArrayList<>();
    base.records.references(record, any -> true, parts::add);
    base.held(record).forEach(share -> parts.add(share.link()));
    parts.removeIf(base.model::isObject);
    return parts;
  }
}
