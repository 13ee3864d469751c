package org.ifcseal.internal.tolerant;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ifcseal.Fixture;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.digest.Samples;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Units;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded noise and edits on every sample model. */
@Tag("slow")
class NoiseAndEditsTest extends Fixture {
  private static final String SAMPLES = "org.ifcseal.internal.digest.Samples#names";

  /** The GlobalIds of a model's objects that do not match in another, at least so well. */
  private static Set<String> differing(Digests signed, Model later, Recognition.Match worst) {
    Set<String> ids = signed.model().objects().keySet();
    Recognition recognition =
        new Recognition(
            new Digests(later), () -> ids.stream().map(signed.tolerant()::known).toList());
    return ids.stream()
        .filter(
            id -> recognition.find(id, signed.of(2).objects().get(id)).match().compareTo(worst) > 0)
        .collect(toSet());
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void noiseNamesNoObjectAloneOrTogether(String name) throws IOException, SyntaxException {
    Digests signed = new Digests(model(Samples.text(name)));
    Random random = new Random(name.hashCode());
    Model all = signed.model();
    for (Noise noise : Noise.values()) {
      assertThat(differing(signed, noise.addTo(signed.model(), random), Recognition.Match.SAME))
          .as(noise.name())
          .isEmpty();
      all = noise.addTo(all, random);
    }
    assertThat(differing(signed, all, Recognition.Match.SAME)).isEmpty();

    Rewrite renamed = new Rewrite(all);
    Noise.newIds(renamed, "IfcObjectDefinition", random);
    assertThat(differing(signed, renamed.result(), Recognition.Match.NEW_IDS))
        .as("with new GlobalIds")
        .isEmpty();
    assertThat(differing(signed, renamed.result(), Recognition.Match.SAME))
        .as("unless those are accepted")
        .containsAll(
            IntStream.of(signed.model().all("IfcProject"))
                .mapToObj(signed.model()::globalId)
                .toList());
  }

  /**
   * Format 1 misses no edit of a record, so it says which objects use one. Format 2 adds the hosts
   * of their ports.
   */
  @ParameterizedTest
  @MethodSource(SAMPLES)
  void anEditNamesExactlyItsObjectsAmidNoise(String name) throws IOException, SyntaxException {
    Digests signed = new Digests(model(Samples.text(name)));
    Model model = signed.model();
    Random random = new Random(name.hashCode());
    double tenthOfAMillimetre = 1e-4 / new Units(model).toSi(1, "IFCLENGTHMEASURE", Records.NONE);
    for (String kind :
        List.of(
            "IfcPolyLoop",
            "IfcPolyline",
            "IfcLocalPlacement",
            "IfcFaceBound",
            "IfcIndexedPolygonalFace",
            "IfcColourRgb",
            "IfcExtrudedAreaSolid",
            "IfcPropertySingleValue",
            "IfcElement")) {
      int[] records = model.all(kind);
      if (records.length > 0) {
        Rewrite rewrite = new Rewrite(model);
        edit(rewrite, kind, records[random.nextInt(records.length)], tenthOfAMillimetre);
        Model edited = rewrite.result();
        assertThat(
                differing(signed, Noise.LAST_DIGITS.addTo(edited, random), Recognition.Match.SAME))
            .as(kind)
            .isEqualTo(users(signed, edited));
      }
    }
  }

  private static void edit(Rewrite rewrite, String kind, int record, double step) {
    Model model = rewrite.model;
    switch (kind) {
      case "IfcPolyLoop", "IfcPolyline" ->
          rewrite.change(
              record,
              kind.equals("IfcPolyLoop") ? "Polygon" : "Points",
              points -> points.set(1, moved(rewrite, model.records().target(points.get(1)), step)));
      case "IfcLocalPlacement" ->
          rewrite.set(
              record,
              "PlacementRelTo",
              rewrite.add(
                  "IfcLocalPlacement",
                  model.value(record, "PlacementRelTo"),
                  rewrite.add(
                      "IfcAxis2Placement3D",
                      rewrite.add("IfcCartesianPoint", Rewrite.reals(0, step, 0)),
                      null,
                      null)));
      case "IfcFaceBound" ->
          rewrite.change(model.target(record, "Bound"), "Polygon", Collections::reverse);
      case "IfcIndexedPolygonalFace" -> rewrite.change(record, "CoordIndex", Collections::reverse);
      case "IfcColourRgb" ->
          rewrite.set(
              record,
              "Red",
              new Value.Real(Math.abs(model.value(record, "Red").asNumber() - 0.004)));
      case "IfcExtrudedAreaSolid" ->
          rewrite.set(
              record, "Depth", new Value.Real(model.value(record, "Depth").asNumber() + step));
      case "IfcPropertySingleValue" ->
          rewrite.set(
              record,
              "NominalValue",
              new Value.Typed("IFCLABEL", List.of(new Value.Text("Edited"))));
      default -> rewrite.set(record, "Name", new Value.Text("Edited"));
    }
  }

  private static Value moved(Rewrite rewrite, int point, double step) {
    double[] coordinates =
        rewrite.model.value(point, "Coordinates").members().stream()
            .mapToDouble(Value::asNumber)
            .toArray();
    coordinates[0] += step;
    return rewrite.add("IfcCartesianPoint", Rewrite.reals(coordinates));
  }

  private static Set<String> users(Digests signed, Model edited) {
    Map<String, Digest> exact = ModelDigests.of(edited).objects();
    Set<String> ids =
        exact.keySet().stream()
            .filter(id -> !exact.get(id).equals(signed.exact().objects().get(id)))
            .collect(toCollection(HashSet::new));
    LinkGraph links = new LinkGraph(edited);
    for (int port : edited.all("IfcPort")) {
      if (ids.contains(edited.globalId(port))) {
        links.hosts(port).forEach(host -> ids.add(edited.globalId(host)));
      }
    }
    return ids;
  }
}
