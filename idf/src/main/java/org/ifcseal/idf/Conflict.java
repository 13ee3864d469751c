package org.ifcseal.idf;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.ifcseal.internal.text.Wording;

/**
 * A class that is mapped to something that an ancestor's mappings do not cover. Its components are
 * the members of its JSON.
 *
 * @param mapping source or target
 * @param ancestors those with mappings of which none covers it, the nearest first
 */
public record Conflict(
    String mapping, String concept, String item, String place, List<Ancestor> ancestors) {
  /** An ancestor, with its mappings and where they are stated. */
  public record Ancestor(String concept, List<String> items, List<String> places) {}

  /** A mapping that widening adds. */
  public record Added(String mapping, String concept, String item) {}

  static List<Conflict> in(Knowledge graph, DataSchema schema) {
    List<Conflict> conflicts = new ArrayList<>();
    Map<Node, List<Node>> targets = new HashMap<>();
    for (Node concept : graph.codes(Terms.DICTIONARY).values()) {
      for (Node statement : schema.mappings(concept)) {
        Node item = schema.item(statement);
        List<Ancestor> narrow =
            graph.lineage(concept).stream()
                .skip(1)
                .filter(
                    each -> isNarrow(graph, targets.computeIfAbsent(each, schema::targets), item))
                .map(
                    each ->
                        new Ancestor(
                            graph.code(each),
                            schema.targets(each).stream().map(graph::code).toList(),
                            schema.mappings(each).stream()
                                .map(own -> graph.text(own, Terms.PLACE))
                                .distinct()
                                .toList()))
                .toList();
        if (!narrow.isEmpty()) {
          conflicts.add(
              new Conflict(
                  side(schema),
                  graph.code(concept),
                  graph.code(item),
                  graph.text(statement, Terms.PLACE),
                  narrow));
        }
      }
    }
    return conflicts;
  }

  private static boolean isNarrow(Knowledge graph, List<Node> targets, Node item) {
    return !targets.isEmpty() && Collections.disjoint(targets, graph.lineage(item));
  }

  private static String side(DataSchema schema) {
    return schema.module.equals(Terms.SOURCE_SCHEMA) ? "source" : "target";
  }

  /**
   * Maps ancestors to what their descendants are mapped to. General items go first, since they may
   * cover others.
   */
  static List<Added> widen(Knowledge graph, DataSchema schema) {
    List<Added> added = new ArrayList<>();
    Function<Conflict, Node> item =
        conflict -> requireNonNull(graph.codes(schema.module).get(conflict.item()));
    for (Conflict conflict :
        in(graph, schema).stream()
            .sorted(Comparator.comparingInt(each -> graph.lineage(item.apply(each)).size()))
            .toList()) {
      for (Ancestor ancestor : conflict.ancestors()) {
        Node concept = requireNonNull(graph.codes(Terms.DICTIONARY).get(ancestor.concept()));
        if (isNarrow(graph, schema.targets(concept), item.apply(conflict))) {
          schema.map(concept, item.apply(conflict), "widened for " + conflict.place(), "");
          added.add(new Added(side(schema), ancestor.concept(), conflict.item()));
        }
      }
    }
    return added;
  }

  public String describe() {
    return place
        + ": "
        + concept
        + " is mapped to "
        + item
        + ", but "
        + ancestors.stream()
            .map(
                each ->
                    "its ancestor "
                        + each.concept()
                        + " only to "
                        + Wording.some(each.items(), 5)
                        + " ("
                        + String.join("; ", each.places().stream().limit(5).toList())
                        + ")")
            .collect(joining(", and "))
        + ".";
  }
}
