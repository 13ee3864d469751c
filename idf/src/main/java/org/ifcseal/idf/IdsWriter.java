package org.ifcseal.idf;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.xml.XMLConstants;
import org.apache.jena.graph.Node;

/**
 * Writes an exchange as IDS 1.0. Where the schema is not IFC, its classes are asked for as a
 * classification named after it.
 */
final class IdsWriter {
  private final Exchange exchange;
  private final Knowledge graph;
  private final Xml xml = new Xml();
  private final Map<Node, List<String>> families = new HashMap<>();

  private IdsWriter(Exchange exchange) {
    this.exchange = exchange;
    graph = exchange.graph;
  }

  /**
   * Writes the file.
   *
   * @param byClass whether a concept's objects are those of its classes, and not those classified
   *     with its code
   */
  static byte[] write(Exchange exchange, String ifcVersion, boolean byClass) {
    IdsWriter writer = new IdsWriter(exchange);
    writer
        .xml
        .open(
            "ids",
            "xmlns",
            "http://standards.buildingsmart.org/IDS",
            "xmlns:xs",
            XMLConstants.W3C_XML_SCHEMA_NS_URI)
        .open("info")
        .leaf("title", exchange.title())
        .leaf("purpose", exchange.purpose)
        .close()
        .open("specifications");
    exchange.demands.forEach(
        demand ->
            writer.specification(
                demand,
                ifcVersion.replace("IFC4X3", "IFC4X3_ADD2"),
                byClass && !demand.items().isEmpty()));
    return writer.xml.finish();
  }

  private void specification(Exchange.Demand demand, String ifcVersion, boolean byClass) {
    Node concept = demand.concept();
    xml.open(
        "specification",
        "name",
        graph.label(concept),
        "ifcVersion",
        ifcVersion,
        "identifier",
        graph.code(concept),
        "description",
        graph.text(concept, Terms.COMMENT),
        "instructions",
        (demand.instructions()
                + (byClass
                    ? ""
                    : " Classify it as " + graph.code(concept) + " in " + exchange.system + "."))
            .strip());
    xml.open(
        "applicability",
        "minOccurs",
        exchange.isRequired(concept) ? "1" : "0",
        "maxOccurs",
        "unbounded");
    if (byClass) {
      classes(demand.items(), "");
    } else {
      classification(exchange.system, List.of(graph.code(concept)), "");
    }
    xml.close();
    if ((!byClass && !demand.items().isEmpty()) || !demand.uses().isEmpty()) {
      xml.open("requirements");
      if (!byClass && !demand.items().isEmpty()) {
        classes(demand.items(), demand.instructions());
      }
      demand.uses().forEach(this::property);
      xml.close();
    }
    xml.close();
  }

  /**
   * IDS knows no subclasses, so all are listed. It can ask for predefined types only if every class
   * has one.
   */
  private void classes(List<Node> items, String instructions) {
    List<String> names =
        items.stream()
            .map(exchange::entity)
            .flatMap(each -> families.computeIfAbsent(each, this::family).stream())
            .distinct()
            .toList();
    if (!exchange.schema.isIfc()) {
      classification(exchange.schema.name, names, instructions);
      return;
    }
    xml.open("entity", "instructions", instructions);
    value("name", names.stream().map(name -> name.toUpperCase(Locale.ROOT)).toList());
    List<String> types =
        items.stream().map(item -> graph.text(item, Terms.PREDEFINED_TYPE)).distinct().toList();
    if (!types.contains("")) {
      value("predefinedType", types);
    }
    xml.close();
  }

  private List<String> family(Node item) {
    return graph.family(item).stream().map(exchange::entity).map(graph::code).distinct().toList();
  }

  private void classification(String system, List<String> codes, String instructions) {
    xml.open("classification", "instructions", instructions);
    value("value", codes);
    value("system", List.of(system));
    xml.close();
  }

  private void property(Exchange.Use use) {
    Optional<Node> pattern = graph.first(use.item(), Terms.HAS_PATTERN);
    String type = graph.text(use.usage(), Terms.DATA_TYPE);
    List<String> values = graph.texts(use.usage(), Terms.VALUE);
    Map<String, String> restrictions = exchange.restrictions(use.usage());
    boolean required = exchange.isRequired(use.usage());
    if (!required
        && values.isEmpty()
        && restrictions.isEmpty()
        && (type.isEmpty() || pattern.isEmpty())) {
      return;
    } // nothing could fail it
    xml.open(
        pattern.isPresent() ? "property" : "attribute",
        "dataType",
        pattern.isPresent() ? type : "",
        "cardinality",
        required ? "required" : "optional",
        "instructions",
        use.instructions());
    String set = graph.text(use.item(), Terms.SET);
    pattern.ifPresent(
        each -> value("propertySet", List.of(set.isEmpty() ? graph.label(each) : set)));
    value(pattern.isPresent() ? "baseName" : "name", List.of(graph.label(use.item())));
    boolean limited = restrictions.keySet().stream().anyMatch(name -> !name.equals("pattern"));
    value(
        "value",
        type.equals("IFCINTEGER")
            ? "xs:integer"
            : type.equals("IFCBOOLEAN")
                ? "xs:boolean"
                : limited || type.matches("IFCREAL|.*MEASURE") ? "xs:double" : "xs:string",
        values,
        restrictions);
    xml.close();
  }

  private void value(String element, List<String> values) {
    value(element, "xs:string", values, Map.of());
  }

  private void value(
      String element, String base, List<String> values, Map<String, String> restrictions) {
    if (values.size() == 1 && restrictions.isEmpty()) {
      xml.open(element).leaf("simpleValue", values.get(0)).close();
    } else if (!values.isEmpty() || !restrictions.isEmpty()) {
      xml.open(element).open("xs:restriction", "base", base);
      values.forEach(each -> xml.empty("xs:enumeration", "value", each));
      restrictions.forEach((name, each) -> xml.empty("xs:" + name, "value", each));
      xml.close().close();
    }
  }
}
