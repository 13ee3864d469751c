package org.ifcseal.change.merge;

import static java.util.stream.Collectors.toSet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ifcseal.change.patch.JsonValues;
import org.ifcseal.change.snapshot.Names;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Relations;
import org.jspecify.annotations.Nullable;

/**
 * Takes out of an author's changes what only follows from a change that a merge leaves out: the
 * links that others lost to a deleted object, and the records that were cut loose from it.
 */
final class ConflictCleanup {
  private final Snapshot base;
  private final JsonObject changes;

  /** The base's records that stay as they are, against this author's change. */
  private final Set<Integer> kept = new HashSet<>();

  private final Set<String> undeleted = new HashSet<>();

  ConflictCleanup(Snapshot base, JsonObject changes) {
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

  /** Keeps the other objects' links to those that stay. */
  void restoreLinks() {
    if (!undeleted.isEmpty()) {
      JsonValues.table(changes, Names.MODIFY).asMap().values().forEach(this::restoreIn);
      dropDangling(JsonValues.table(changes, Names.LOOSE));
    }
  }

  private void restoreIn(JsonElement edit) {
    if (!(edit instanceof JsonObject json)) {
      return;
    }
    if (json.get(Names.DELETE) instanceof JsonArray removed
        && removed.asList().removeIf(this::namesUndeleted)) {
      if (json.has(Names.AT)) {
        json.asMap().clear(); // a run of a list is exchanged whole, or not at all
      } else {
        dropDangling(json);
        json.asMap().values().removeIf(each -> each instanceof JsonArray list && list.isEmpty());
      }
    }
    for (String name : List.copyOf(json.keySet())) {
      JsonElement part = json.get(name);
      boolean hadEdits = part instanceof JsonObject inner && !inner.isEmpty();
      restoreIn(part);
      boolean isSwap =
          part.isJsonArray() && !name.equals(Names.INSERT) && !name.equals(Names.DELETE);
      if ((hadEdits && part.getAsJsonObject().isEmpty())
          || (isSwap && isCutOff(part.getAsJsonArray()))) {
        json.remove(name);
      }
    }
  }

  /**
   * Whoever deletes an object's record alone leaves links that lead nowhere in place of the whole
   * ones.
   */
  private void dropDangling(JsonObject exchange) {
    if (exchange.get(Names.INSERT) instanceof JsonArray added) {
      added
          .asList()
          .removeIf(
              each ->
                  dangles(each)
                      || (definition(each, Names.INSERT) instanceof JsonObject link
                          && link.asMap().values().stream().anyMatch(ConflictCleanup::dangles)));
    }
  }

  private static boolean dangles(JsonElement value) {
    return value instanceof JsonArray members
        ? members.asList().stream().anyMatch(ConflictCleanup::dangles)
        : value instanceof JsonObject json && json.get(Names.REF) instanceof JsonNull;
  }

  /** The entry of one of the tables that a value refers to. */
  private @Nullable JsonElement definition(JsonElement value, String table) {
    return value instanceof JsonObject json && json.get(Names.REF) instanceof JsonPrimitive name
        ? JsonValues.table(changes, table).get(name.getAsString())
        : null;
  }

  /** Whether an exchange only takes a reference away, rather than pointing it at another object. */
  private boolean isCutOff(JsonArray swap) {
    return !(swap.get(1) instanceof JsonObject later && later.has(Names.OBJECT))
        && namesUndeleted(swap.get(0));
  }

  /** Whether a value is such an object, or lists one, or is a link to one. */
  private boolean namesUndeleted(JsonElement value) {
    if (definition(value, Names.DELETE) instanceof JsonObject link
        && link.asMap().values().stream().anyMatch(this::listsUndeleted)) {
      Arrays.stream(base.named(value.getAsJsonObject().get(Names.REF).getAsString()))
          .map(base.nodes::recordOf)
          .forEach(kept::add);
      return true;
    }
    return listsUndeleted(value);
  }

  private boolean listsUndeleted(JsonElement value) {
    return value instanceof JsonArray members
        ? members.asList().stream().anyMatch(this::listsUndeleted)
        : value instanceof JsonObject json
            && json.get(Names.OBJECT) instanceof JsonPrimitive key
            && undeleted.contains(key.getAsString());
  }

  /** Makes no loose copy of what stays an object's, such as the shape of a deleted beam. */
  void dropDebris() {
    if (JsonValues.table(changes, Names.LOOSE).get(Names.INSERT) instanceof JsonArray loose) {
      Set<String> names =
          Relations.reach(kept, this::parts).stream()
              .filter(base.nodes::hasDigest)
              .map(base::name)
              .collect(toSet());
      loose
          .asList()
          .removeIf(
              each ->
                  each instanceof JsonObject reference
                      && reference.get(Names.REF) instanceof JsonPrimitive name
                      && names.contains(name.getAsString()));
    }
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
