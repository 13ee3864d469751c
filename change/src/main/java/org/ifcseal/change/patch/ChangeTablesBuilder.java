package org.ifcseal.change.patch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Edit;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.format.NameChange;
import org.ifcseal.change.format.Patch;
import org.ifcseal.change.format.StatedValue;
import org.ifcseal.change.snapshot.Slot;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.step.Records;

/** Turns the differences between two models into the tables of a change record. */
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
  private final Map<Edit.Pair, Patch.Parts> written = new HashMap<>();

  private ChangeTablesBuilder(Differ differ, boolean compact) {
    this.differ = differ;
    this.compact = compact;
    old = new ChangeRecordSide(differ.old, differ.now);
    now = new ChangeRecordSide(differ.now, differ.old);
    homes = new InPlaceEdits(differ.old);
    objects = objects();
  }

  static ChangeTables compact(Differ differ) {
    return new ChangeTablesBuilder(differ, true).changes();
  }

  /**
   * The changes of several authors, with each edit under every object that it changes, or else at
   * its {@link InPlaceEdits home}.
   */
  public static List<ChangeTables> byObject(List<Differ> authors) {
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

  private ChangeTables changes() {
    Patch.Members loose = roots(Snapshot::loose);
    Patch.Members standing = roots(Snapshot::standing);
    named.addAll(old.defineReferred(pair -> compact || homes.has(pair)));
    named.addAll(now.defineReferred(pair -> compact || homes.has(pair)));
    Map<NameChange, Patch.Parts> modify = new LinkedHashMap<>();
    for (Edit.Pair object : objects) {
      if (!parts(object).isEmpty() || name(object).changesTag()) {
        modify.put(name(object), parts(object));
      }
    }
    Map<NameChange, Patch.Parts> shared = new LinkedHashMap<>();
    Map<NameChange, Patch.Parts> copy = new LinkedHashMap<>();
    for (Edit.Pair pair : uses.keySet()) {
      boolean bothExist =
          now.model.has(old.model.nodes.prefix(pair.old))
              && old.model.has(now.model.nodes.prefix(pair.now));
      if (!compact && named.contains(pair)) {
        shared.put(name(pair), Patch.Parts.NONE);
      } else if (standsApart(pair) && !bothExist) {
        (isEverywhere(pair) ? shared : copy).put(name(pair), parts(pair));
      }
    }
    return new ChangeTables(modify, shared, copy, now.table, old.table, loose, standing);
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

  private Patch.Members roots(Function<Snapshot, int[]> records) {
    Unpaired<Integer> left = Unpaired.of(old.model, now.model, records);
    return new Patch.Members(Map.of(), old.references(left.old()), now.references(left.now()));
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
        && (named.contains(pair) || (uses.getOrDefault(pair, 0) > 1 && !parts(pair).isEmpty()));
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

  private NameChange name(Edit.Pair pair) {
    return new NameChange(old.model.name(pair.old), now.model.name(pair.now).tag());
  }

  /** Each pair gives one patch, which all its users share. */
  private Patch.Parts parts(Edit.Pair pair) {
    Patch.Parts parts = written.get(pair);
    if (parts == null) {
      int record = old.model.nodes.recordOf(pair.old);
      parts =
          new Patch.Parts(
              slots(pair.attributes, position -> old.model.slot(record, position), pair),
              members(
                  old.links(pair.links.removed()),
                  now.links(pair.links.added()),
                  pair.links.edited(),
                  pair),
              homes.has(pair));
      written.put(pair, parts);
    }
    return parts;
  }

  private Map<Slot, Patch> slots(Map<Integer, Edit> edits, IntFunction<Slot> slot, Edit.Pair user) {
    Map<Slot, Patch> slots = new LinkedHashMap<>();
    edits.forEach(
        (position, edit) -> {
          Patch patch = patch(edit, user);
          if (!patch.isEmpty()) {
            slots.put(slot.apply(position), patch);
          }
        });
    return slots;
  }

  private Patch patch(Edit edit, Edit.Pair user) {
    if (edit instanceof Edit.Swap swap) {
      return new Patch.Swap(
          StatedValue.of(old.model, swap.old()), StatedValue.of(now.model, swap.now()));
    } else if (edit instanceof Edit.Items items) {
      return new Patch.Parts(
          slots(items.edits(), Slot.Position::new, user), Patch.Members.NONE, false);
    } else if (edit instanceof Edit.Splice splice) {
      return new Patch.Splice(
          splice.at(), old.values(splice.removed()), now.values(splice.added()));
    } else if (edit instanceof Edit.Members members) {
      return members(
          old.values(members.removed()),
          now.values(members.added()),
          members.edited().stream().map(pair -> new Edit.Link(pair, 0)).toList(),
          user);
    }
    Edit.Pair pair = (Edit.Pair) edit;
    if (isExchanged(pair)) {
      return new Patch.Swap(old.reference(pair.old, 0), now.reference(pair.now, 0));
    }
    return isWrittenIn(pair, user) ? parts(pair) : Patch.Parts.NONE;
  }

  private Patch.Members members(
      List<StatedValue> removed, List<StatedValue> added, List<Edit.Link> staying, Edit.Pair user) {
    Map<NameChange, Patch.Parts> edited = new LinkedHashMap<>();
    List<StatedValue> deleted = new ArrayList<>(removed);
    List<StatedValue> inserted = new ArrayList<>(added);
    for (Edit.Link member : staying) {
      Edit.Pair pair = member.views();
      if (isExchanged(pair)) {
        deleted.add(old.reference(pair.old, member.rank()));
        inserted.add(now.reference(pair.now, member.rank()));
      } else if (isWrittenIn(pair, user) && !parts(pair).isEmpty()) {
        edited.put(name(pair), parts(pair));
      }
    }
    return new Patch.Members(edited, deleted, inserted);
  }
}
