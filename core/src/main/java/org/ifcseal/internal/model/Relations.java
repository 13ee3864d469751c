package org.ifcseal.internal.model;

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
import org.ifcseal.internal.step.Records;

/**
 * What a model's relationships say about each object. Each kind is indexed when first asked for.
 */
public final class Relations {
  /** A kind of relationship, read from the attribute that holds the object to the other. */
  public record Path(String entity, String from, String to) {
    public Path reversed() {
      return new Path(entity, to, from);
    }
  }

  public static final Path TYPE = new Path("IfcRelDefinesByType", "RelatedObjects", "RelatingType");
  public static final Path PROPERTIES =
      new Path("IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition");
  public static final Path MATERIAL =
      new Path("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial");
  public static final Path CLASSIFICATION =
      new Path("IfcRelAssociatesClassification", "RelatedObjects", "RelatingClassification");
  public static final Path GROUP =
      new Path("IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup");

  public static final List<Path> PARTS =
      List.of(
          new Path("IfcRelAggregates", "RelatingObject", "RelatedObjects"),
          new Path("IfcRelNests", "RelatingObject", "RelatedObjects"));

  public static final List<Path> PARENTS =
      List.of(
          new Path("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"),
          new Path("IfcRelAggregates", "RelatedObjects", "RelatingObject"),
          new Path("IfcRelNests", "RelatedObjects", "RelatingObject"),
          new Path("IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement"),
          new Path("IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement"));

  private static final List<String> TO_MATERIALS =
      List.of(
          "ForLayerSet",
          "MaterialLayers",
          "ForProfileSet",
          "ForProfileEndSet",
          "MaterialProfiles",
          "MaterialConstituents",
          "Materials",
          "Material");

  private final Model model;
  private final Map<Path, Map<Integer, List<Integer>>> indexes = new HashMap<>();
  private final Map<Integer, List<Integer>> materialParts = new HashMap<>();

  public Relations(Model model) {
    this.model = model;
  }

  public List<Integer> of(int object, Path path) {
    return indexOf(path).getOrDefault(object, List.of());
  }

  public List<Integer> of(int object, List<Path> paths) {
    List<Integer> all = new ArrayList<>(0);
    for (Path path : paths) {
      all.addAll(of(object, path));
    }
    return all;
  }

  private Map<Integer, List<Integer>> indexOf(Path path) {
    Map<Integer, List<Integer>> known = indexes.get(path);
    return known != null ? known : indexes.computeIfAbsent(path, this::index);
  }

  /** The records that a path leads away from. */
  Set<Integer> starts(Path path) {
    return indexOf(path).keySet();
  }

  public List<Integer> ofType(int object, Path path) {
    return of(object, TYPE).stream().flatMap(type -> of(type, path).stream()).toList();
  }

  /** The property and quantity sets that a record lists or is related to, without its type's. */
  public List<Integer> propertySets(int record) {
    List<Integer> sets = new ArrayList<>();
    Arrays.stream(model.targets(record, "HasPropertySets")).forEach(sets::add);
    sets.addAll(of(record, PROPERTIES));
    return sets;
  }

  /** What is associated with an object as its material, or else with its type. */
  public List<Integer> materials(int object) {
    List<Integer> own = of(object, MATERIAL);
    return own.isEmpty() ? ofType(object, MATERIAL) : own;
  }

  /** The next sets, layers, profiles or constituents on the way to the materials themselves. */
  public List<Integer> materialParts(int record) {
    return materialParts.computeIfAbsent(
        record,
        any ->
            TO_MATERIALS.stream()
                .flatMapToInt(name -> Arrays.stream(model.targets(record, name)))
                .boxed()
                .toList());
  }

  /** What is above a classification reference: another, its system, or nothing. */
  public List<Integer> source(int reference) {
    int source = model.target(reference, "ReferencedSource");
    return source == Records.NONE ? List.of() : List.of(source);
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
  public static Set<Integer> reach(Collection<Integer> starts, IntFunction<List<Integer>> step) {
    return reach(starts, step, Integer.MAX_VALUE);
  }

  /** The same, nearest first, until there are enough. */
  public static Set<Integer> reach(
      Collection<Integer> starts, IntFunction<List<Integer>> step, int enough) {
    Set<Integer> reached = new LinkedHashSet<>(starts);
    Deque<Integer> toVisit = new ArrayDeque<>(reached);
    while (!toVisit.isEmpty() && reached.size() < enough) {
      for (int next : step.apply(toVisit.pop())) {
        if (reached.add(next)) {
          toVisit.add(next);
        }
        if (reached.size() >= enough) {
          break;
        }
      }
    }
    return reached;
  }
}
