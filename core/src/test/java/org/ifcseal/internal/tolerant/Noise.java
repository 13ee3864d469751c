package org.ifcseal.internal.tolerant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;

/** What exporters do to a model that nobody has edited. */
enum Noise {
  LAST_DIGITS,
  MESH_ORDER,
  LOOP_STARTS,
  DEFAULTS,
  UNUSED_UNIT,
  OTHER_CHAINS,
  EMPTY_PROPERTIES,
  NEW_IDS_ON_DEPENDANTS;

  Model addTo(Model model, Random random) throws SyntaxException {
    Rewrite rewrite = new Rewrite(model);
    switch (this) {
      case LAST_DIGITS -> lastDigits(rewrite, random);
      case MESH_ORDER -> meshOrder(rewrite, random);
      case LOOP_STARTS -> loopStarts(rewrite, random);
      case DEFAULTS -> defaults(rewrite);
      case UNUSED_UNIT ->
          each(
              rewrite,
              "IfcUnitAssignment",
              units ->
                  rewrite.change(
                      units,
                      "Units",
                      all ->
                          all.add(
                              rewrite.add(
                                  "IfcSIUnit",
                                  Value.Absent.DERIVED,
                                  new Value.Enumeration("RADIOACTIVITYUNIT"),
                                  null,
                                  new Value.Enumeration("BECQUEREL")))));
      case OTHER_CHAINS -> otherChains(rewrite);
      case EMPTY_PROPERTIES ->
          each(
              rewrite,
              "IfcPropertySet",
              set -> {
                if (!model.name(set).toLowerCase(Locale.ROOT).startsWith("epset")) {
                  rewrite.change(
                      set,
                      "HasProperties",
                      all ->
                          all.add(
                              rewrite.add(
                                  "IfcPropertySingleValue",
                                  new Value.Text("Unfilled"),
                                  null,
                                  null,
                                  null)));
                }
              });
      case NEW_IDS_ON_DEPENDANTS ->
          Stream.of("IfcTypeObject", "IfcOpeningElement", "IfcPort")
              .forEach(type -> newIds(rewrite, type, random));
    }
    return rewrite.result();
  }

  private static void each(Rewrite rewrite, String entity, IntConsumer action) {
    IntStream.of(rewrite.model.all(entity)).forEach(action);
  }

  /** Objects that share a GlobalId go on sharing one. */
  static void newIds(Rewrite rewrite, String type, Random random) {

    rewrite.model.objects().values().stream()
        .filter(sharing -> sharing.stream().allMatch(object -> rewrite.model.isA(object, type)))
        .forEach(
            sharing -> {
              Value id =
                  new Value.Text(GlobalIds.of(new UUID(random.nextLong(), random.nextLong())));
              sharing.forEach(object -> rewrite.set(object, "GlobalId", id));
            });
  }

  private static void lastDigits(Rewrite rewrite, Random random) {
    Map.of(
            "IfcCartesianPoint",
            "Coordinates",
            "IfcDirection",
            "DirectionRatios",
            "IfcCartesianPointList",
            "CoordList",
            "IfcExtrudedAreaSolid",
            "Depth",
            "IfcQuantityArea",
            "AreaValue",
            "IfcPropertySingleValue",
            "NominalValue")
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            where ->
                each(
                    rewrite,
                    where.getKey(),
                    record ->
                        rewrite.set(
                            record,
                            where.getValue(),
                            jitter(
                                rewrite.model.value(record, where.getValue()),
                                where.getKey().startsWith("IfcCartesian") ? 1e-13 : 0,
                                random))));
  }

  private static Value jitter(Value value, double floor, Random random) {
    if (value instanceof Value.Aggregate list) {
      return new Value.Aggregate(
          list.items().stream().map(each -> jitter(each, floor, random)).toList());
    } else if (value instanceof Value.Typed typed
        && !typed.type().matches(".*(COUNT|MONETARY|NUMERIC|INTEGER).*")) {
      return new Value.Typed(
          typed.type(), jitter(new Value.Aggregate(typed.items()), floor, random).members());
    }
    return value instanceof Value.Real real
        ? new Value.Real(
            real.value() * (1 + random.nextDouble(-1e-15, 1e-15))
                + floor * random.nextDouble(-1, 1))
        : value;
  }

  private static void meshOrder(Rewrite rewrite, Random random) {
    Model model = rewrite.model;
    each(
        rewrite,
        "IfcConnectedFaceSet",
        shell -> rewrite.change(shell, "CfsFaces", faces -> Collections.shuffle(faces, random)));
    each(
        rewrite,
        "IfcTessellatedFaceSet",
        mesh -> {
          long seed = random.nextLong();
          Consumer<List<Value>> shuffle = list -> Collections.shuffle(list, new Random(seed));
          rewrite.change(mesh, "Faces", shuffle);
          rewrite.change(mesh, "CoordIndex", shuffle);
          each(
              rewrite,
              "IfcIndexedColourMap",
              map -> {
                if (model.target(map, "MappedTo") == mesh) {
                  rewrite.change(map, "ColourIndex", shuffle);
                }
              });
          if (model.value(mesh, "Normals").members().isEmpty()
              && model.value(mesh, "PnIndex").members().isEmpty()
              && model.records().attributes(mesh).size()
                  == model.entity(mesh).attributes().size()) {
            reverseVertices(rewrite, mesh);
          }
        });
  }

  private static void reverseVertices(Rewrite rewrite, int mesh) {
    List<Value> points =
        new ArrayList<>(
            rewrite.model.value(rewrite.model.target(mesh, "Coordinates"), "CoordList").members());
    Collections.reverse(points);
    rewrite.set(
        mesh, "Coordinates", rewrite.add("IfcCartesianPointList3D", new Value.Aggregate(points)));
    rewrite.set(
        mesh,
        "PnIndex",
        new Value.Aggregate(
            IntStream.range(0, points.size())
                .<Value>mapToObj(i -> new Value.Whole((long) points.size() - i))
                .toList()));
  }

  private static void loopStarts(Rewrite rewrite, Random random) {
    Model model = rewrite.model;
    Consumer<List<Value>> rotate = list -> Collections.rotate(list, random.nextInt(list.size()));
    each(rewrite, "IfcPolyLoop", loop -> rewrite.change(loop, "Polygon", rotate));
    each(rewrite, "IfcIndexedPolygonalFace", face -> rewrite.change(face, "CoordIndex", rotate));
    each(
        rewrite,
        "IfcArbitraryClosedProfileDef",
        profile -> {
          List<Value> points =
              new ArrayList<>(
                  model.isA(model.target(profile, "OuterCurve"), "IfcPolyline")
                      ? model.value(model.target(profile, "OuterCurve"), "Points").members()
                      : List.of());
          if (points.size() > 3 && points.get(0).equals(points.get(points.size() - 1))) {
            points.remove(0);
            points.add(points.get(0));
            rewrite.set(
                profile, "OuterCurve", rewrite.add("IfcPolyline", new Value.Aggregate(points)));
          }
        });
  }

  private static void defaults(Rewrite rewrite) {
    Value z = rewrite.add("IfcDirection", Rewrite.reals(0, 0, 1));
    Value x = rewrite.add("IfcDirection", Rewrite.reals(1, 0, 0));
    each(
        rewrite,
        "IfcAxis2Placement3D",
        frame -> {
          if (rewrite.model.value(frame, "Axis") instanceof Value.Absent) {
            rewrite.set(frame, "Axis", z);
            if (rewrite.model.value(frame, "RefDirection") instanceof Value.Absent) {
              rewrite.set(frame, "RefDirection", x);
            }
          }
        });
  }

  /** Puts a step there and a step back above each placement. */
  private static void otherChains(Rewrite rewrite) {
    Value there =
        rewrite.add(
            "IfcAxis2Placement3D",
            rewrite.add("IfcCartesianPoint", Rewrite.reals(3.3, -7, 0.1)),
            null,
            null);
    Value back =
        rewrite.add(
            "IfcAxis2Placement3D",
            rewrite.add("IfcCartesianPoint", Rewrite.reals(-3.3, 7, -0.1)),
            null,
            null);
    each(
        rewrite,
        "IfcLocalPlacement",
        placement ->
            rewrite.set(
                placement,
                "PlacementRelTo",
                rewrite.add(
                    "IfcLocalPlacement",
                    rewrite.add(
                        "IfcLocalPlacement",
                        rewrite.model.value(placement, "PlacementRelTo"),
                        there),
                    back)));
  }
}
