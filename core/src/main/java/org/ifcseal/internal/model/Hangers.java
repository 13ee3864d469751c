package org.ifcseal.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the objects of their own that hang on others: a door in a wall, a bolt, fireproofing, a
 * load. No digest of the other covers them.
 */
public final class Hangers {
  static final Relations.Path LOADS =
      new Relations.Path(
          "IfcRelConnectsStructuralActivity", "RelatingElement", "RelatedStructuralActivity");
  private static final Relations.Path FILLINGS =
      new Relations.Path("IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement");
  private static final Relations.Path OPENINGS =
      new Relations.Path("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement");
  private static final List<Relations.Path> DIRECT =
      List.of(
          FILLINGS,
          LOADS,
          new Relations.Path(
              "IfcRelCoversBldgElements", "RelatingBuildingElement", "RelatedCoverings"),
          new Relations.Path("IfcRelCoversSpaces", "RelatingSpace", "RelatedCoverings"),
          new Relations.Path("IfcRelCoversSpaces", "RelatedSpace", "RelatedCoverings"),
          new Relations.Path("IfcRelAdheresToElement", "RelatingElement", "RelatedSurfaceFeatures"),
          new Relations.Path(
              "IfcRelConnectsWithRealizingElements", "RelatingElement", "RealizingElements"),
          new Relations.Path(
              "IfcRelConnectsWithRealizingElements", "RelatedElement", "RealizingElements"),
          new Relations.Path(
              "IfcRelFlowControlElements", "RelatingFlowElement", "RelatedControlElements"));

  private final Model model;
  private final Relations relations;

  /** An object, and one that it hangs on. */
  public record Hanger(int object, int host) {}

  public Hangers(Model model) {
    this.model = model;
    relations = new Relations(model);
  }

  /** The objects that hang on those with some GlobalIds and are not among them, by GlobalId. */
  public Map<String, Hanger> on(Set<String> ids) {
    Map<String, Hanger> found = new LinkedHashMap<>();
    for (String id : ids) {
      for (int host : model.objects().getOrDefault(id, List.of())) {
        List<Integer> hanging = new ArrayList<>(relations.of(host, DIRECT));
        relations
            .of(host, OPENINGS)
            .forEach(opening -> hanging.addAll(relations.of(opening, FILLINGS)));
        for (int object : hanging) {
          if (model.isObject(object) && !ids.contains(model.globalId(object))) {
            found.putIfAbsent(model.globalId(object), new Hanger(object, host));
          }
        }
      }
    }
    return found;
  }

  /** Such as {@code IfcDoor "D1" (...) on IfcWall "North" (...)}. */
  public String describe(Hanger hanger) {
    return describe(hanger.object()) + " on " + describe(hanger.host());
  }

  private String describe(int object) {
    return Display.object(model.type(object), model.name(object), model.globalId(object));
  }
}
