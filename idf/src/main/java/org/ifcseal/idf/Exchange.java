package org.ifcseal.idf;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * What an exchange asks of each class, in the terms of one schema. Both kinds of rule set are
 * written from it.
 */
final class Exchange {
  final Knowledge graph;
  final DataSchema schema;
  final String system;
  final String purpose;
  final List<Demand> demands = new ArrayList<>();
  private final Folder definition;
  private final List<String> options;
  private final Map<Node, List<Use>> uses = new HashMap<>();

  /**
   * A class of the dictionary, with the items that may stand for it and the properties that it must
   * or may have.
   */
  record Demand(Node concept, List<Node> items, List<Use> uses, String instructions) {}

  /**
   * A property, as a class uses it.
   *
   * @param item what stands for it in the schema
   */
  record Use(Node property, Node usage, Node item, String instructions) {}

  Exchange(Folder definition, DataSchema schema, List<Node> concepts, List<String> options) {
    this.definition = definition;
    this.schema = schema;
    this.options = options;
    graph = definition.graph;
    system = definition.name;
    purpose =
        "For models that go from "
            + definition.source.name
            + " to "
            + definition.target.name
            + ", in the terms of "
            + schema.name
            + "."
            + (options.isEmpty() ? "" : " Export with: " + String.join(", ", options) + ".");
    for (Node concept : concepts) {
      if (graph.is(concept, Terms.CLASS)) {
        add(concept);
      }
    }
  }

  /**
   * A class with no mapping is bound by its nearest ancestor's, and inherits each property that it
   * does not state itself.
   */
  private void add(Node concept) {
    Map<Node, Use> all = new LinkedHashMap<>();
    graph
        .lineage(concept)
        .forEach(
            each ->
                uses.computeIfAbsent(each, this::ownUses)
                    .forEach(use -> all.putIfAbsent(use.property(), use)));
    Node mapped =
        graph.lineage(concept).stream()
            .filter(each -> !schema.mappings(each).isEmpty())
            .findFirst()
            .orElse(concept);
    List<Node> items = schema.targets(mapped);
    if (!items.isEmpty() || !all.isEmpty()) {
      demands.add(
          new Demand(
              concept, items, List.copyOf(all.values()), instructions(mapped, "Model it as ")));
    }
  }

  /**
   * A rule can ask for a property in one place only. That is the set which the class names, or else
   * one that the converter fills.
   */
  private List<Use> ownUses(Node concept) {
    List<Use> own = new ArrayList<>();
    for (Node usage : graph.all(concept, Terms.HAS_USAGE)) {
      Node property = graph.first(usage, Terms.USED_PROPERTY).orElseThrow();
      List<Node> filled =
          routes(property).stream()
              .flatMap(route -> Stream.of(route.source(), route.target()))
              .toList();
      String set = graph.text(usage, Terms.SET);
      schema.targets(property).stream()
          .min(
              Comparator.comparingInt(
                  item ->
                      !set.isEmpty() && graph.text(item, Terms.SET).equals(set)
                          ? 0
                          : filled.contains(item) ? 1 : 2))
          .ifPresent(
              item -> own.add(new Use(property, usage, item, instructions(property, "Fill in "))));
    }
    return own;
  }

  private List<Converter.Route> routes(Node concept) {
    return definition.converter.routes(concept).stream()
        .filter(route -> route.option().isEmpty() || options.contains(route.option()))
        .toList();
  }

  private String instructions(Node concept, String verb) {
    List<Converter.Route> routes = routes(concept);
    List<Node> sources =
        routes.isEmpty()
            ? definition.source.targets(concept)
            : routes.stream().map(Converter.Route::source).distinct().toList();
    List<String> sentences = new ArrayList<>();
    if (!sources.isEmpty()) {
      sentences.add(
          verb
              + sources.stream().map(graph::label).collect(joining(" or "))
              + " in "
              + definition.source.name
              + ".");
    }
    if (!routes.isEmpty()) {
      Converter.Route route = routes.get(0);
      sentences.add(
          "It is exported"
              + (graph.is(concept, Terms.CLASS) ? " as " + graph.code(route.target()) : "")
              + (route.option().isEmpty() ? "." : " with " + route.option() + "."));
    }
    Stream.of(definition.source, definition.target)
        .flatMap(each -> each.mappings(concept).stream())
        .map(each -> graph.text(each, Terms.COMMENT))
        .filter(each -> !each.isEmpty())
        .distinct()
        .forEach(sentences::add);
    return String.join(" ", sentences);
  }

  boolean isRequired(Node classOrUsage) {
    return !graph.text(classOrUsage, Terms.REQUIRED).isEmpty();
  }

  /** A usage's limits and pattern, by their names in XML Schema. */
  Map<String, String> restrictions(Node usage) {
    Map<String, String> restrictions = new LinkedHashMap<>();
    Terms.RESTRICTIONS.forEach(
        each ->
            graph
                .texts(usage, Terms.restriction(each.get(0)))
                .forEach(value -> restrictions.put(each.get(0), value)));
    return restrictions;
  }

  /** An item without its predefined type. */
  Node entity(Node item) {
    return graph.text(item, Terms.PREDEFINED_TYPE).isEmpty() ? item : graph.lineage(item).get(1);
  }
}
