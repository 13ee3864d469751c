package org.ifcseal.idf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.ids.DataTypes;
import org.ifcseal.internal.ids.XsdPattern;
import org.ifcseal.internal.text.Suggestions;

/**
 * Puts the classes, properties and patterns of a dictionary or schema into the graph, and finds
 * them by their codes.
 */
final class Items {
  static final List<String> COLUMNS =
      List.of(
          "code",
          "name",
          "kind",
          "parent",
          "description",
          "appliesto",
          "required",
          "datatype",
          "values",
          "min",
          "above",
          "max",
          "below",
          "regex",
          "set",
          "pattern",
          "path");
  private static final Map<String, Node> KINDS =
      Map.of(
          "",
          Terms.CLASS,
          "class",
          Terms.CLASS,
          "property",
          Terms.PROPERTY,
          "pattern",
          Terms.PATTERN);
  private static final Pattern PATH = Pattern.compile("(\\w+:\\w+/){0,30}\\w+=(Set|Name|Value)");

  private final Knowledge graph;
  private final Node module;
  private final String title;

  /** Starts on a module, which messages call by a title. */
  Items(Knowledge graph, Node module, String title) {
    this.graph = graph;
    this.module = module;
    this.title = title;
  }

  void add(List<Row> rows) throws IfcSealException {
    for (Row row : rows) {
      declare(row);
    }
    for (Row row : rows) {
      relate(row, find(row.get("code"), row));
    }
    for (Row row : rows) {
      Node item = find(row.get("code"), row);
      if (graph.all(item, Terms.SUBCLASS_OF).stream()
          .anyMatch(parent -> graph.lineage(parent).contains(item))) {
        throw row.fault("makes " + row.get("code") + " its own ancestor");
      }
    }
  }

  /** A property may have a row for each way in which classes use it. */
  private void declare(Row row) throws IfcSealException {
    String code = row.require("code");
    Node kind = KINDS.get(row.get("kind").toLowerCase(Locale.ROOT));
    Node known = graph.codes(module).get(code);
    if (kind == null) {
      throw row.fault("must have class, property or pattern as its kind, not " + row.get("kind"));
    } else if (known != null && !(kind.equals(Terms.PROPERTY) && graph.is(known, kind))) {
      throw row.fault("repeats the code " + code + " of " + graph.text(known, Terms.PLACE));
    } else if (!kind.equals(Terms.PROPERTY)
        && Stream.of("appliesto", "datatype", "values")
            .anyMatch(column -> !row.get(column).isEmpty())) {
      throw row.fault("describes a property, so its kind must be property");
    } else if (known == null) {
      Node item = graph.create(module, kind, code);
      graph.add(item, Terms.LABEL, row.get("name"));
      graph.add(item, Terms.COMMENT, row.get("description"));
      graph.add(item, Terms.PLACE, row.place());
    }
  }

  private void relate(Row row, Node item) throws IfcSealException {
    if (graph.is(item, Terms.PROPERTY)) {
      if (!row.get("pattern").isEmpty()) {
        graph.add(item, Terms.HAS_PATTERN, find(row.get("pattern"), Terms.PATTERN, row));
        graph.add(item, Terms.SET, row.get("set"));
      }
      if (!row.get("parent").isEmpty() && module.equals(Terms.DICTIONARY)) {
        throw row.fault("gives a property a parent. List its classes under Applies to");
      }
      for (String owner : row.all("appliesto")) {
        Node user = find(owner, Terms.CLASS, row);
        if (graph.all(user, Terms.HAS_USAGE).stream()
            .anyMatch(usage -> graph.all(usage, Terms.USED_PROPERTY).contains(item))) {
          throw row.fault("says for a second time what " + owner + " asks of " + row.get("code"));
        }
        graph.add(user, Terms.HAS_USAGE, usage(row, item));
      }
      return;
    }
    for (String parent : row.all("parent")) {
      graph.add(
          item,
          graph.is(item, Terms.CLASS) ? Terms.SUBCLASS_OF : Terms.ROOT_CLASS,
          find(parent, Terms.CLASS, row));
    }
    graph.add(item, Terms.REQUIRED, row.flag("required", false) ? "true" : "");
    for (String path : row.all("path")) {
      if (!PATH.matcher(path).matches()) {
        throw row.fault(
            "must have paths such as Parameters:Parameter/AsString=Value, which end in =Set, =Name"
                + " or =Value, not "
                + path);
      }
      graph.add(item, Terms.PATH, path);
    }
  }

  private Node usage(Row row, Node property) throws IfcSealException {
    Node usage = graph.create(module, Terms.USAGE);
    String type = row.get("datatype").toUpperCase(Locale.ROOT);
    List<String> values = new ArrayList<>();
    for (String value : row.all("values")) {
      values.add(
          type.equals("IFCBOOLEAN")
              ? String.valueOf(row.truth("values", value))
              : type.matches("IFCREAL|.*MEASURE") ? number(row, "values", value) : value);
    }
    Optional<String> fault = DataTypes.fault(type, values);
    if (fault.isPresent()) {
      throw row.fault(fault.get());
    }
    graph.add(usage, Terms.USED_PROPERTY, property);
    graph.add(usage, Terms.REQUIRED, row.flag("required", true) ? "true" : "");
    graph.add(usage, Terms.DATA_TYPE, type);
    graph.add(usage, Terms.SET, row.get("set"));
    values.forEach(value -> graph.add(usage, Terms.VALUE, value));
    for (List<String> each : Terms.RESTRICTIONS) {
      graph.add(usage, Terms.restriction(each.get(0)), restriction(row, each.get(1)));
    }
    for (String low : List.of("min", "above")) {
      for (String high : List.of("max", "below")) {
        if (!row.get(low).isEmpty()
            && !row.get(high).isEmpty()
            && Double.parseDouble(restriction(row, low))
                > Double.parseDouble(restriction(row, high))) {
          throw row.fault("has its " + low + " above its " + high);
        }
      }
    }
    return usage;
  }

  private static String restriction(Row row, String column) throws IfcSealException {
    String text = row.get(column);
    if (text.isEmpty() || !column.equals("regex")) {
      return text.isEmpty() ? text : number(row, column, text);
    }
    if (text.startsWith("^") && text.endsWith("$")) {
      throw row.fault(
          "must leave ^ and $ out of its regex. In IDS they are plain characters, and the whole"
              + " value must match anyway");
    }
    try {
      XsdPattern.compile(text);
    } catch (IfcSealException e) {
      IfcSealException placed = row.fault("is faulty: " + e.getMessage());
      placed.initCause(e);
      throw placed;
    }
    return text;
  }

  /** A comma is the decimal mark, unless it might as well group thousands. */
  private static String number(Row row, String column, String text) throws IfcSealException {
    if (text.matches("-?[1-9]\\d{0,2},\\d{3}")) {
      throw row.fault(
          "has "
              + text
              + " under "
              + column
              + ". Write "
              + text.replace(",", "")
              + " or "
              + text.replace(',', '.')
              + ", whichever is meant");
    }
    try {
      return new BigDecimal(text.replace(',', '.')).toString();
    } catch (NumberFormatException e) {
      throw row.fault("must have a number under " + column + ", not " + text);
    }
  }

  Node find(String code, Row row) throws IfcSealException {
    Node item = graph.codes(module).get(code);
    if (item == null) {
      throw row.fault(
          "names "
              + code
              + ", which "
              + title
              + " lacks."
              + Suggestions.suggest(code, graph.codes(module).keySet()));
    }
    return item;
  }

  Node find(String code, Node kind, Row row) throws IfcSealException {
    Node item = find(code, row);
    if (!graph.is(item, kind)) {
      throw row.fault("names " + code + ", which is no " + word(kind));
    }
    return item;
  }

  static String word(Node kind) {
    return kind.equals(Terms.PATTERN) ? "pattern" : kind.getLocalName().toLowerCase(Locale.ROOT);
  }
}
