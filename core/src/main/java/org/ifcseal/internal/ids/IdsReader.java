package org.ifcseal.internal.ids;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.xml.XMLConstants;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.text.Suggestions;
import org.jspecify.annotations.Nullable;

/**
 * Reads IDS 1.0. It refuses what the standard's XML Schema does, and names that no IFC schema has.
 */
final class IdsReader {
  private static final String IDS = "http://standards.buildingsmart.org/IDS";
  private static final String XS = XMLConstants.W3C_XML_SCHEMA_NS_URI;
  private static final List<String> SCHEMAS = List.of("IFC2X3", "IFC4", "IFC4X3_ADD2");
  private static final List<String> FACETS =
      List.of("entity", "partOf", "classification", "attribute", "property", "material");

  private IdsReader() {}

  static Ids read(byte[] bytes, String source) throws IfcSealException {
    List<String> guesses = new ArrayList<>();
    XmlNode root = XmlNode.parse(bytes, source, guesses::add);
    if (!root.name.equals("ids") || !root.namespace.equals(IDS)) {
      throw root.fault("is not the root of an IDS, which is <ids xmlns=\"" + IDS + "\">");
    }
    EarlierVersions.refuse(root);
    String title = info(root.required("info"));
    XmlNode list = root.required("specifications");
    List<Specification> specifications = new ArrayList<>();
    for (XmlNode each = list.required("specification");
        each != null;
        each = list.optional("specification")) {
      specifications.add(specification(each));
    }
    list.finish();
    root.finish();
    return new Ids(title, Digest.hash(bytes), specifications, guesses);
  }

  private static String info(XmlNode info) throws IfcSealException {
    String title = info.required("title").text();
    Map<String, String> forms =
        Map.of(
            "author",
            "[^@]++@[^.]++\\..+",
            "date",
            "\\s*-?\\d{4,}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])(Z|[+-]\\d\\d:\\d\\d)?\\s*");
    for (String name :
        List.of("copyright", "version", "description", "author", "date", "purpose", "milestone")) {
      XmlNode field = info.optional(name);
      if (field != null && !field.text().matches(forms.getOrDefault(name, "(?s).*"))) {
        throw field.fault(
            name.equals("date")
                ? "must be a date such as 2030-01-31"
                : "must be an e-mail address");
      }
    }
    info.finish();
    return title;
  }

  private static Specification specification(XmlNode node) throws IfcSealException {
    String name = node.attribute("name");
    List<String> schemas = List.of(node.attribute("ifcVersion").strip().split("\\s+", -1));
    if (!SCHEMAS.containsAll(schemas)) {
      throw node.fault("must have some of " + String.join(", ", SCHEMAS) + " as its ifcVersion");
    }
    node.attribute("identifier", "");
    node.attribute("description", "");
    String instructions = node.attribute("instructions", "");
    XmlNode applicability = node.required("applicability");
    Specification.Cardinality cardinality = occurrence(applicability);
    List<Facet> facets = new ArrayList<>();
    for (String kind : FACETS) {
      for (XmlNode each = applicability.optional(kind);
          each != null;
          each = kind.equals("entity") ? null : applicability.optional(kind)) {
        facets.add(facet(each));
      }
    }
    applicability.finish();
    XmlNode requirements = node.optional("requirements");
    node.finish();
    return new Specification(
        name,
        instructions,
        schemas,
        cardinality,
        facets,
        requirements == null ? List.of() : requirements(requirements));
  }

  private static Specification.Cardinality occurrence(XmlNode applicability)
      throws IfcSealException {
    return switch (applicability.attribute("minOccurs", "1").strip()
        + " "
        + applicability.attribute("maxOccurs", "unbounded").strip()) {
      case "1 unbounded", "1 1" -> Specification.Cardinality.REQUIRED;
      case "0 unbounded", "0 1" -> Specification.Cardinality.OPTIONAL;
      case "0 0" -> Specification.Cardinality.PROHIBITED;
      default ->
          throw applicability.fault(
              "must have minOccurs and maxOccurs 1 and unbounded, 0 and unbounded, or 0 and 0");
    };
  }

  private static List<Specification.Requirement> requirements(XmlNode node)
      throws IfcSealException {
    node.attribute("description", "");
    List<Specification.Requirement> requirements = new ArrayList<>();
    for (XmlNode each = node.next(); each != null; each = node.next()) {
      if (!FACETS.contains(each.name) || !each.namespace.equals(IDS)) {
        throw each.fault("is no facet. Those are " + String.join(", ", FACETS));
      }
      String cardinality =
          each.name.equals("entity") ? "required" : each.attribute("cardinality", "required");
      List<String> allowed =
          each.name.equals("partOf")
              ? List.of("required", "prohibited")
              : List.of("required", "optional", "prohibited");
      if (!allowed.contains(cardinality)) {
        throw each.fault("must have the cardinality " + String.join(" or ", allowed));
      }
      if (List.of("classification", "property", "material").contains(each.name)) {
        each.attribute("uri", "");
      }
      String instructions = each.attribute("instructions", "");
      requirements.add(
          new Specification.Requirement(
              facet(each),
              Specification.Cardinality.valueOf(cardinality.toUpperCase(Locale.ROOT)),
              instructions));
    }
    node.finish();
    return requirements;
  }

  private static Facet facet(XmlNode node) throws IfcSealException {
    Facet facet =
        switch (node.name) {
          case "entity" -> entity(node);
          case "partOf" -> partOf(node);
          case "classification" -> {
            Constraint value = optional(node, "value");
            yield new ClassificationFacet(constraint(node.required("system")), value);
          }
          case "attribute" -> attribute(node);
          case "property" -> property(node);
          default -> new MaterialFacet(optional(node, "value"));
        };
    node.finish();
    return facet;
  }

  private static EntityFacet entity(XmlNode node) throws IfcSealException {
    XmlNode name = node.required("name");
    EntityFacet facet = new EntityFacet(constraint(name), optional(node, "predefinedType"));
    Schema schema = Schema.named("IFC4");
    for (String each : facet.name().values()) {
      String upper = each.strip().toUpperCase(Locale.ROOT);
      if (schema.entity(upper) == null) {
        throw name.fault(
            "has "
                + each
                + ", which is no class of IFC."
                + Suggestions.suggest(
                    upper,
                    schema.entityNames().stream()
                        .map(known -> known.toUpperCase(Locale.ROOT))
                        .toList()));
      } else if (!each.equals(upper)) {
        throw name.fault("must spell the class " + upper);
      }
    }
    node.finish();
    return facet;
  }

  private static Facet partOf(XmlNode node) throws IfcSealException {
    String relation = node.attribute("relation", "");
    if (!relation.isEmpty() && !PartOfFacet.RELATIONS.contains(relation)) {
      throw node.fault(
          "must have one of " + String.join(", ", PartOfFacet.RELATIONS) + " as its relation");
    }
    return new PartOfFacet(entity(node.required("entity")), relation);
  }

  private static Facet attribute(XmlNode node) throws IfcSealException {
    XmlNode name = node.required("name");
    AttributeFacet facet = new AttributeFacet(constraint(name), optional(node, "value"));
    for (String each : facet.name().values()) {
      if (SCHEMAS.stream().noneMatch(schema -> Schema.named(schema).hasAttribute(each))) {
        throw name.fault("has " + each + ", which is no explicit attribute in IFC");
      }
    }
    return facet;
  }

  private static Facet property(XmlNode node) throws IfcSealException {
    String dataType = node.attribute("dataType", "");
    PropertyFacet facet =
        new PropertyFacet(
            constraint(node.required("propertySet")),
            constraint(node.required("baseName")),
            dataType,
            optional(node, "value"));
    Constraint wanted = facet.value();
    Optional<String> fault =
        DataTypes.fault(dataType, wanted == null ? List.of() : wanted.values());
    if (fault.isPresent()) {
      throw node.fault(fault.get());
    }
    return facet;
  }

  private static @Nullable Constraint optional(XmlNode parent, String name)
      throws IfcSealException {
    XmlNode node = parent.optional(name);
    return node == null ? null : constraint(node);
  }

  private static Constraint constraint(XmlNode node) throws IfcSealException {
    XmlNode restriction = node.optional(XS, "restriction");
    Constraint constraint =
        restriction == null
            ? Constraint.of(node.required("simpleValue").text())
            : restriction(restriction);
    node.finish();
    return constraint;
  }

  private static Constraint restriction(XmlNode node) throws IfcSealException {
    Constraint constraint =
        new Constraint(new ArrayList<>(), new LinkedHashMap<>(), new ArrayList<>());
    node.optional("annotation");
    for (XmlNode each = node.next(); each != null; each = node.next()) {
      if (!each.namespace.equals(XS)) {
        throw each.fault("must be in the namespace of XML Schema");
      }
      String value = each.attribute("value");
      switch (each.name) {
        case "enumeration" -> constraint.values().add(value);
        case "pattern" -> constraint.patterns().put(value, pattern(each, value));
        case "whiteSpace" -> {} // values are compared as they are
        default -> constraint.limits().add(limit(each, value.strip()));
      }
    }
    return constraint;
  }

  private static com.google.re2j.Pattern pattern(XmlNode node, String value)
      throws IfcSealException {
    try {
      return XsdPattern.compile(value);
    } catch (IfcSealException e) {
      IfcSealException placed = node.fault("is faulty: " + e.getMessage());
      placed.initCause(e);
      throw placed;
    }
  }

  private static Constraint.Limit limit(XmlNode node, String value) throws IfcSealException {
    Constraint.Kind kind =
        Arrays.stream(Constraint.Kind.values())
            .filter(each -> each.element.equals(node.name))
            .findFirst()
            .orElseThrow(() -> node.fault("is no restriction that IDS has"));
    boolean bound = kind.isLower() || kind.isUpper();
    boolean number =
        bound
            ? Constraint.REAL.matcher(value).matches() || value.matches("[+-]?INF")
            : value.matches("\\+?\\d+");
    if (!number && !(bound && value.matches("(\\d{4}-\\d\\d-|\\d\\d:)\\d\\d.*"))) {
      throw node.fault("must have a number as its value, not " + value);
    }
    return new Constraint.Limit(
        kind, value, number ? Double.parseDouble(value.replace("INF", "Infinity")) : Double.NaN);
  }
}
