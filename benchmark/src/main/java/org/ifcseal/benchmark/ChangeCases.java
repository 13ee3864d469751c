package org.ifcseal.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.StepWriter;
import org.ifcseal.internal.step.Value;

/** Change records on nine tiles of the large model, each from a cold start. */
final class ChangeCases {
  private static final int POINTS = 140_000;

  private final Bench bench;
  private final Model model;

  private ChangeCases(Bench bench, Path base) throws IOException {
    this.bench = bench;
    model = Model.require(ModelFile.read(base, "the model", Document.Depth.RECORDS));
  }

  static void run(Bench bench) throws IOException {
    Path base = Files.move(bench.tiled(9), bench.file("base.ifc"));
    ChangeCases cases = new ChangeCases(bench, base);
    cases.moveWindow();
    cases.editProperty();
    // Nine tiles have too few points, so directions make up the rest.
    int[] points =
        IntStream.concat(
                Arrays.stream(cases.model.all("IfcCartesianPoint")),
                Arrays.stream(cases.model.all("IfcDirection")))
            .toArray();
    Race race =
        new Race(
            String.format(
                Locale.ROOT, "Change records, on a model of %.1f MB", Files.size(base) / 1e6));
    List<String> names = new ArrayList<>(List.of("window", "property"));
    for (int count :
        List.of(Math.min(POINTS, points.length) / 2, Math.min(POINTS, points.length))) {
      Map<Integer, List<Value>> moved = new HashMap<>();
      Arrays.stream(points)
          .limit(count)
          .forEach(point -> moved.put(point, cases.moved(point, 1 + point / 1e7)));
      names.add(count + "-points");
      cases.write(count + "-points", moved, Map.of());
    }
    for (String name : names) {
      race.add(
          "diff -o: " + name,
          () -> bench.ifcseal(1, "", "diff base.ifc " + name + ".ifc -o " + name + ".json"));
      race.add(
          "apply: " + name, () -> bench.ifcseal("apply base.ifc " + name + ".json -o applied.ifc"));
    }
    race.run(bench.rounds);
    for (String name : names) {
      ChangeRecord record = ChangeRecord.read(bench.file(name + ".json"));
      Race.size(
          "changes beside the header: " + name,
          record.toBytes().length
              - new ChangeRecord(List.of(), record.base(), record.result(), ChangeTables.NONE)
                  .toBytes()
                  .length);
    }
  }

  private void moveWindow() throws IOException {
    int axes =
        model.target(
            model.target(model.all("IfcWindow")[0], "ObjectPlacement"), "RelativePlacement");
    List<Value> values = model.records().attributes(axes);
    values.set(0, new Value.Reference(0));
    write(
        "window",
        Map.of(axes, values),
        Map.of("IfcCartesianPoint", moved(model.target(axes, "Location"), 0.5)));
  }

  private List<Value> moved(int point, double by) {
    List<Value> coordinates = new ArrayList<>(model.records().attribute(point, 0).members());
    coordinates.set(0, new Value.Real(requireNonNull(coordinates.get(0).asNumber()) + by));
    return List.of(new Value.Aggregate(coordinates));
  }

  private void editProperty() throws IOException {
    int property =
        Arrays.stream(model.all("IfcPropertySingleValue"))
            .filter(each -> model.value(each, "NominalValue").text() != null)
            .findFirst()
            .orElseThrow();
    List<Value> values = model.records().attributes(property);
    values.set(2, new Value.Typed("IFCLABEL", List.of(new Value.Text("Another value"))));
    write("property", Map.of(property, values), Map.of());
  }

  /** Writes the model with some records edited, and with at most one more, numbered 0. */
  private void write(String name, Map<Integer, List<Value>> edited, Map<String, List<Value>> added)
      throws IOException {
    Records records = model.records();
    StringBuilder text =
        new StringBuilder(
            "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('"
                + model.schema().label()
                + "'));\nENDSEC;\nDATA;\n");
    added.forEach((entity, values) -> StepWriter.record(0, entity, values, text));
    for (int record = 0; record < records.size(); record++) {
      StepWriter.record(
          records.number(record),
          records.keyword(record),
          edited.getOrDefault(record, records.attributes(record)),
          text);
    }
    Files.writeString(bench.file(name + ".ifc"), text.append("ENDSEC;\nEND-ISO-10303-21;\n"));
  }
}
