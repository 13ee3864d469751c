package org.ifcseal.change.diff;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.step.Records;
import org.jspecify.annotations.Nullable;

/** Which object of a later model is which of an earlier one. No signature ever relies on it. */
public final class Matching {
  private final Snapshot old;
  private final Snapshot now;
  private final Map<Integer, Integer> later = new HashMap<>();
  private final Map<Integer, Integer> earlier = new HashMap<>();
  private final Map<Integer, String> clues = new HashMap<>();

  /** What an object is recognised by; null if it lacks that. */
  @FunctionalInterface
  public interface Clue {
    @Nullable Object of(Snapshot side, int object);
  }

  /**
   * @param known matchings of the same earlier model, whose findings hold where the later one has
   *     their GlobalIds
   */
  public Matching(Snapshot old, Snapshot now, List<Matching> known) {
    this(old, now, known, (side, object) -> null, Matching::content);
  }

  /**
   * Matches by another idea of content than the exact one.
   *
   * @param certain what shows beyond doubt that two objects are one, and so goes before their tags
   */
  public Matching(Snapshot old, Snapshot now, Clue certain, Clue content) {
    this(old, now, List.of(), certain, content);
  }

  private Matching(Snapshot old, Snapshot now, List<Matching> known, Clue certain, Clue content) {
    this.old = old;
    this.now = now;
    old.objects()
        .forEach(
            (key, object) -> {
              Integer same = now.objects().get(key);
              if (same != null) {
                join(object, same);
              }
            });
    known.forEach(this::adopt);
    if (later.size() < old.objects().size() && earlier.size() < now.objects().size()) {
      recognise(certain, content);
    }
  }

  private void adopt(Matching other) {
    other.clues.forEach(
        (theirs, clue) -> {
          int before = other.earlier(theirs);
          Integer after = now.objects().get(other.now.key(theirs));
          if (after != null
              && !later.containsKey(before)
              && !earlier.containsKey(after)
              && old.records.keyword(before).equals(now.records.keyword(after))) {
            join(before, after);
            clues.put(after, clue);
          }
        });
  }

  private void recognise(Clue certain, Clue content) {
    Map<Snapshot, Placements> places =
        Map.of(old, new Placements(old.model), now, new Placements(now.model));
    Map<Snapshot, Selection> storeys =
        Map.of(old, new Selection(old.model), now, new Selection(now.model));
    match("", false, (side, object) -> side.model.globalId(object));
    match("content", false, certain);
    match("tag", true, (side, object) -> nonEmpty(side.model.value(object, "Tag").text()));
    match("content", false, content);
    match(
        "name and place",
        true,
        (side, object) ->
            List.of(
                side.model.name(object),
                requireNonNull(places.get(side))
                    .of(object)
                    .map(frame -> frame.origin().list().stream().map(Display::number).toList())));
    match(
        "name and place",
        true,
        (side, object) ->
            side.model.name(object).isEmpty()
                ? null
                : List.of(
                    side.model.name(object), requireNonNull(storeys.get(side)).storeyOf(object)));
    match("class", true, (side, object) -> side.model.isA(object, "IfcProject") ? "" : null);
  }

  private static @Nullable String nonEmpty(@Nullable String text) {
    return text == null || text.isBlank() ? null : text;
  }

  /** All that is the object's own and names no other object. */
  private static Object content(Snapshot side, int object) {
    List<Object> content = new ArrayList<>();
    side.values(object).stream()
        .skip(1)
        .forEach(value -> content.add(Differ.key(side, value, any -> 0)));
    side.held(object).stream()
        .filter(
            share ->
                side.model.isA(share.link(), "IfcRelDefinesByProperties")
                    || side.model.isA(share.link(), "IfcRelAssociates"))
        .map(share -> side.nodes.prefix(share.view()))
        .sorted()
        .forEach(content::add);
    return content;
  }

  /**
   * Joins what is left by a clue. Unless that must be unique, objects that share it are joined in
   * file order.
   */
  private void match(String name, boolean unique, Clue clue) {
    Map<Object, List<Integer>> candidates = group(now, earlier, clue);
    group(old, later, clue)
        .forEach(
            (found, objects) -> {
              List<Integer> others = candidates.getOrDefault(found, List.of());
              if (!unique || (objects.size() == 1 && others.size() == 1)) {
                for (int i = 0; i < Math.min(objects.size(), others.size()); i++) {
                  join(objects.get(i), others.get(i));
                  clues.put(others.get(i), name);
                }
              }
            });
  }

  private static Map<Object, List<Integer>> group(
      Snapshot side, Map<Integer, Integer> matched, Clue clue) {
    Map<Object, List<Integer>> groups = new HashMap<>();
    for (int object : side.objects().values()) {
      Object found = matched.containsKey(object) ? null : clue.of(side, object);
      if (found != null) {
        groups
            .computeIfAbsent(
                List.of(side.records.keyword(object), side.values(object).size(), found),
                key -> new ArrayList<>())
            .add(object);
      }
    }
    return groups;
  }

  private void join(int before, int after) {
    later.put(before, after);
    earlier.put(after, before);
  }

  /** What became of an earlier object, or {@link Records#NONE}. */
  public int later(int object) {
    return later.getOrDefault(object, Records.NONE);
  }

  public int earlier(int object) {
    return earlier.getOrDefault(object, Records.NONE);
  }

  /** How a later object was recognised; empty if by its GlobalId. */
  public String clue(int object) {
    return clues.getOrDefault(object, "");
  }
}
