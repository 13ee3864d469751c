package org.ifcseal.change.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Placements;
import org.ifcseal.change.diff.Placements.Frame;
import org.ifcseal.change.diff.Placements.Triple;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/** The box around a representation, along its object's axes. It is known for straight edges. */
final class Extent {
  private static final int MAX_LEVELS = 40;
  private static final int MAX_RECORDS = 2_000_000;
  private static final List<String> TO_PARTS =
      List.of(
          "Items",
          "Outer",
          "CfsFaces",
          "Bounds",
          "Bound",
          "Polygon",
          "SbsmBoundary",
          "FbsmFaces",
          "Elements",
          "Points",
          "Coordinates",
          "OuterCurve",
          "ParentCurve",
          "Segments");
  private static final List<String> OF_PARTS =
      List.of(
          "IfcRepresentation",
          "IfcFacetedBrep",
          "IfcConnectedFaceSet",
          "IfcFace",
          "IfcFaceBound",
          "IfcPolyLoop",
          "IfcShellBasedSurfaceModel",
          "IfcFaceBasedSurfaceModel",
          "IfcGeometricSet",
          "IfcPolyline",
          "IfcIndexedPolyCurve",
          "IfcTessellatedFaceSet",
          "IfcCompositeCurve",
          "IfcCompositeCurveSegment",
          "IfcArbitraryClosedProfileDef");

  private final Model model;
  private final Placements places;
  private final List<DoubleSummaryStatistics> axes =
      Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();

  private int visited;
  private boolean cut;

  private Extent(Model model) {
    this.model = model;
    places = new Placements(model);
  }

  /** Empty if a part of the representation is curved, or of an unknown kind. */
  static Optional<Extent> of(Model model, int representation) {
    Extent extent = new Extent(model);
    return Optional.of(extent)
        .filter(
            any ->
                extent.add(representation, point -> point, 0)
                    && extent.axes.stream()
                        .allMatch(axis -> Double.isFinite(axis.getMax() - axis.getMin())));
  }

  double low(int axis) {
    return axes.get(axis).getMin();
  }

  double size(int axis) {
    return axes.get(axis).getMax() - low(axis);
  }

  /** Whether something is cut off the shape, which the box leaves out of account. */
  boolean isCut() {
    return cut;
  }

  private boolean add(int record, UnaryOperator<Triple> place, int depth) {
    if (depth > MAX_LEVELS || ++visited > MAX_RECORDS || record == Records.NONE) {
      return false;
    } else if (model.isA(record, "IfcCartesianPoint")) {
      add(place.apply(triple(model.value(record, "Coordinates"))));
      return true;
    } else if (model.isA(record, "IfcCartesianPointList")) {
      model.value(record, "CoordList").members().forEach(each -> add(place.apply(triple(each))));
      return true;
    } else if (model.isA(record, "IfcBooleanResult")) {
      cut = true;
      return model.value(record, "Operator").equals(new Value.Enumeration("DIFFERENCE"))
          && add(model.target(record, "FirstOperand"), place, depth + 1);
    } else if (model.type(record).equals("IfcExtrudedAreaSolid")) {
      return extrusion(record, positioned(record, place), depth);
    } else if (model.type(record).equals("IfcRectangleProfileDef")) {
      rectangle(record, positioned(record, place));
      return true;
    } else if (model.isA(record, "IfcMappedItem")) {
      return mapped(record, place, depth);
    }
    boolean arcs =
        model.value(record, "Segments").members().stream()
            .anyMatch(each -> each instanceof Value.Typed one && one.type().equals("IFCARCINDEX"));
    return !arcs
        && OF_PARTS.stream().anyMatch(entity -> model.isA(record, entity))
        && TO_PARTS.stream()
            .flatMapToInt(name -> Arrays.stream(model.targets(record, name)))
            .allMatch(part -> add(part, place, depth + 1));
  }

  private void add(Triple point) {
    for (int i = 0; i < axes.size(); i++) {
      axes.get(i).accept(point.list().get(i));
    }
  }

  private UnaryOperator<Triple> positioned(int record, UnaryOperator<Triple> place) {
    Frame frame = places.local(model.target(record, "Position")).orElse(Placements.WORLD);
    return point -> place.apply(frame.place(point));
  }

  private void rectangle(int profile, UnaryOperator<Triple> place) {
    for (double x : new double[] {-0.5, 0.5}) {
      for (double y : new double[] {-0.5, 0.5}) {
        add(
            place.apply(
                new Triple(
                    x * number(profile, "XDim", Double.NaN),
                    y * number(profile, "YDim", Double.NaN),
                    0)));
      }
    }
  }

  private boolean extrusion(int solid, UnaryOperator<Triple> place, int depth) {
    Triple along = Likeness.direction(model, model.target(solid, "ExtrudedDirection"));
    double length = number(solid, "Depth", Double.NaN);
    int profile = model.target(solid, "SweptArea");
    return add(profile, place, depth + 1)
        && add(profile, point -> place.apply(point.plus(along, length)), depth + 1);
  }

  private boolean mapped(int item, UnaryOperator<Triple> place, int depth) {
    int source = model.target(item, "MappingSource");
    int operator = model.target(item, "MappingTarget");
    Frame origin = places.local(model.target(source, "MappingOrigin")).orElse(Placements.WORLD);
    List<Triple> given = new ArrayList<>();
    for (String name : List.of("Axis1", "Axis2", "Axis3")) {
      given.add(Likeness.direction(model, model.target(operator, name)));
    }
    Triple z = Double.isNaN(given.get(2).x()) ? Placements.WORLD.z() : given.get(2);
    Triple first = Double.isNaN(given.get(0).x()) ? Placements.WORLD.x() : given.get(0);
    Triple x = first.plus(z, -first.dot(z)).unit();
    Triple y = z.cross(x);
    double scale = number(operator, "Scale", 1);
    double scaleY = number(operator, "Scale2", scale) * (given.get(1).dot(y) < 0 ? -1 : 1);
    double scaleZ = number(operator, "Scale3", scale);
    Triple start = triple(model.value(model.target(operator, "LocalOrigin"), "Coordinates"));
    return add(
        model.target(source, "MappedRepresentation"),
        point -> {
          Triple local = origin.place(point);
          return place.apply(
              start
                  .plus(x, local.x() * scale)
                  .plus(y, local.y() * scaleY)
                  .plus(z, local.z() * scaleZ));
        },
        depth + 1);
  }

  private double number(int record, String attribute, double absent) {
    return Objects.requireNonNullElse(model.value(record, attribute).asNumber(), absent);
  }

  private static Triple triple(Value coordinates) {
    double[] point = Faces.point(coordinates);
    return new Triple(point[0], point[1], point[2]);
  }
}
