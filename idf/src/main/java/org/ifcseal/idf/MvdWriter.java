package org.ifcseal.idf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.jena.graph.Node;

/**
 * Writes an exchange as mvdXML 1.2: a template for each pattern and attribute, and a root for each
 * class that a concept may have.
 */
final class MvdWriter {
  private static final String CLASSIFIED = "Classification";
  private static final Map<String, String> OPERATORS =
      Map.of("minInclusive", ">=", "minExclusive", ">", "maxInclusive", "<=", "maxExclusive", "<");

  private final Exchange exchange;
  private final Knowledge graph;
  private final boolean byClass;
  private final Xml xml = new Xml();
  private final Map<Node, String> templates = new HashMap<>();
  private final String requirement;
  private final UUID first;
  private int count;

  private MvdWriter(Exchange exchange, boolean byClass) {
    this.exchange = exchange;
    this.byClass = byClass || !exchange.schema.isIfc();
    graph = exchange.graph;
    first = UUID.nameUUIDFromBytes((exchange.system + " " + exchange.purpose).getBytes(UTF_8));
    requirement = uuid();
  }

  static byte[] write(Exchange exchange, boolean byClass) {
    return new MvdWriter(exchange, byClass).write();
  }

  /** The same input gives the same file. */
  private String uuid() {
    return new UUID(first.getMostSignificantBits(), first.getLeastSignificantBits() + count++)
        .toString();
  }

  private byte[] write() {
    xml.open(
            "mvdXML",
            "xmlns",
            "http://buildingsmart-tech.org/mvd/XML/1.2",
            "uuid",
            uuid(),
            "name",
            exchange.system)
        .open("Templates");
    String reference =
        "HasAssociations:IfcRelAssociatesClassification/RelatingClassification:IfcClassificationReference/";
    String classified =
        exchange.schema.isIfc()
            ? template(
                CLASSIFIED,
                "IfcObjectDefinition",
                List.of(
                    reference + "ReferencedSource:IfcClassification/Name=Set",
                    reference
                        + (exchange.schema.name.equals("IFC2X3")
                            ? "ItemReference"
                            : "Identification")
                        + "=Value"))
            : template(CLASSIFIED, "", List.of());
    String predefined =
        exchange.schema.isIfc()
            ? template("PredefinedType", "", List.of("PredefinedType=Value"))
            : "";
    exchange.demands.stream()
        .flatMap(demand -> demand.uses().stream())
        .forEach(use -> templates.computeIfAbsent(shape(use), this::template));
    xml.close()
        .open("Views")
        .open(
            "ModelView",
            "uuid",
            uuid(),
            "name",
            exchange.system,
            "applicableSchema",
            exchange.schema.name);
    definition(exchange.purpose);
    xml.open("ExchangeRequirements")
        .empty(
            "ExchangeRequirement",
            "uuid",
            requirement,
            "name",
            exchange.system,
            "applicability",
            "export")
        .close();
    if (exchange.demands.stream().anyMatch(demand -> !demand.items().isEmpty())) {
      xml.open("Roots");
      exchange.demands.forEach(
          demand -> demand.items().forEach(item -> root(demand, item, classified, predefined)));
    }
    return xml.finish();
  }

  /** A property's pattern, or the property itself if it is an attribute. */
  private Node shape(Exchange.Use use) {
    return graph.first(use.item(), Terms.HAS_PATTERN).orElse(use.item());
  }

  private String template(Node shape) {
    return template(
        graph.code(shape),
        graph.first(shape, Terms.ROOT_CLASS).map(graph::code).orElse(""),
        graph.is(shape, Terms.PATTERN)
            ? graph.texts(shape, Terms.PATH)
            : List.of(graph.label(shape) + "=Value"));
  }

  private String template(String name, String entity, List<String> paths) {
    String uuid = uuid();
    xml.open(
        "ConceptTemplate",
        "uuid",
        uuid,
        "name",
        name,
        "applicableSchema",
        exchange.schema.name.replace(' ', '_'),
        "applicableEntity",
        entity.replace(' ', '_'));
    if (!paths.isEmpty()) {
      xml.open("Rules");
      rules(paths);
      xml.close();
    }
    xml.close();
    return uuid;
  }

  /** Paths that start alike share their rules. */
  private void rules(List<String> paths) {
    Map<String, Map<String, List<String>>> steps = new TreeMap<>();
    for (String path : paths) {
      String[] parts = path.split("[:/]", 3);
      if (parts.length < 3) {
        xml.empty(
            "AttributeRule",
            "AttributeName",
            path.substring(0, path.lastIndexOf('=')),
            "RuleID",
            path.substring(path.lastIndexOf('=') + 1));
      } else {
        steps
            .computeIfAbsent(parts[0], any -> new TreeMap<>())
            .computeIfAbsent(parts[1], any -> new ArrayList<>())
            .add(parts[2]);
      }
    }
    steps.forEach(
        (attribute, entities) -> {
          xml.open("AttributeRule", "AttributeName", attribute).open("EntityRules");
          entities.forEach(
              (entity, rest) -> {
                xml.open("EntityRule", "EntityName", entity).open("AttributeRules");
                rules(rest);
                xml.close().close();
              });
          xml.close().close();
        });
  }

  private void root(Exchange.Demand demand, Node item, String classified, String predefined) {
    xml.open(
        "ConceptRoot",
        "uuid",
        uuid(),
        "name",
        graph.label(demand.concept()),
        "code",
        graph.code(demand.concept()),
        "applicableRootEntity",
        graph.code(exchange.entity(item)));
    definition(demand.instructions());
    String type = graph.text(item, Terms.PREDEFINED_TYPE);
    if (!byClass || !type.isEmpty()) {
      xml.open("Applicability")
          .empty("Template", "ref", byClass ? predefined : classified)
          .open("TemplateRules", "operator", "and")
          .empty(
              "TemplateRule",
              "Parameters",
              byClass
                  ? is("Value", type)
                  : is("Set", exchange.system)
                      + " AND "
                      + is("Value", graph.code(demand.concept())))
          .close()
          .close();
    }
    if (!demand.uses().isEmpty()) {
      xml.open("Concepts");
      demand.uses().forEach(this::concept);
      xml.close();
    }
    xml.close();
  }

  private void concept(Exchange.Use use) {
    xml.open(
        "Concept",
        "uuid",
        uuid(),
        "name",
        graph.label(use.property()),
        "code",
        graph.code(use.property()));
    definition(use.instructions());
    xml.empty("Template", "ref", requireNonNull(templates.get(shape(use))))
        .open("Requirements")
        .empty(
            "Requirement",
            "exchangeRequirement",
            requirement,
            "requirement",
            exchange.isRequired(use.usage()) ? "mandatory" : "recommended",
            "applicability",
            "export")
        .close();
    List<String> terms = new ArrayList<>();
    List<String> paths = graph.texts(shape(use), Terms.PATH);
    String set = graph.text(use.item(), Terms.SET);
    if (!set.isEmpty() && paths.stream().anyMatch(path -> path.endsWith("=Set"))) {
      terms.add(is("Set", set));
    }
    if (paths.stream().anyMatch(path -> path.endsWith("=Name"))) {
      terms.add(is("Name", graph.label(use.item())));
    }
    terms.add("Value[Exists]=TRUE");
    exchange
        .restrictions(use.usage())
        .forEach(
            (name, value) ->
                terms.add(
                    "Value[Value]"
                        + (name.equals("pattern")
                            ? "=reg" + quoted(value)
                            : OPERATORS.get(name) + value)));
    String common = String.join(" AND ", terms);
    List<String> values = graph.texts(use.usage(), Terms.VALUE);
    xml.open("TemplateRules", "operator", "or");
    (values.isEmpty()
            ? List.of(common)
            : values.stream().map(value -> common + " AND " + is("Value", value)).toList())
        .forEach(rule -> xml.empty("TemplateRule", "Parameters", rule));
    xml.close().close();
  }

  private static String is(String rule, String value) {
    return rule + "[Value]=" + quoted(value);
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private void definition(String text) {
    if (!text.isEmpty()) {
      xml.open("Definitions").open("Definition").leaf("Body", text).close().close();
    }
  }
}
