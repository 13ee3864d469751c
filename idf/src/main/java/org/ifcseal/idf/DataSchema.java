package org.ifcseal.idf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.text.Suggestions;
import org.jspecify.annotations.Nullable;

/** The source or the target schema, with the mapping of the dictionary onto it. */
final class DataSchema {
  static final String PROPERTY = "IfcPropertyPattern";
  static final String QUANTITY = "IfcQuantityPattern";
  private static final String SETS =
      "IsDefinedBy:IfcRelDefinesByProperties/RelatingPropertyDefinition:";

  final String name;
  final Node module;
  final Node mapping;
  final Items items;
  private final Knowledge graph;
  private final Map<String, Entity> entities = new HashMap<>();
  private final Consumer<String> warn;
  private @Nullable PredefinedTypes predefined;

  DataSchema(Knowledge graph, String name, Node module, Node mapping, Consumer<String> warn) {
    this.warn = warn;
    this.graph = graph;
    this.name = name;
    this.module = module;
    this.mapping = mapping;
    items = new Items(graph, module, name);
    graph.add(module, Terms.LABEL, name);
  }

  boolean isIfc() {
    return !entities.isEmpty();
  }

  /** Fills it from the table of the IFC schema that it is named after. */
  void addIfc() throws IfcSealException {
    Schema schema = Schema.named(name);
    List<Row> rows = new ArrayList<>();
    for (String each : schema.entityNames()) {
      Entity entity = requireNonNull(schema.entity(each));
      entities.put(each.toUpperCase(Locale.ROOT), entity);
      rows.add(
          new Row(name)
              .with("code", each)
              .with("parent", entity.lineage().stream().skip(1).limit(1).toList()));
    }
    String property = SETS + "IfcPropertySet/";
    String quantity = SETS + "IfcElementQuantity/";
    rows.add(
        pattern(PROPERTY)
            .with(
                "path",
                List.of(
                    property + "Name=Set",
                    property + "HasProperties:IfcPropertySingleValue/Name=Name",
                    property + "HasProperties:IfcPropertySingleValue/NominalValue=Value")));
    Row quantities = pattern(QUANTITY).with("path", quantity + "Name=Set");
    for (String kind : List.of("Length", "Area", "Volume", "Count", "Weight", "Time")) {
      quantities.with(
          "path",
          List.of(
              quantity + "Quantities:IfcQuantity" + kind + "/Name=Name",
              quantity + "Quantities:IfcQuantity" + kind + "/" + kind + "Value=Value"));
    }
    rows.add(quantities);
    items.add(rows);
  }

  private Row pattern(String code) {
    return new Row(name).with("code", code).with("kind", "pattern").with("parent", "IfcObject");
  }

  /**
   * An item of a kind. IFC's predefined types, attributes and properties are made when they are
   * first named: {@code IfcSlab.FLOOR}, {@code IfcRoot.Name}, {@code Pset_WallCommon.FireRating}.
   */
  Node find(String code, Node kind, Row row) throws IfcSealException {
    if (!isIfc() || kind.equals(Terms.PATTERN) || graph.codes(module).containsKey(code)) {
      return items.find(code, kind, row);
    }
    return kind.equals(Terms.CLASS) ? ifcClass(code, row) : ifcProperty(code, row);
  }

  /** bSDD writes a predefined type straight after its class. */
  private Node ifcClass(String code, Row row) throws IfcSealException {
    String[] parts =
        (entities.containsKey(code.toUpperCase(Locale.ROOT)) || code.contains(".")
                ? code
                : code.replaceFirst("(?<=[a-z])(?=[A-Z0-9_]{2,}$)", "."))
            .split("\\.", 2);
    Entity entity = entities.get(parts[0].toUpperCase(Locale.ROOT));
    Node whole = items.find(entity == null ? parts[0] : entity.name(), Terms.CLASS, row);
    if (parts.length == 1 || parts[1].isEmpty()) {
      return whole;
    }
    String full = graph.code(whole) + "." + parts[1];
    if (!graph.codes(module).containsKey(full)) {
      doubt(graph.code(whole), parts[1], row);
      Node kind = graph.create(module, Terms.CLASS, full);
      graph.add(kind, Terms.SUBCLASS_OF, whole);
      graph.add(kind, Terms.PREDEFINED_TYPE, parts[1]);
    }
    return items.find(full, Terms.CLASS, row);
  }

  /** Any word may be a user-defined type, but one that is nearly IFC's own is likely a slip. */
  private void doubt(String entity, String type, Row row) {
    if (predefined == null) {
      predefined = new PredefinedTypes(name);
    }
    List<String> known = predefined.of(entity);
    String meant = known.contains(type) ? "" : Suggestions.suggest(type, known);
    if (!meant.isEmpty()) {
      warn.accept(
          row.place()
              + ": "
              + type
              + " is no predefined type of "
              + entity
              + ", and is taken as user-defined."
              + meant);
    }
  }

  private Node ifcProperty(String code, Row row) throws IfcSealException {
    String[] parts = code.split("\\.", 2);
    if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
      throw row.fault(
          "must name a property of IFC as Set.Name, or an attribute as Class.Name, not " + code);
    }
    Entity entity = entities.get(parts[0].toUpperCase(Locale.ROOT));
    if (entity != null && entity.position(parts[1]) < 0) {
      throw row.fault(
          "names "
              + parts[1]
              + ", which is no attribute of "
              + entity.name()
              + "."
              + Suggestions.suggest(
                  parts[1], entity.attributes().stream().map(Entity.Attribute::name).toList()));
    }
    Node property = graph.create(module, Terms.PROPERTY, code);
    graph.add(property, Terms.LABEL, parts[1]);
    if (entity == null) {
      graph.add(property, Terms.SET, parts[0]);
      graph.add(
          property,
          Terms.HAS_PATTERN,
          items.find(
              parts[0].startsWith("Qto_") || parts[0].endsWith("BaseQuantities")
                  ? QUANTITY
                  : PROPERTY,
              row));
    }
    return property;
  }

  /** Says that a concept can be modelled as an item, unless that is known. */
  void map(Node concept, Node item, String place, String instructions) {
    if (!targets(concept).contains(item)) {
      Node statement = graph.create(mapping, Terms.MAPPING);
      graph.add(concept, Terms.MODELED_AS, item);
      graph.add(concept, Terms.HAS_MAPPING, statement);
      graph.add(statement, Terms.MAPPED_ITEM, item);
      graph.add(statement, Terms.PLACE, place);
      graph.add(statement, Terms.COMMENT, instructions);
    }
  }

  /** A concept's mappings onto this schema, in the order of their files. */
  List<Node> mappings(Node concept) {
    return graph.all(concept, Terms.HAS_MAPPING).stream()
        .filter(each -> graph.all(each, Terms.MODULE).contains(mapping))
        .toList();
  }

  Node item(Node statement) {
    return graph.first(statement, Terms.MAPPED_ITEM).orElseThrow();
  }

  List<Node> targets(Node concept) {
    return mappings(concept).stream().map(this::item).toList();
  }
}
