package org.ifcseal.plugin.copy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/**
 * Finds the products that would fail the host's geometry. It works out the place of each mapped
 * shape itself, and a missing point or direction there ends the whole check-in.
 *
 * @param values gives a record's attributes as the host gets them
 */
record MappedShapes(Model model, IntFunction<List<Value>> values) {
  private static final int MAX_CHAINED_PLACEMENTS = 500;

  boolean wouldFail(int product) {
    for (int representation : targets(target(product, "Representation"), "Representations")) {
      int[] items = targets(representation, "Items");
      if (items.length == 1
          && model.isA(items[0], "IfcMappedItem")
          && isBody(representation)
          && !(isSound(items[0]) && isPlaced(product))) {
        return true;
      }
    }
    return false;
  }

  /** The host passes over plans, axes and boxes, which may well be flat. */
  private boolean isBody(int representation) {
    String kind = value(representation, "RepresentationIdentifier").text();
    return "Body".equals(kind) || "Facetation".equals(kind);
  }

  private boolean isSound(int item) {
    int source = target(item, "MappingSource");
    int operator = target(item, "MappingTarget");
    return source == Records.NONE
        || (target(source, "MappedRepresentation") != Records.NONE
            && (operator == Records.NONE
                || (model.isA(operator, "IfcCartesianTransformationOperator3D")
                    && target(operator, "LocalOrigin") != Records.NONE
                    && areSpatial(operator, "LocalOrigin", "Axis1", "Axis2", "Axis3"))));
  }

  private boolean isPlaced(int product) {
    int placement = target(product, "ObjectPlacement");
    for (int left = MAX_CHAINED_PLACEMENTS;
        placement != Records.NONE;
        placement = target(placement, "PlacementRelTo")) {
      int axes = target(placement, "RelativePlacement");
      if (--left < 0
          || (model.isA(axes, "IfcAxis2Placement3D")
              && (target(axes, "Location") == Records.NONE
                  || !areSpatial(axes, "Location", "Axis", "RefDirection")))) {
        return false;
      }
    }
    return true;
  }

  /** Whether each of some points and directions is unset, or has three numbers. */
  private boolean areSpatial(int record, String... attributes) {
    return Stream.of(attributes)
        .map(name -> target(record, name))
        .allMatch(
            each ->
                each == Records.NONE
                    || value(each, "Coordinates").members().size()
                            + value(each, "DirectionRatios").members().size()
                        >= 3);
  }

  private Value value(int record, String attribute) {
    Entity entity = record == Records.NONE ? null : model.entity(record);
    int position = entity == null ? -1 : entity.position(attribute);
    List<Value> all = position < 0 ? List.of() : values.apply(record);
    return position < 0 || position >= all.size() ? Value.Absent.UNSET : all.get(position);
  }

  private int target(int record, String attribute) {
    return model.records().target(value(record, attribute));
  }

  private int[] targets(int record, String attribute) {
    return value(record, attribute).members().stream().mapToInt(model.records()::target).toArray();
  }
}
