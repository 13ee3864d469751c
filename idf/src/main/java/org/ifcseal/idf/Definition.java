package org.ifcseal.idf;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.Background;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.text.Suggestions;

/**
 * Exchange requirements as one knowledge graph: a dictionary, two schemas, their mappings and a
 * converter.
 */
public final class Definition {
  /** The schemas that come from the project's own tables. */
  public static final List<String> IFC = List.of("IFC2X3", "IFC4", "IFC4X3");

  private final Folder folder;
  private final Knowledge graph;

  /**
   * Reads a folder.
   *
   * @param source the source schema's name; one of {@link #IFC} needs no file
   * @param target one of {@link #IFC}
   * @param decoder reads its files, and takes all warnings about them
   */
  public Definition(Path path, String source, String target, TextDecoder decoder)
      throws IfcSealException {
    folder = new Folder(path, source, target, decoder);
    graph = folder.graph;
  }

  /** Names the classification system, in place of the folder or the bSDD dictionary. */
  public void rename(String system) {
    folder.name = system;
  }

  public String system() {
    return folder.name;
  }

  /** How many classes, properties and mappings it has, in words. */
  public String size() {
    List<Node> concepts = List.copyOf(graph.codes(Terms.DICTIONARY).values());
    return String.format(
        Locale.ROOT,
        "Classes: %,d. Properties: %,d. Mappings: %,d.",
        concepts.stream().filter(each -> graph.is(each, Terms.CLASS)).count(),
        concepts.stream().filter(each -> graph.is(each, Terms.PROPERTY)).count(),
        graph.having(Terms.TYPE, Terms.MAPPING).size());
  }

  public List<Conflict> conflicts() {
    return Stream.of(folder.source, folder.target)
        .flatMap(schema -> Conflict.in(graph, schema).stream())
        .toList();
  }

  /** Ends all conflicts by adding mappings to ancestors. */
  public List<Conflict.Added> widen() {
    return Stream.of(folder.source, folder.target)
        .flatMap(schema -> Conflict.widen(graph, schema).stream())
        .toList();
  }

  /**
   * Some concepts with their subclasses and the properties that those require; with no code, all.
   */
  private List<Node> concepts(List<String> codes) throws IfcSealException {
    Map<String, Node> all = graph.codes(Terms.DICTIONARY);
    Set<Node> chosen = new HashSet<>(codes.isEmpty() ? all.values() : List.of());
    for (String code : codes) {
      Node concept = all.get(code);
      if (concept == null) {
        throw new IfcSealException(
            "The dictionary has no concept "
                + code
                + "."
                + Suggestions.suggest(code, all.keySet()));
      }
      for (Node each : graph.family(concept)) {
        chosen.add(each);
        graph.lineage(each).stream()
            .flatMap(ancestor -> graph.all(ancestor, Terms.HAS_USAGE).stream())
            .filter(usage -> !graph.text(usage, Terms.REQUIRED).isEmpty())
            .forEach(usage -> chosen.addAll(graph.all(usage, Terms.USED_PROPERTY)));
      }
    }
    return all.values().stream().filter(chosen::contains).toList();
  }

  /**
   * What some options deliver. A class that has subclasses and is not mapped on both sides only
   * groups them, and is not asked for.
   *
   * @param search whether to add the options that deliver the most
   */
  public Delivery deliver(List<String> codes, List<String> options, boolean search)
      throws IfcSealException {
    return Delivery.of(
        folder,
        concepts(codes).stream()
            .filter(
                each ->
                    graph.having(Terms.SUBCLASS_OF, each).isEmpty()
                        || !(folder.source.mappings(each).isEmpty()
                            || folder.target.mappings(each).isEmpty()))
            .toList(),
        options,
        search);
  }

  /**
   * The rule sets and the graph, by the names of their files. A schema that nothing is mapped to
   * gets no rules.
   *
   * @param byClass whether a concept's objects are those of its classes, and not those classified
   *     with its code
   */
  public Map<String, byte[]> compile(
      List<String> codes, List<String> options, boolean byClass, Consumer<String> warn)
      throws IfcSealException {
    List<Node> concepts = concepts(codes);
    for (Node property :
        concepts.stream().filter(each -> graph.is(each, Terms.PROPERTY)).toList()) {
      boolean used = !graph.having(Terms.USED_PROPERTY, property).isEmpty();
      if (used == folder.target.mappings(property).isEmpty()) {
        warn.accept(
            "The property "
                + graph.code(property)
                + (used ? " has no target mapping" : " applies to no class")
                + ", so no rule asks for it.");
      }
    }
    folder.converter.transmit();
    graph.add(Terms.DICTIONARY, Terms.LABEL, folder.name);
    // From here on the graph is only read.
    Background<byte[], RuntimeException> turtle = Background.start(graph::turtle);
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String side : List.of("target", "source")) {
      Exchange exchange =
          new Exchange(
              folder, side.equals("target") ? folder.target : folder.source, concepts, options);
      if (side.equals("target")) {
        exchange.warnings(byClass).forEach(warn);
      }
      if (!exchange.demands.isEmpty()) {
        files.put(
            side + ".ids",
            IdsWriter.write(
                exchange,
                exchange.schema.isIfc() ? exchange.schema.name : folder.target.name,
                byClass));
        files.put(side + ".mvdxml", MvdWriter.write(exchange, byClass));
      } else if (side.equals("target")) {
        throw new IfcSealException(
            !codes.isEmpty() && concepts.stream().noneMatch(each -> graph.is(each, Terms.CLASS))
                ? "Rules are written for classes, and none of the concepts is one. Name a class"
                    + " that has "
                    + codes.get(0)
                    + "."
                : "No class is mapped to "
                    + folder.target.name
                    + ", so there are no rules to write. Mappings go in target-mapping.csv.");
      }
    }
    files.put("graph.ttl", turtle.join());
    return files;
  }
}
