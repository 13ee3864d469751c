package org.ifcseal.change.merge;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.change.describe.Describer;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.patch.JsonValues;
import org.ifcseal.change.snapshot.Names;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.jspecify.annotations.Nullable;

/**
 * Joins several authors' edits of one thing. A conflict takes its whole <em>unit</em> with it, so
 * that no half of an edit is left: an attribute or link of an object, a position, or one property.
 */
final class EditMerger {
  /** Attributes that make sense only together. */
  private static final List<Set<String>> BOUND =
      List.of(
          Set.of("Axis", "RefDirection"),
          Set.of("Axis1", "Axis2", "Axis3"),
          Set.of("Red", "Green", "Blue"));

  private static final Set<String> POSITIONS = Set.of("RelativePlacement", "PlacementRelTo");
  private static final JsonElement CLASH = new JsonPrimitive("clash");

  private final Snapshot base;
  private final Map<List<Same>, JsonElement> agreed = new HashMap<>();
  private Referee referee = (place, authors) -> null;
  private int disputes;

  /** One author's edit, with the model that it gives. */
  record Claim(String author, Snapshot model, JsonElement edit) {
    Claim with(JsonElement part) {
      return new Claim(author, model, part);
    }

    JsonObject parts() {
      return edit.getAsJsonObject();
    }
  }

  /**
   * Told of claims that exclude one another. It gives the author whose claims win, or null to leave
   * all out.
   */
  @FunctionalInterface
  interface Referee {
    @Nullable String decide(String place, List<String> authors);
  }

  /**
   * An edit by its identity. Objects that share a record share its edits, and should go on sharing
   * it.
   */
  private record Same(JsonElement edit) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Same same && same.edit == edit;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(edit);
    }
  }

  EditMerger(Snapshot base) {
    this.base = base;
  }

  JsonObject merge(List<Claim> claims, Referee decider) {
    referee = decider;
    return parts(claims, "", true).getAsJsonObject();
  }

  private JsonElement unit(List<Claim> claims, String place) {
    JsonElement joined = join(claims, place);
    return joined.equals(CLASH)
        ? winners(claims, place).stream().map(Claim::edit).findFirst().orElse(JsonNull.INSTANCE)
        : joined;
  }

  private JsonElement join(List<Claim> claims, String place) {
    List<Same> key = claims.stream().map(claim -> new Same(claim.edit())).toList();
    if (agreed.containsKey(key)) {
      return agreed.get(key);
    }
    int before = disputes;
    JsonElement joined =
        claims.stream().skip(1).allMatch(claim -> claim.edit().equals(claims.get(0).edit()))
            ? claims.get(0).edit()
            : isDivisible(claims) ? parts(claims, place, false) : CLASH;
    if (before == disputes) {
      agreed.put(key, joined);
    }
    return joined;
  }

  /** Whether the parts of some edits can be joined without making what nobody made. */
  private static boolean isDivisible(List<Claim> claims) {
    return claims.stream()
            .allMatch(claim -> claim.edit() instanceof JsonObject json && isPartial(json))
        && BOUND.stream()
            .allMatch(
                names ->
                    claims.stream()
                            .map(
                                claim ->
                                    claim.parts().entrySet().stream()
                                        .filter(each -> names.contains(each.getKey()))
                                        .toList())
                            .filter(own -> !own.isEmpty())
                            .distinct()
                            .count()
                        < 2);
  }

  /**
   * A list of numbers is one value. A record with a new name may be another record, and edits of
   * several nameless members may be a new order of them.
   */
  private static boolean isPartial(JsonObject edit) {
    List<String> nameless =
        edit.keySet().stream()
            .filter(
                key ->
                    key.matches("\\d+")
                        || (key.contains("#")
                            && !key.matches(
                                "Ifc(Rel|Prop|Quant|Complex|ElementQ|Styled|Presentation).*")))
            .toList();
    return !edit.has(Names.AT)
        && !edit.has("Name")
        && nameless.size() < 2
        && nameless.stream().allMatch(key -> edit.get(key).isJsonObject());
  }

  private List<Claim> winners(List<Claim> claims, String place) {
    disputes++;
    String winner = referee.decide(place, claims.stream().map(Claim::author).distinct().toList());
    return claims.stream().filter(claim -> claim.author().equals(winner)).toList();
  }

  /**
   * Joins part by part.
   *
   * @param areUnits whether every part is a unit
   */
  private JsonElement parts(List<Claim> claims, String place, boolean areUnits) {
    Map<String, List<Claim>> edits = new LinkedHashMap<>();
    Map<String, List<Claim>> deletions = new LinkedHashMap<>();
    Map<String, List<Claim>> insertions = new LinkedHashMap<>();
    for (Claim claim : claims) {
      claim
          .parts()
          .asMap()
          .forEach(
              (name, part) -> {
                switch (name) {
                  case Names.DELETE ->
                      part.getAsJsonArray()
                          .forEach(each -> add(deletions, nameOf(each), claim.with(each)));
                  case Names.INSERT ->
                      part.getAsJsonArray()
                          .forEach(
                              each ->
                                  add(
                                      insertions,
                                      subject(claim.model(), nameOf(each)),
                                      claim.with(each)));
                  default -> add(edits, Names.before(name), claim.with(part));
                }
              });
    }
    Map<String, List<Claim>> clashes = clashes(claims, edits, deletions, insertions);
    if (!areUnits && clashes.keySet().stream().anyMatch(subject -> !isProperty(subject))) {
      return CLASH;
    }
    // Whoever loses a member keeps the set as it was, since a deletion and an insertion may be one
    // renaming.
    Set<String> losers = new HashSet<>();
    clashes.forEach(
        (subject, all) -> {
          List<Claim> won = winners(all, within(place, subject));
          List<Claim> lost = all.stream().filter(claim -> !won.contains(claim)).toList();
          lost.forEach(claim -> losers.add(claim.author()));
          edits.values().forEach(own -> own.removeAll(lost));
        });
    JsonObject joined = new JsonObject();
    edits.forEach((name, all) -> addEdits(joined, name, all, place, areUnits));
    JsonValues.put(joined, Names.DELETE, members(deletions, losers));
    JsonValues.put(joined, Names.INSERT, members(insertions, losers));
    return joined.asMap().values().stream().anyMatch(CLASH::equals) ? CLASH : joined;
  }

  /**
   * The members of a set that one author deletes and another edits or replaces otherwise, and those
   * that two add differently.
   */
  private Map<String, List<Claim>> clashes(
      List<Claim> claims,
      Map<String, List<Claim>> edits,
      Map<String, List<Claim>> deletions,
      Map<String, List<Claim>> insertions) {
    Map<String, List<Claim>> clashes = new LinkedHashMap<>();
    deletions.forEach(
        (name, deleting) -> {
          Set<String> authors = deleting.stream().map(Claim::author).collect(toSet());
          List<Claim> editing = edits.getOrDefault(name, List.of());
          boolean replaced =
              claims.stream()
                      .filter(claim -> authors.contains(claim.author()))
                      .map(claim -> claim.parts().get(Names.INSERT))
                      .filter(Objects::nonNull)
                      .distinct()
                      .count()
                  > 1;
          if (replaced || editing.stream().anyMatch(claim -> !authors.contains(claim.author()))) {
            clashes.put(
                subject(base, name), Stream.concat(deleting.stream(), editing.stream()).toList());
          }
        });
    insertions.forEach(
        (subject, all) -> {
          if (byAuthor(all).stream().distinct().count() > 1
              && all.stream().map(Claim::edit).distinct().count() > 1) {
            clashes.putIfAbsent(subject, all);
          }
        });
    return clashes;
  }

  /**
   * Equal members of a set have one name. An author's second edit of it is of the second member.
   */
  private void addEdits(
      JsonObject joined, String name, List<Claim> claims, String place, boolean isUnit) {
    Collection<List<Claim>> authors =
        claims.stream().collect(groupingBy(Claim::author, LinkedHashMap::new, toList())).values();
    String subject = subject(base, name);
    for (int i = 0; i < authors.stream().mapToInt(List::size).max().orElse(0); i++) {
      int nth = i;
      List<Claim> own =
          authors.stream().filter(each -> each.size() > nth).map(each -> each.get(nth)).toList();
      JsonElement edit;
      if (isUnit && name.equals(Names.LINKS) && own.size() > 1) {
        edit = parts(own, place, true);
      } else if (isUnit || isProperty(subject)) {
        edit = unit(own, within(place, subject));
      } else {
        edit = POSITIONS.contains(name) ? unit(own, place) : join(own, place);
      }
      if (!edit.isJsonNull()) {
        joined.add(nth == 0 ? name : name + ">" + nth, edit);
      }
    }
  }

  private static boolean isProperty(String subject) {
    return subject.matches("(?s)Ifc(Property|Quantity|ElementQuantity)\\w* \".*");
  }

  private static void add(Map<String, List<Claim>> groups, String key, Claim claim) {
    groups.computeIfAbsent(key, any -> new ArrayList<>(2)).add(claim);
  }

  private static Collection<List<JsonElement>> byAuthor(List<Claim> claims) {
    return claims.stream()
        .collect(groupingBy(Claim::author, LinkedHashMap::new, mapping(Claim::edit, toList())))
        .values();
  }

  /** What several authors do alike is done once. */
  private static JsonArray members(Map<String, List<Claim>> groups, Set<String> losers) {
    JsonArray members = new JsonArray();
    groups
        .values()
        .forEach(
            all ->
                byAuthor(all.stream().filter(claim -> !losers.contains(claim.author())).toList())
                    .stream()
                    .max(Comparator.comparingInt(List::size))
                    .orElse(List.of())
                    .forEach(members::add));
    return members;
  }

  private static String within(String place, String part) {
    return place.isEmpty() ? part : place + ", " + part;
  }

  private static String nameOf(JsonElement member) {
    return member instanceof JsonObject json && json.get(Names.REF) instanceof JsonPrimitive name
        ? name.getAsString()
        : member.toString();
  }

  /** What a member is about, where a set should have only one such; else its name. */
  private static String subject(Snapshot model, String name) {
    int[] nodes =
        name.contains("#") && name.matches("\\w+#[\\w-]{11}") ? model.named(name) : new int[0];
    if (nodes.length == 0) {
      return name;
    }
    int record = model.nodes.recordOf(nodes[0]);
    if (Differ.singular(model, record) != null) {
      return Describer.title(model, nodes[0]);
    } else if (model.model.isA(record, "IfcRelDefinesByProperties")) {
      return Describer.ends(model, nodes[0]);
    }
    boolean named =
        Stream.of("IfcProperty", "IfcPhysicalQuantity", "IfcPropertySetDefinition")
            .anyMatch(type -> model.model.isA(record, type));
    return named ? Display.record(model.model, record) : name;
  }
}
