package org.ifcseal.idf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sys.JenaSystem;
import org.ifcseal.internal.io.Resource;

/** The knowledge graph, with the look-ups that its users share. */
final class Knowledge {
  private final Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
  private final Map<Node, Map<String, Node>> byCode = new LinkedHashMap<>();
  private final Map<Node, List<Node>> lineages = new HashMap<>();
  private int unnamed;

  Knowledge() {
    JenaSystem.init();
    RDFParser.fromString(
            String.join("\n", Resource.lines(Knowledge.class, "metamodel.ttl")), Lang.TURTLE)
        .parse(graph);
    graph.getPrefixMapping().setNsPrefix("xsd", Terms.restriction("").getURI());
    Stream.of(
            Terms.DICTIONARY,
            Terms.SOURCE_SCHEMA,
            Terms.TARGET_SCHEMA,
            Terms.SOURCE_MAPPING,
            Terms.TARGET_MAPPING,
            Terms.CONVERTER,
            Terms.TRANSMITTED)
        .forEach(
            module ->
                graph.getPrefixMapping().setNsPrefix(module.getLocalName(), namespace(module)));
  }

  private static String namespace(Node module) {
    return module.getURI().replace('#', ':') + "#";
  }

  /** Adds something that has a code. */
  Node create(Node module, Node kind, String code) {
    Node node =
        node(module, kind, URLEncoder.encode(code, UTF_8).replace("+", "%20").replace("*", "%2A"));
    add(node, Terms.CODE, code);
    codes(module).put(code, node);
    return node;
  }

  /** Adds something that only its statements tell apart. */
  Node create(Node module, Node kind) {
    return node(
        module, kind, "_" + kind.getURI().substring(Terms.NAMESPACE.length()) + "." + ++unnamed);
  }

  private Node node(Node module, Node kind, String name) {
    Node node = NodeFactory.createURI(namespace(module) + name);
    add(node, Terms.TYPE, kind);
    add(node, Terms.MODULE, module);
    return node;
  }

  /** What has a code in a module, in the order of its files. */
  Map<String, Node> codes(Node module) {
    return byCode.computeIfAbsent(module, any -> new LinkedHashMap<>());
  }

  void add(Node subject, Node predicate, Node object) {
    graph.add(subject, predicate, object);
  }

  /** Adds a text, unless it is empty. */
  void add(Node subject, Node predicate, String text) {
    if (!text.isEmpty()) {
      graph.add(subject, predicate, NodeFactory.createLiteralString(text));
    }
  }

  /**
   * In an order that does not depend on the graph's hashing. Numbered nodes come as they were made.
   */
  List<Node> all(Node subject, Node predicate) {
    return sorted(graph.find(subject, predicate, Node.ANY).mapWith(Triple::getObject).toList());
  }

  List<Node> having(Node predicate, Node object) {
    return sorted(graph.find(Node.ANY, predicate, object).mapWith(Triple::getSubject).toList());
  }

  private static List<Node> sorted(List<Node> nodes) {
    nodes.sort(
        Comparator.comparing(
            Knowledge::spelling,
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())));
    return nodes;
  }

  private static String spelling(Node node) {
    return node.isURI() ? node.getURI() : node.getLiteralLexicalForm();
  }

  Optional<Node> first(Node subject, Node predicate) {
    return all(subject, predicate).stream().findFirst();
  }

  List<String> texts(Node subject, Node predicate) {
    return all(subject, predicate).stream().map(Knowledge::spelling).toList();
  }

  /** Empty if there is none. */
  String text(Node subject, Node predicate) {
    return first(subject, predicate).map(Knowledge::spelling).orElse("");
  }

  boolean is(Node node, Node kind) {
    return graph.contains(node, Terms.TYPE, kind);
  }

  String code(Node node) {
    return text(node, Terms.CODE);
  }

  String label(Node node) {
    return first(node, Terms.LABEL).map(Knowledge::spelling).orElseGet(() -> code(node));
  }

  /**
   * An item, then its superclasses or its pattern, the nearest first. Ask once the hierarchies are
   * whole.
   */
  List<Node> lineage(Node item) {
    return lineages.computeIfAbsent(
        item,
        any ->
            reach(
                item,
                each ->
                    Stream.concat(
                            all(each, Terms.SUBCLASS_OF).stream(),
                            all(each, Terms.HAS_PATTERN).stream())
                        .toList()));
  }

  /** A class, then all below it. */
  List<Node> family(Node item) {
    return reach(item, each -> having(Terms.SUBCLASS_OF, each));
  }

  private static List<Node> reach(Node start, Function<Node, List<Node>> step) {
    List<Node> reached = new ArrayList<>(List.of(start));
    Set<Node> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      step.apply(reached.get(i)).stream().filter(seen::add).forEach(reached::add);
    }
    return reached;
  }

  byte[] turtle() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RDFDataMgr.write(out, graph, RDFFormat.TURTLE_BLOCKS);
    return out.toByteArray();
  }
}
