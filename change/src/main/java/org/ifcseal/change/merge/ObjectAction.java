package org.ifcseal.change.merge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.format.NameChange;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/** What one author does to one object: the names of its entries in the author's tables. */
final class ObjectAction {
  final Version version;
  @Nullable Name deleted;
  @Nullable Name inserted;
  @Nullable NameChange modified;

  private ObjectAction(Version version) {
    this.version = version;
  }

  /** Sorts the entries about objects by the object's key, and then in the order of the authors. */
  static Map<String, List<ObjectAction>> byObject(Snapshot base, List<Version> versions) {
    Map<String, List<ObjectAction>> all = new LinkedHashMap<>();
    for (Version version : versions) {
      Map<String, ObjectAction> own = new LinkedHashMap<>();
      Function<Name, ObjectAction> on =
          name -> own.computeIfAbsent(name.tag(), any -> new ObjectAction(version));
      ChangeTables changes = version.changes();
      changes.modify().keySet().forEach(name -> on.apply(name.before()).modified = name);
      changes.delete().keySet().stream()
          .filter(base::isObject)
          .forEach(name -> on.apply(name).deleted = name);
      changes.insert().keySet().stream()
          .filter(base::isObject)
          .forEach(name -> on.apply(name).inserted = name);
      own.forEach((key, action) -> all.computeIfAbsent(key, any -> new ArrayList<>()).add(action));
    }
    return all;
  }

  /** Whether several can all stand: each edits the object, or all do the same to it. */
  static boolean areCompatible(List<ObjectAction> actions) {
    return actions.stream().allMatch(each -> each.modified != null)
        || actions.stream().allMatch(actions.get(0)::isLike);
  }

  private boolean isLike(ObjectAction other) {
    return Objects.equals(deleted, other.deleted)
        && Objects.equals(inserted, other.inserted)
        && Objects.equals(modified, other.modified)
        && (inserted == null
            || Objects.equals(
                version.changes().insert().get(inserted),
                other.version.changes().insert().get(inserted)));
  }

  String author() {
    return version.author();
  }

  boolean removes() {
    return deleted != null && inserted == null;
  }

  /** In words, such as "deleted by Structure". */
  String describe() {
    String verb =
        modified != null
            ? "edited"
            : removes() ? "deleted" : deleted == null ? "added" : "replaced";
    return verb + " by " + author();
  }
}
