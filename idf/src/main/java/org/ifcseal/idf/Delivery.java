package org.ifcseal.idf;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.Wording;

/**
 * Which concepts some options deliver. Its components are the members of its JSON.
 *
 * @param searchCutShort whether other options might deliver more than those that were found
 */
public record Delivery(List<String> options, boolean searchCutShort, List<Concept> concepts) {
  /**
   * One concept.
   *
   * @param explanation how it is delivered, or why it is not
   */
  public record Concept(String code, String name, boolean delivered, String explanation) {}

  public long delivered() {
    return concepts.stream().filter(Concept::delivered).count();
  }

  static Delivery of(Folder definition, List<Node> concepts, List<String> given, boolean search)
      throws IfcSealException {
    Map<String, String> groups = definition.converter.options();
    for (String option : given) {
      if (!groups.containsKey(option)) {
        throw new IfcSealException(
            "The converter has no option "
                + option
                + ". It has: "
                + (groups.isEmpty() ? "none" : Wording.some(List.copyOf(groups.keySet()), 20))
                + ".");
      }
      Optional<String> rival = rival(option, given, groups);
      if (rival.isPresent()) {
        throw new IfcSealException(
            "The options " + option + " and " + rival.get() + " exclude one another.");
      }
    }
    List<List<Converter.Route>> routes =
        concepts.stream().map(definition.converter::routes).toList();
    List<String> options = new ArrayList<>(given);
    OptionSearch found = search ? search(routes, given, groups) : null;
    if (found != null) {
      options.addAll(found.best());
    }
    return new Delivery(
        options,
        found != null && !found.isProven(),
        IntStream.range(0, concepts.size())
            .mapToObj(i -> judge(definition, concepts.get(i), routes.get(i), options, groups))
            .toList());
  }

  private static Optional<String> rival(
      String option, List<String> chosen, Map<String, String> groups) {
    String group = groups.getOrDefault(option, "");
    return chosen.stream()
        .filter(
            other -> !other.equals(option) && !group.isEmpty() && group.equals(groups.get(other)))
        .findFirst();
  }

  private static OptionSearch search(
      List<List<Converter.Route>> routes, List<String> given, Map<String, String> groups) {
    Map<String, BitSet> delivered = new HashMap<>();
    for (int i = 0; i < routes.size(); i++) {
      for (Converter.Route route : routes.get(i)) {
        delivered
            .computeIfAbsent(
                given.contains(route.option()) ? "" : route.option(), any -> new BitSet())
            .set(i);
      }
    }
    Map<List<String>, List<String>> open = new LinkedHashMap<>();
    groups.forEach(
        (option, group) -> {
          if (delivered.containsKey(option) && rival(option, given, groups).isEmpty()) {
            open.computeIfAbsent(
                    List.of(group, group.isEmpty() ? option : ""), any -> new ArrayList<>())
                .add(option);
          }
        });
    return new OptionSearch(
        delivered, List.copyOf(open.values()), delivered.getOrDefault("", new BitSet()));
  }

  private static Concept judge(
      Folder definition,
      Node concept,
      List<Converter.Route> routes,
      List<String> options,
      Map<String, String> groups) {
    Knowledge graph = definition.graph;
    Function<Stream<Node>, String> names =
        items -> Wording.some(items.map(graph::code).distinct().toList(), 5);
    List<Node> sources = definition.source.targets(concept);
    List<Node> targets = definition.target.targets(concept);
    Converter.Route route =
        routes.stream()
            .filter(each -> each.option().isEmpty() || options.contains(each.option()))
            .findFirst()
            .orElse(null);
    String explanation;
    if (route != null) {
      explanation =
          graph.code(route.source())
              + " becomes "
              + graph.code(route.target())
              + (route.option().isEmpty() ? "" : " with " + route.option());
    } else if (sources.isEmpty() || targets.isEmpty()) {
      explanation =
          "It has no "
              + (!sources.isEmpty() ? "target" : targets.isEmpty() ? "source or target" : "source")
              + " mapping";
    } else if (routes.isEmpty()) {
      String instead =
          names.apply(
              sources.stream()
                  .flatMap(each -> definition.converter.from(each).stream())
                  .map(Converter.Route::target));
      explanation =
          "No option converts "
              + names.apply(sources.stream())
              + " to "
              + names.apply(targets.stream())
              + (instead.isEmpty() ? "" : ", only to " + instead);
    } else {
      explanation =
          "It needs the option "
              + routes.stream()
                  .map(Converter.Route::option)
                  .distinct()
                  .limit(5)
                  .map(
                      option ->
                          option
                              + rival(option, options, groups)
                                  .map(other -> " (which " + other + " excludes)")
                                  .orElse(""))
                  .collect(joining(" or "));
    }
    return new Concept(graph.code(concept), graph.label(concept), route != null, explanation + ".");
  }
}
