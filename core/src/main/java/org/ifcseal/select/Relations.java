package org.ifcseal.select;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.ifcseal.model.Model;

/**
 * What a model's relationships say about each object. Each kind is indexed when first asked for.
 */
final class Relations {
  /** A kind of relationship, read from the attribute that holds the object to the other. */
  record Path(String entity, String from, String to) {}

  static final Path TYPE = new Path("IfcRelDefinesByType", "RelatedObjects", "RelatingType");
  static final Path PROPERTIES =
      new Path("IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition");
  static final Path MATERIAL =
      new Path("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial");
  static final Path CLASSIFICATION =
      new Path("IfcRelAssociatesClassification", "RelatedObjects", "RelatingClassification");
  static final Path GROUP = new Path("IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup");

  static final List<Path> PARTS =
      List.of(
          new Path("IfcRelAggregates", "RelatingObject", "RelatedObjects"),
          new Path("IfcRelNests", "RelatingObject", "RelatedObjects"));

  static final List<Path> PARENTS =
      List.of(
          new Path("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"),
          new Path("IfcRelAggregates", "RelatedObjects", "RelatingObject"),
          new Path("IfcRelNests", "RelatedObjects", "RelatingObject"),
          new Path("IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement"),
          new Path("IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement"));

  private final Model model;
  private final Map<Path, Map<Integer, List<Integer>>> indexes = new HashMap<>();

  Relations(Model model) {
    this.model = model;
  }

  List<Integer> of(int object, Path path) {
    return indexes.computeIfAbsent(path, this::index).getOrDefault(object, List.of());
  }

  List<Integer> of(int object, List<Path> paths) {
    return paths.stream().flatMap(path -> of(object, path).stream()).toList();
  }

  private Map<Integer, List<Integer>> index(Path path) {
    Map<Integer, List<Integer>> index = new HashMap<>();
    for (int relationship : model.all(path.entity())) {
      List<Integer> targets =
          Arrays.stream(model.targets(relationship, path.to())).boxed().toList();
      for (int object : model.targets(relationship, path.from())) {
        index.computeIfAbsent(object, key -> new ArrayList<>(1)).addAll(targets);
      }
    }
    return index;
  }

  /** Some records and all that steps lead to from them, each once, whatever cycles there are. */
  static Set<Integer> reach(Collection<Integer> starts, IntFunction<List<Integer>> step) {
    Set<Integer> reached = new LinkedHashSet<>(starts);
    Deque<Integer> toVisit = new ArrayDeque<>(reached);
    while (!toVisit.isEmpty()) {
      for (int next : step.apply(toVisit.pop())) {
        if (reached.add(next)) {
          toVisit.add(next);
        }
      }
    }
    return reached;
  }
}
