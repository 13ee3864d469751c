package org.ifcseal.idf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.ifcseal.IfcSealException;

/**
 * What the converter can do under which options, and the transmitted mapping that follows from
 * that.
 */
final class Converter {
  static final List<String> COLUMNS = List.of("source", "target", "option", "group");
  private static final String CATEGORY_GROUP = "category mapping";

  private final Knowledge graph;
  private final DataSchema source;
  private final DataSchema target;
  private final Map<Node, List<Route>> fromItems = new HashMap<>();

  /**
   * One way from the source to the target.
   *
   * @param option empty if it needs none
   */
  record Route(Node source, Node target, Node conversion, String option) {}

  Converter(Knowledge graph, DataSchema source, DataSchema target) {
    this.graph = graph;
    this.source = source;
    this.target = target;
  }

  void add(Row row) throws IfcSealException {
    row.require("source");
    row.require("target");
    for (String code : row.all("source")) {
      Node from =
          source.isIfc() && !graph.codes(source.module).containsKey(code)
              ? source.find(
                  code,
                  code.matches("(?i)Ifc\\w+(\\.(?-i:[A-Z0-9_]+))?") ? Terms.CLASS : Terms.PROPERTY,
                  row)
              : source.items.find(code, row);
      for (String to : row.all("target")) {
        boolean toPattern =
            graph.codes(target.module).containsKey(to)
                && graph.is(target.items.find(to, row), Terms.PATTERN)
                && !graph.is(from, Terms.CLASS);
        Node conversion = conversion(from, row);
        graph.add(
            conversion,
            Terms.TO,
            target.find(
                to, toPattern ? Terms.PATTERN : graph.first(from, Terms.TYPE).orElseThrow(), row));
        for (String option : row.all("option")) {
          graph.add(option(option, row.get("group"), row), Terms.ENABLES, conversion);
        }
      }
    }
  }

  /**
   * The source classes that one of Revit's category mapping files names, and the schema so far does
   * not.
   */
  static List<Row> categories(List<Row> rows, Set<String> known) {
    List<Row> added = new ArrayList<>();
    for (Row row : rows) {
      for (String code : List.of(row.get("category"), category(row))) {
        if (known.add(code)) {
          added.add(
              new Row(row.place())
                  .with("code", code)
                  .with("parent", code.equals(row.get("category")) ? "" : row.get("category")));
        }
      }
    }
    return added;
  }

  private static String category(Row row) {
    return row.get("category")
        + (row.get("subcategory").isEmpty() ? "" : ": " + row.get("subcategory"));
  }

  /**
   * Adds such a file as an option that excludes the others. A subcategory with no class of its own
   * follows its category.
   */
  void addCategories(String name, List<Row> rows, Consumer<String> warn) throws IfcSealException {
    Node option = option(name, CATEGORY_GROUP, new Row(name));
    for (Row row : rows) {
      if (row.get("class").isEmpty()) {
        continue;
      }
      Node conversion = conversion(source.items.find(category(row), Terms.CLASS, row), row);
      graph.add(conversion, Terms.OVERRIDES, "true");
      graph.add(option, Terms.ENABLES, conversion);
      try {
        // Revit writes "Not Exported" in the user's language.
        if (row.get("class").regionMatches(true, 0, "Ifc", 0, 3)) {
          String type = row.get("type").matches("|NOTDEFINED") ? "" : "." + row.get("type");
          graph.add(
              conversion,
              Terms.TO,
              target.find(
                  row.get("class").replaceFirst("(?<=[a-z])Type$", "") + type, Terms.CLASS, row));
        }
      } catch (IfcSealException e) {
        warn.accept(e.getMessage() + " It counts as not exported.");
      }
    }
  }

  private Node conversion(Node from, Row row) {
    Node conversion = graph.create(Terms.CONVERTER, Terms.CONVERSION);
    graph.add(conversion, Terms.FROM, from);
    graph.add(conversion, Terms.PLACE, row.place());
    return conversion;
  }

  private Node option(String name, String group, Row row) throws IfcSealException {
    Node known = graph.codes(Terms.CONVERTER).get(name);
    Node option = known == null ? graph.create(Terms.CONVERTER, Terms.OPTION, name) : known;
    String before = graph.text(option, Terms.GROUP);
    if (!before.isEmpty() && !group.isEmpty() && !before.equals(group)) {
      throw row.fault(
          "puts the option " + name + " in the group " + group + ", but it is in " + before);
    }
    graph.add(option, Terms.GROUP, group);
    return option;
  }

  /** Each option with its group; empty if it excludes no other. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    graph
        .codes(Terms.CONVERTER)
        .forEach((name, option) -> options.put(name, graph.text(option, Terms.GROUP)));
    return options;
  }

  /** What a source item can become, by its own conversions and those that it inherits. */
  List<Route> from(Node item) {
    return fromItems.computeIfAbsent(
        item,
        any -> {
          List<Route> routes = new ArrayList<>();
          Set<String> overridden = new HashSet<>();
          for (Node ancestor : graph.lineage(item)) {
            Set<String> closed = Set.copyOf(overridden);
            for (Node conversion : graph.having(Terms.FROM, ancestor)) {
              List<String> options =
                  graph.having(Terms.ENABLES, conversion).stream().map(graph::code).toList();
              for (String option : options.isEmpty() ? List.of("") : options) {
                if (!closed.contains(option)) {
                  graph
                      .all(conversion, Terms.TO)
                      .forEach(to -> routes.add(new Route(item, to, conversion, option)));
                }
              }
              if (!graph.text(conversion, Terms.OVERRIDES).isEmpty()) {
                overridden.addAll(options);
              }
            }
          }
          return routes;
        });
  }

  /**
   * The ways in which a concept reaches one of its targets. A conversion gives a subclass of that,
   * or any property of its pattern.
   */
  List<Route> routes(Node concept) {
    List<Route> routes = new ArrayList<>();
    List<Node> targets = target.targets(concept);
    for (Node item : targets.isEmpty() ? List.<Node>of() : source.targets(concept)) {
      for (Route route : from(item)) {
        targets.stream()
            .filter(
                each ->
                    graph.lineage(route.target()).contains(each)
                        || (!graph.is(each, Terms.CLASS)
                            && graph.lineage(each).contains(route.target())))
            .forEach(each -> routes.add(new Route(item, each, route.conversion(), route.option())));
      }
    }
    return routes;
  }

  /** Adds the transmitted mapping to the graph. */
  void transmit() {
    Map<List<Node>, Node> items = new HashMap<>();
    for (Node concept : graph.codes(Terms.DICTIONARY).values()) {
      for (Route route : routes(concept)) {
        Node item =
            items.computeIfAbsent(
                List.of(route.source(), route.target()),
                any -> graph.create(Terms.TRANSMITTED, Terms.TRANSMITTED_ITEM));
        graph.add(item, Terms.SOURCE_ITEM, route.source());
        graph.add(item, Terms.TARGET_ITEM, route.target());
        graph.add(item, Terms.CONCEPT, concept);
        graph.add(item, Terms.BY, route.conversion());
      }
    }
  }
}
