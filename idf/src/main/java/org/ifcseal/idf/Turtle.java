package org.ifcseal.idf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIException;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.ParserProfileWrapper;
import org.apache.jena.riot.system.RiotLib;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.Suggestions;

/**
 * Reads a module from Turtle, as the rows that its table would have. Things are known by their
 * code, or else by the end of their IRI.
 */
final class Turtle {
  private static final Set<String> CLASSES = Set.of("Class", "Concept");
  private static final Set<String> PROPERTIES =
      Set.of("Property", "DatatypeProperty", "ObjectProperty");

  private final Path file;
  private final Graph graph = GraphMemFactory.createDefaultGraphSameTerm();

  /** In the order of the file. */
  private final Map<Triple, Long> lines = new LinkedHashMap<>();

  Turtle(Path file, String text, Consumer<String> warn) throws IfcSealException {
    this.file = file;
    ParserProfile profile =
        new ParserProfileWrapper(
            RiotLib.profile(
                Lang.TURTLE,
                "file:///definition/",
                ErrorHandlerFactory.errorHandlerExceptionOnError())) {
          @Override
          public Triple createTriple(
              Node subject, Node predicate, Node object, long line, long column) {
            Triple triple = super.createTriple(subject, predicate, object, line, column);
            lines.putIfAbsent(triple, line);
            return triple;
          }
        };
    try {
      new LangTurtle(
              TokenizerText.create()
                  .fromString(text)
                  .errorHandler(profile.getErrorHandler())
                  .build(),
              profile,
              StreamRDFLib.graph(graph))
          .parse();
    } catch (RiotParseException e) {
      throw new IfcSealException(
          file + ", line " + e.getLine() + ": this is not Turtle. " + e.getOriginalMessage(), e);
    } catch (RiotException | IRIException | StackOverflowError e) {
      throw new IfcSealException(file + " is not Turtle, or is nested too deeply.", e);
    }
    for (Triple triple : lines.keySet()) {
      checkTerm(triple, warn);
    }
  }

  /** A mistyped term would drop its requirement unseen. */
  private void checkTerm(Triple triple, Consumer<String> warn) throws IfcSealException {
    Node term =
        triple.getPredicate().equals(Terms.TYPE) ? triple.getObject() : triple.getPredicate();
    String iri = term.isURI() ? term.getURI() : "";
    String word = iri.substring(iri.indexOf('#') + 1);
    if (iri.startsWith(Terms.NAMESPACE) && !Terms.words().contains(word)) {
      throw new IfcSealException(
          row(triple).place()
              + ": there is no term idf:"
              + word
              + "."
              + Suggestions.suggest(word, Terms.words()));
    } else if (term.equals(Terms.restriction(word))) {
      List<String> known = Terms.RESTRICTIONS.stream().map(each -> each.get(0)).toList();
      if (!known.contains(word)) {
        warn.accept(
            row(triple).place()
                + ": xsd:"
                + word
                + " is passed over."
                + Suggestions.suggest(word, known));
      }
    }
  }

  private Row row(Triple triple) {
    return new Row(file + ", line " + lines.get(triple));
  }

  private List<Node> all(Node subject, Node predicate) {
    return graph.stream(subject, predicate, Node.ANY)
        .sorted(Comparator.comparing(triple -> lines.getOrDefault(triple, 0L)))
        .map(Triple::getObject)
        .toList();
  }

  private List<String> texts(Node subject, Node... predicates) {
    return Arrays.stream(predicates)
        .flatMap(predicate -> all(subject, predicate).stream())
        .filter(each -> !each.isBlank())
        .map(this::code)
        .toList();
  }

  private String code(Node node) {
    if (node.isLiteral()) {
      return node.getLiteralLexicalForm();
    }
    Optional<Node> stated =
        Stream.of(Terms.CODE, SKOS.notation.asNode())
            .flatMap(predicate -> all(node, predicate).stream())
            .filter(Node::isLiteral)
            .findFirst();
    if (stated.isPresent() || !node.isURI()) {
      return stated.map(Node::getLiteralLexicalForm).orElse("");
    }
    String end = node.getURI().replaceFirst("^.*[#/:]", "");
    return end.matches("([^%]|%\\p{XDigit}{2})*+")
        ? URLDecoder.decode(end.replace("+", "%2B"), UTF_8)
        : end;
  }

  /** Classes, properties and patterns. */
  List<Row> items() {
    Map<Node, Row> rows = new LinkedHashMap<>();
    for (Triple triple : lines.keySet()) {
      Node item = triple.getSubject();
      List<String> types = item.isURI() && !rows.containsKey(item) ? texts(item, Terms.TYPE) : null;
      if (types == null) {
        continue;
      }
      List<String> parents =
          Stream.of(Terms.SUBCLASS_OF, SKOS.broader.asNode(), Terms.ROOT_CLASS)
              .flatMap(predicate -> all(item, predicate).stream())
              .filter(
                  each ->
                      each.isURI()
                          && !each.equals(OWL.Thing.asNode())
                          && !each.getURI().startsWith(Terms.NAMESPACE))
              .map(this::code)
              .toList();
      String kind =
          types.contains("IndirectPropertyPattern")
              ? "pattern"
              : !Collections.disjoint(types, PROPERTIES)
                  ? "property"
                  : !parents.isEmpty() || !Collections.disjoint(types, CLASSES) ? "class" : "";
      if (!kind.isEmpty()) {
        Row row =
            row(triple)
                .with("code", code(item))
                .with("kind", kind)
                .with("parent", parents)
                .with("name", texts(item, Terms.LABEL, SKOS.prefLabel.asNode()))
                .with("description", texts(item, Terms.COMMENT, SKOS.definition.asNode()))
                .with("appliesto", domain(item))
                .with("datatype", texts(item, Terms.DATA_TYPE))
                .with("values", texts(item, Terms.VALUE))
                .with("required", texts(item, Terms.REQUIRED))
                .with("pattern", texts(item, Terms.HAS_PATTERN))
                .with("set", texts(item, Terms.SET))
                .with("path", texts(item, Terms.PATH));
        Terms.RESTRICTIONS.forEach(
            each -> row.with(each.get(1), texts(item, Terms.restriction(each.get(0)))));
        rows.put(item, row);
      }
    }
    return List.copyOf(rows.values());
  }

  /**
   * A union stands for its members. Any other class without a name is kept, so that it is refused.
   */
  private List<String> domain(Node property) {
    List<String> codes = new ArrayList<>();
    for (Node domain : all(property, RDFS.Nodes.domain)) {
      List<Node> lists = new ArrayList<>(all(domain, OWL.unionOf.asNode()));
      if (lists.isEmpty()) {
        codes.add(domain.isBlank() ? "a class with no name" : code(domain));
      }
      for (int i = 0; i < lists.size(); i++) {
        all(lists.get(i), RDF.Nodes.first)
            .forEach(member -> codes.add(member.isBlank() ? "a class with no name" : code(member)));
        all(lists.get(i), RDF.Nodes.rest).stream()
            .filter(rest -> !lists.contains(rest))
            .forEach(lists::add);
      }
    }
    return codes;
  }

  List<Row> mappings() {
    return lines.keySet().stream()
        .filter(triple -> triple.getPredicate().equals(Terms.MODELED_AS))
        .map(
            triple ->
                row(triple)
                    .with("concept", code(triple.getSubject()))
                    .with("mapsto", code(triple.getObject())))
        .toList();
  }

  List<Row> conversions() {
    List<Row> rows = new ArrayList<>();
    for (Triple triple : lines.keySet()) {
      if (triple.getPredicate().equals(Terms.FROM)) {
        Supplier<Row> row =
            () ->
                row(triple)
                    .with("source", code(triple.getObject()))
                    .with("target", texts(triple.getSubject(), Terms.TO));
        List<Node> options =
            graph.stream(Node.ANY, Terms.ENABLES, triple.getSubject())
                .map(Triple::getSubject)
                .toList();
        options.forEach(
            option ->
                rows.add(
                    row.get()
                        .with("option", code(option))
                        .with("group", texts(option, Terms.GROUP))));
        if (options.isEmpty()) {
          rows.add(row.get());
        }
      }
    }
    return rows;
  }
}
