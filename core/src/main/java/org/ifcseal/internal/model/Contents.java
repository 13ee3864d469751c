package org.ifcseal.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ifcseal.internal.step.Records;

/**
 * What an object is nothing without: a whole's parts, a system's members, a schedule's tasks, an
 * analysis model's loads.
 */
public final class Contents {
  private static final Relations.Path MEMBERS = Relations.GROUP.reversed();
  private static final Relations.Path CONTROLLED =
      new Relations.Path("IfcRelAssignsToControl", "RelatingControl", "RelatedObjects");

  private final Model model;
  private final Relations relations;

  public Contents(Model model, Relations relations) {
    this.model = model;
    this.relations = relations;
  }

  /**
   * Whether a record is an object that changes when it gains a part. Spaces, buildings and the
   * project stay open to new contents.
   */
  public static boolean isWhole(Model model, int record) {
    return record != Records.NONE
        && model.isObject(record)
        && !model.isA(record, "IfcSpatialElement")
        && !model.isA(record, "IfcSpatialStructureElement")
        && !model.isA(record, "IfcProject")
        && !model.isA(record, "IfcContext");
  }

  /** What an object holds directly. */
  public List<Integer> of(int object) {
    if (!isWhole(model, object)) {
      return List.of();
    }
    List<Integer> parts = relations.of(object, Relations.PARTS);
    if (model.isA(object, "IfcProduct")) {
      return parts;
    }
    List<Integer> all = new ArrayList<>(parts);
    // A zone is a system in IFC4, but its spaces are the architect's.
    if ((model.isA(object, "IfcSystem") && !model.isA(object, "IfcZone"))
        || model.isA(object, "IfcStructuralLoadGroup")
        || model.isA(object, "IfcStructuralResultGroup")) {
      all.addAll(relations.of(object, MEMBERS));
    }
    if (model.isA(object, "IfcWorkControl") || model.isA(object, "IfcCostSchedule")) {
      all.addAll(relations.of(object, CONTROLLED));
    }
    if (model.isA(object, "IfcStructuralAnalysisModel")) {
      IntStream.of(model.targets(object, "LoadedBy")).forEach(all::add);
      IntStream.of(model.targets(object, "HasResults")).forEach(all::add);
      relations
          .of(object, MEMBERS)
          .forEach(member -> all.addAll(relations.of(member, Hangers.LOADS)));
    }
    return all;
  }
}
