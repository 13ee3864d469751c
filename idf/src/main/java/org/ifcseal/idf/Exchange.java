package org.ifcseal.idf;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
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
  private final Map<Node, String> hints = new HashMap<>();
  private final List<String> doubts = new ArrayList<>();
  private final List<String> overrides = new ArrayList<>();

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
    Node mapped =
        graph.lineage(concept).stream()
            .filter(each -> !schema.mappings(each).isEmpty())
            .findFirst()
            .orElse(concept);
    List<Node> items = schema.targets(mapped);
    Map<Node, Use> all = new LinkedHashMap<>();
    for (Node each : graph.lineage(concept)) {
      for (Node usage : graph.all(each, Terms.HAS_USAGE)) {
        Node property = graph.first(usage, Terms.USED_PROPERTY).orElseThrow();
        if (all.containsKey(property)) {
          overrides.add(
              graph.code(concept)
                  + " and its ancestor "
                  + graph.code(each)
                  + " each say what "
                  + graph.code(property)
                  + " must be");
        } else {
          place(concept, property, usage, items)
              .ifPresent(
                  item ->
                      all.put(
                          property,
                          new Use(
                              property,
                              usage,
                              item,
                              hints.computeIfAbsent(
                                  property, any -> instructions(property, "Fill in ")))));
        }
      }
    }
    if (!items.isEmpty() || !all.isEmpty()) {
      demands.add(
          new Demand(
              concept, items, List.copyOf(all.values()), instructions(mapped, "Model it as ")));
    }
  }

  /**
   * A rule can ask for a property in one place only: the set that its row names, or one named after
   * the class, or one that the converter fills.
   */
  private Optional<Node> place(Node concept, Node property, Node usage, List<Node> classes) {
    List<Node> places = schema.targets(property);
    if (places.size() < 2) {
      return places.stream().findFirst();
    }
    String set = graph.text(usage, Terms.SET);
    String named =
        classes.stream()
            .flatMap(each -> graph.lineage(each).stream())
            .map(each -> Pattern.quote(graph.code(each).replaceFirst("^Ifc", "")))
            .collect(joining("|", "(Pset|Qto)_(", ")(Common|TypeCommon|BaseQuantities)"));
    List<Node> filled =
        routes(property).stream()
            .flatMap(route -> Stream.of(route.source(), route.target()))
            .toList();
    TreeMap<Integer, List<Node>> ranked =
        places.stream()
            .collect(
                groupingBy(
                    item ->
                        !set.isEmpty() && graph.text(item, Terms.SET).equals(set)
                            ? 0
                            : graph.text(item, Terms.SET).matches(named)
                                ? 1
                                : filled.contains(item) ? 2 : 3,
                    TreeMap::new,
                    toList()));
    List<Node> best = ranked.firstEntry().getValue();
    if (best.size() > 1 && graph.having(Terms.SUBCLASS_OF, concept).isEmpty()) {
      doubts.add(
          "The property "
              + graph.code(property)
              + " of "
              + graph.code(concept)
              + " has several mappings, and is asked for as "
              + graph.code(best.get(0))
              + ". Its row can name another Set.");
    }
    return Optional.of(best.get(0));
  }

  /** The rules for the source are told from those that an exported model must meet. */
  String title() {
    return schema == definition.target ? system : system + ", as modelled in " + schema.name;
  }

  /** What the author should know about the rules. */
  Stream<String> warnings(boolean byClass) {
    Stream<String> unmapped =
        demands.stream()
            .filter(
                each ->
                    each.items().isEmpty()
                        && graph.having(Terms.SUBCLASS_OF, each.concept()).isEmpty())
            .map(
                each ->
                    graph.code(each.concept())
                        + " has no class in "
                        + schema.name
                        + ", so only objects that are classified with it are checked.");
    return Stream.concat(
        doubts.stream(),
        byClass
            ? Stream.concat(
                overrides.stream().map(each -> each + ". By class, an object must meet both."),
                unmapped)
            : Stream.empty());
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
