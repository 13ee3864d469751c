package org.ifcseal.idf;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** The vocabulary of the graph. {@code metamodel.ttl} relates its terms. */
final class Terms {
  static final String NAMESPACE = "urn:ifcseal:idf#";

  /** Starts with those that only the metamodel uses. */
  private static final Set<String> WORDS = new HashSet<>(Set.of("Module", "Item"));

  static {
    JenaSystem.init();
  }

  static final Node TYPE = RDF.Nodes.type;
  static final Node LABEL = RDFS.Nodes.label;
  static final Node COMMENT = RDFS.Nodes.comment;
  static final Node SUBCLASS_OF = RDFS.Nodes.subClassOf;

  static final Node DICTIONARY = term("dictionary");
  static final Node SOURCE_SCHEMA = term("sourceSchema");
  static final Node TARGET_SCHEMA = term("targetSchema");
  static final Node SOURCE_MAPPING = term("sourceMapping");
  static final Node TARGET_MAPPING = term("targetMapping");
  static final Node CONVERTER = term("converter");
  static final Node TRANSMITTED = term("transmittedMapping");

  static final Node CLASS = term("Class");
  static final Node PROPERTY = term("Property");
  static final Node PATTERN = term("IndirectPropertyPattern");
  static final Node USAGE = term("Usage");
  static final Node MAPPING = term("Mapping");
  static final Node OPTION = term("ConverterOption");
  static final Node CONVERSION = term("Conversion");
  static final Node TRANSMITTED_ITEM = term("TransMappingItem");

  static final Node MODULE = term("module");
  static final Node CODE = term("code");
  static final Node PLACE = term("statedAt");
  static final Node REQUIRED = term("required");
  static final Node HAS_PATTERN = term("pattern");
  static final Node PATH = term("path");
  static final Node ROOT_CLASS = term("rootClass");
  static final Node SET = term("set");
  static final Node PREDEFINED_TYPE = term("predefinedType");
  static final Node HAS_USAGE = term("hasUsage");
  static final Node USED_PROPERTY = term("usedProperty");
  static final Node DATA_TYPE = term("dataType");
  static final Node VALUE = term("allowedValue");
  static final Node MODELED_AS = term("canBeModeledAs");
  static final Node HAS_MAPPING = term("hasMapping");
  static final Node MAPPED_ITEM = term("mappedItem");
  static final Node GROUP = term("exclusiveGroup");
  static final Node ENABLES = term("enablesConversion");
  static final Node FROM = term("conversionSource");
  static final Node TO = term("conversionTarget");
  static final Node OVERRIDES = term("overridesInherited");
  static final Node SOURCE_ITEM = term("sourceItem");
  static final Node TARGET_ITEM = term("targetItem");
  static final Node CONCEPT = term("relatedDomainItem");
  static final Node BY = term("relatedConversion");

  /** The restrictions of a usage, by their names in XML Schema, each with its column. */
  static final List<List<String>> RESTRICTIONS =
      List.of(
          List.of("minInclusive", "min"),
          List.of("minExclusive", "above"),
          List.of("maxInclusive", "max"),
          List.of("maxExclusive", "below"),
          List.of("pattern", "regex"));

  private Terms() {}

  /** The names of all terms. */
  static Set<String> words() {
    return Collections.unmodifiableSet(WORDS);
  }

  private static Node term(String name) {
    WORDS.add(name);
    return NodeFactory.createURI(NAMESPACE + name);
  }

  /** The predicate of a restriction. */
  static Node restriction(String name) {
    return NodeFactory.createURI("http://www.w3.org/2001/XMLSchema#" + name);
  }
}
