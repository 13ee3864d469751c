package org.ifcseal.change;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.model.Display;
import org.jspecify.annotations.Nullable;

/** Joins several authors' edits of one thing. */
final class EditMerger {
  /** One author's edit, with the model that it gives. */
  record Claim(String author, Snapshot model, JsonElement edit) {
    Claim with(JsonElement part) {
      return new Claim(author, model, part);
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

  private final Snapshot base;
  private final Map<List<Same>, JsonElement> agreed = new HashMap<>();
  private Referee referee = (place, authors) -> null;
  private int disputes;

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
    return join(claims, "") instanceof JsonObject json ? json : new JsonObject();
  }

  private JsonElement join(List<Claim> claims, String place) {
    List<Same> key = claims.stream().map(claim -> new Same(claim.edit())).toList();
    if (agreed.containsKey(key)) {
      return agreed.get(key);
    }
    int before = disputes;
    JsonElement joined;
    if (claims.stream().skip(1).allMatch(claim -> claim.edit().equals(claims.get(0).edit()))) {
      joined = claims.get(0).edit();
    } else if (claims.stream()
            .allMatch(claim -> claim.edit() instanceof JsonObject json && !json.has(Names.AT))
        && !replaceAlike(claims)) {
      joined = parts(claims, place);
    } else {
      joined =
          winners(claims, place).stream().map(Claim::edit).findFirst().orElse(JsonNull.INSTANCE);
    }
    if (before == disputes) {
      agreed.put(key, joined);
    }
    return joined;
  }

  private List<Claim> winners(List<Claim> claims, String place) {
    disputes++;
    String winner = referee.decide(place, claims.stream().map(Claim::author).distinct().toList());
    return claims.stream().filter(claim -> claim.author().equals(winner)).toList();
  }

  /** Whether two authors put different things in place of one member of a set. */
  private static boolean replaceAlike(List<Claim> claims) {
    Map<JsonElement, JsonElement> replacements = new HashMap<>();
    for (Claim claim : claims) {
      JsonObject json = claim.edit().getAsJsonObject();
      for (JsonElement deleted :
          json.has(Names.INSERT) ? JsonValues.list(json, Names.DELETE) : List.<JsonElement>of()) {
        if (!replacements
            .computeIfAbsent(deleted, any -> json.get(Names.INSERT))
            .equals(json.get(Names.INSERT))) {
          return true;
        }
      }
    }
    return false;
  }

  private JsonObject parts(List<Claim> claims, String place) {
    Map<String, List<Claim>> edits = new LinkedHashMap<>();
    Map<String, List<Claim>> deletions = new LinkedHashMap<>();
    Map<String, List<Claim>> insertions = new LinkedHashMap<>();
    for (Claim claim : claims) {
      claim
          .edit()
          .getAsJsonObject()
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
    JsonObject joined = new JsonObject();
    edits.forEach(
        (name, all) -> {
          String within = name.equals(Names.LINKS) ? place : within(place, subject(base, name));
          List<Claim> standing = all;
          List<Claim> deleting = deletions.getOrDefault(name, List.of());
          if (deleting.stream()
              .anyMatch(
                  one -> all.stream().noneMatch(other -> other.author().equals(one.author())))) {
            List<Claim> won =
                winners(Stream.concat(deleting.stream(), all.stream()).toList(), within);
            standing = all.stream().filter(won::contains).toList();
            deletions.put(name, deleting.stream().filter(won::contains).toList());
          }
          if (!standing.isEmpty()) {
            addEdits(joined, name, standing, within);
          }
        });
    JsonArray deleted = new JsonArray();
    deletions.values().forEach(all -> most(all).forEach(deleted::add));
    JsonArray inserted = new JsonArray();
    insertions.forEach(
        (subject, all) -> {
          boolean alike =
              byAuthor(all).stream().distinct().count() == 1
                  || all.stream().map(Claim::edit).distinct().count() == 1;
          most(alike ? all : winners(all, within(place, subject))).forEach(inserted::add);
        });
    RecordWriter.put(joined, Names.DELETE, deleted);
    RecordWriter.put(joined, Names.INSERT, inserted);
    return joined;
  }

  /**
   * Equal members of a set have one name. An author's second edit of it is of the second member.
   */
  private void addEdits(JsonObject joined, String name, List<Claim> claims, String place) {
    Collection<List<Claim>> authors =
        claims.stream().collect(groupingBy(Claim::author, LinkedHashMap::new, toList())).values();
    for (int i = 0; i < authors.stream().mapToInt(List::size).max().orElse(0); i++) {
      int nth = i;
      JsonElement edit =
          join(
              authors.stream().filter(own -> own.size() > nth).map(own -> own.get(nth)).toList(),
              place);
      if (!edit.isJsonNull()) {
        joined.add(nth == 0 ? name : name + ">" + nth, edit);
      }
    }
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
  private static List<JsonElement> most(List<Claim> claims) {
    return byAuthor(claims).stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
  }

  private static String within(String place, String part) {
    return place.isEmpty() ? part : place + " > " + part;
  }

  private static String nameOf(JsonElement member) {
    return member instanceof JsonObject json && json.get(Names.REF) instanceof JsonPrimitive name
        ? name.getAsString()
        : member.toString();
  }

  /** What a member is about, where a set should have only one such; else its name. */
  private static String subject(Snapshot model, String name) {
    int[] nodes = name.matches("\\w+#[\\w-]{11}") ? model.named(name) : new int[0];
    if (nodes.length == 0) {
      return name;
    }
    int record = model.nodes.recordOf(nodes[0]);
    if (Comparer.singular(model, record) != null) {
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
