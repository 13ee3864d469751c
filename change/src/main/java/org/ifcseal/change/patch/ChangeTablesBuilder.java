package org.ifcseal.change.patch;

import static org.ifcseal.change.patch.JsonValues.put;
import static org.ifcseal.change.patch.JsonValues.swap;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Edit;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Names;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.step.Records;

/** Writes the changes between two models in the form that docs/change-format.md defines. */
public final class ChangeTablesBuilder {
  private final Differ differ;
  private final ChangeRecordSide old;
  private final ChangeRecordSide now;

  /** Whether an edit that several objects share is written once, and not under each of them. */
  private final boolean compact;

  private final Map<Edit.Pair, Integer> uses = new LinkedHashMap<>();
  private final List<Edit.Pair> objects;

  private final InPlaceEdits homes;
  private final Set<Edit.Pair> named = new HashSet<>();
  private final Map<Edit.Pair, JsonObject> written = new HashMap<>();

  private ChangeTablesBuilder(Differ differ, boolean compact) {
    this.differ = differ;
    this.compact = compact;
    old = new ChangeRecordSide(differ.old, differ.now);
    now = new ChangeRecordSide(differ.now, differ.old);
    homes = new InPlaceEdits(differ.old);
    objects = objects();
  }

  static JsonObject compact(Differ differ) {
    return new ChangeTablesBuilder(differ, true).changes();
  }

  /**
   * The changes of several authors, with each edit under every object that it changes, or else at
   * its {@link InPlaceEdits home}.
   */
  public static List<JsonObject> byObject(List<Differ> authors) {
    List<ChangeTablesBuilder> writers =
        authors.stream().map(each -> new ChangeTablesBuilder(each, false)).toList();
    Map<InPlaceEdits, List<Edit.Pair>> edits = new HashMap<>();
    for (ChangeTablesBuilder writer : writers) {
      writer.homes.find(writer.objects, writer::isEverywhere);
      edits.put(
          writer.homes,
          writer.uses.keySet().stream().filter(pair -> !writer.isExchanged(pair)).toList());
    }
    InPlaceEdits.keepAgreed(edits);
    return writers.stream().map(ChangeTablesBuilder::changes).toList();
  }

  private JsonObject changes() {
    JsonObject loose = roots(Snapshot::loose);
    JsonObject standing = roots(Snapshot::standing);
    named.addAll(old.defineReferred(pair -> compact || homes.has(pair)));
    named.addAll(now.defineReferred(pair -> compact || homes.has(pair)));
    JsonObject modify = new JsonObject();
    for (Edit.Pair object : objects) {
      if (!json(object).isEmpty() || name(object).contains(">")) {
        modify.add(name(object), json(object));
      }
    }
    JsonObject shared = new JsonObject();
    JsonObject copy = new JsonObject();
    for (Edit.Pair pair : uses.keySet()) {
      boolean bothExist =
          now.model.has(old.model.nodes.prefix(pair.old))
              && old.model.has(now.model.nodes.prefix(pair.now));
      if (!compact && named.contains(pair)) {
        shared.add(name(pair), new JsonObject());
      } else if (standsApart(pair) && !bothExist) {
        (isEverywhere(pair) ? shared : copy).add(name(pair), json(pair));
      }
    }
    JsonObject changes = new JsonObject();
    put(changes, Names.MODIFY, modify);
    put(changes, Names.SHARED, shared);
    put(changes, Names.COPY, copy);
    put(changes, Names.INSERT, now.table);
    put(changes, Names.DELETE, old.table);
    put(changes, Names.LOOSE, loose);
    put(changes, Names.STANDING, standing);
    return changes;
  }

  /** Defines the objects that come and go, and returns those that are edited. */
  private List<Edit.Pair> objects() {
    List<Edit.Pair> edited = new ArrayList<>();
    for (int after : now.model.objects().values()) {
      int before = differ.matching.earlier(after);
      if (before == Records.NONE) {
        now.define(after);
      } else if (!old.model.nodes.same(before, now.model.nodes, after)
          || !old.model.key(before).equals(now.model.key(after))
          || old.model.isOpaque(before)
          || now.model.isOpaque(after)) {
        Edit.Pair pair = differ.objects(before, after);
        if (pair == null) {
          old.define(before);
          now.define(after);
        } else {
          edited.add(pair);
          survey(pair);
        }
      }
    }
    old.model.objects().values().stream()
        .filter(object -> differ.matching.later(object) == Records.NONE)
        .forEach(old::define);
    return edited;
  }

  private JsonObject roots(Function<Snapshot, int[]> records) {
    Unpaired<Integer> left = Unpaired.of(old.model, now.model, records);
    return exchange(old.references(left.old()), now.references(left.now()));
  }

  /** Counts the uses of the pairs within a pair, and notes what its edits refer to. */
  private void survey(Edit.Pair pair) {
    pair.attributes.values().forEach(this::use);
    pair.links.removed().forEach(share -> old.referred.add(share.view()));
    pair.links.added().forEach(share -> now.referred.add(share.view()));
    pair.links.edited().forEach(link -> use(link.views()));
  }

  private void use(Edit edit) {
    if (edit instanceof Edit.Pair pair && uses.merge(pair, 1, Integer::sum) == 1) {
      old.note(pair.old, pair);
      now.note(pair.now, pair);
      survey(pair);
    } else if (edit instanceof Edit.Swap swap) {
      old.refer(swap.old());
      now.refer(swap.now());
    } else if (edit instanceof Edit.Items items) {
      items.edits().values().forEach(this::use);
    } else if (edit instanceof Edit.Splice splice) {
      splice.removed().forEach(old::refer);
      splice.added().forEach(now::refer);
    } else if (edit instanceof Edit.Members members) {
      members.removed().forEach(old::refer);
      members.added().forEach(now::refer);
      members.edited().forEach(this::use);
    }
  }

  private boolean standsApart(Edit.Pair pair) {
    return compact
        && (named.contains(pair) || (uses.getOrDefault(pair, 0) > 1 && !json(pair).isEmpty()));
  }

  private boolean isEverywhere(Edit.Pair pair) {
    return old.isSole(pair.old) && now.isSole(pair.now);
  }

  /** Whether each user of a pair must say that it takes the new node for the old. */
  private boolean isExchanged(Edit.Pair pair) {
    // For merging, an object that is placed on another object's placement must name that, to follow
    // it.
    return compact
        ? standsApart(pair) && !isEverywhere(pair)
        : uses.containsKey(pair)
            && homes.isBuiltOn(pair)
            && old.model.has(now.model.nodes.prefix(pair.now));
  }

  /** Whether a pair is written where another uses it. */
  private boolean isWrittenIn(Edit.Pair pair, Edit.Pair user) {
    return !standsApart(pair) && homes.allows(pair, user);
  }

  private String name(Edit.Pair pair) {
    return Names.change(old.model.name(pair.old), now.model.name(pair.now));
  }

  private JsonObject json(Edit.Pair pair) {
    JsonObject json = written.get(pair);
    if (json == null) {
      json = new JsonObject();
      for (Map.Entry<Integer, Edit> each : pair.attributes.entrySet()) {
        put(
            json,
            old.model.attribute(old.model.nodes.recordOf(pair.old), each.getKey()),
            edit(each.getValue(), pair));
      }
      put(
          json,
          Names.LINKS,
          set(
              old.links(pair.links.removed()),
              now.links(pair.links.added()),
              pair.links.edited(),
              pair));
      if (homes.has(pair) && !json.isEmpty()) {
        json.addProperty(Names.IN_PLACE, true);
      }
      written.put(pair, json);
    }
    return json;
  }

  private JsonElement edit(Edit edit, Edit.Pair user) {
    if (edit instanceof Edit.Swap swap) {
      return swap(JsonValues.write(old.model, swap.old()), JsonValues.write(now.model, swap.now()));
    } else if (edit instanceof Edit.Items items) {
      JsonObject json = new JsonObject();
      items.edits().forEach((index, item) -> put(json, index.toString(), edit(item, user)));
      return json;
    } else if (edit instanceof Edit.Splice splice) {
      JsonObject json =
          exchange(
              JsonValues.write(old.model, splice.removed()),
              JsonValues.write(now.model, splice.added()));
      json.addProperty(Names.AT, splice.at());
      return json;
    } else if (edit instanceof Edit.Members members) {
      return set(
          JsonValues.write(old.model, members.removed()),
          JsonValues.write(now.model, members.added()),
          members.edited().stream().map(pair -> new Edit.Link(pair, 0)).toList(),
          user);
    }
    Edit.Pair pair = (Edit.Pair) edit;
    if (isExchanged(pair)) {
      return swap(JsonValues.link(old.model, pair.old, 0), JsonValues.link(now.model, pair.now, 0));
    }
    return isWrittenIn(pair, user) ? json(pair) : new JsonObject();
  }

  private JsonObject set(
      JsonArray removed, JsonArray added, List<Edit.Link> edited, Edit.Pair user) {
    JsonObject json = new JsonObject();
    for (Edit.Link member : edited) {
      Edit.Pair pair = member.views();
      if (isExchanged(pair)) {
        removed.add(JsonValues.link(old.model, pair.old, member.rank()));
        added.add(JsonValues.link(now.model, pair.now, member.rank()));
      } else if (isWrittenIn(pair, user)) {
        put(json, name(pair), json(pair));
      }
    }
    put(json, Names.DELETE, removed);
    put(json, Names.INSERT, added);
    return json;
  }

  private static JsonObject exchange(JsonArray removed, JsonArray added) {
    JsonObject json = new JsonObject();
    put(json, Names.DELETE, removed);
    put(json, Names.INSERT, added);
    return json;
  }
}
