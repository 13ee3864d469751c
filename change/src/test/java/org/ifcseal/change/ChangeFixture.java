package org.ifcseal.change;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.Fixture;
import org.ifcseal.change.describe.Change;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.sample.SampleBuilding;

/** The steps that tests of change records take. */
public abstract class ChangeFixture extends Fixture {
  public static Snapshot snapshot(String text) throws IOException {
    return Snapshot.of("model.ifc", model(text));
  }

  public static Comparison compare(String old, String now) throws IOException {
    return new Comparison(snapshot(old), snapshot(now));
  }

  /** The record as it comes back from a file. */
  public static ChangeRecord record(String old, String now) throws IOException {
    return ChangeRecord.parse(
        ChangeRecord.of(compare(old, now), List.of()).toBytes(), "record.json");
  }

  public String text(Snapshot model) throws IOException {
    Path file = write("");
    model.write(file, Instant.EPOCH);
    return read(file);
  }

  /** Each changed object's name, with its changes in words. */
  public static Map<String, List<String>> words(Comparison.Result result) {
    Map<String, List<String>> words = new LinkedHashMap<>();
    result
        .objects()
        .forEach(
            each ->
                words.put(
                    each.name(),
                    each.changes().isEmpty()
                        ? List.of(Wording.word(each.action()))
                        : each.changes().stream().map(Change::describe).toList()));
    return words;
  }

  public static Map<String, List<String>> words(String old, String now) throws IOException {
    return words(compare(old, now).describe(0));
  }

  /**
   * Deletes an object with the relationships that are only about it, and takes it out of all lists.
   */
  public static String without(String text, String name) {
    String number = numberOf(text, "'" + name + "'");
    return text.replaceAll("(?m)^" + number + "=.*\n", "")
        .replaceAll("(?m)^.*=IFCREL.*,\\(" + number + "\\),.*\n", "")
        .replaceAll("(?m)^.*=IFCREL(VOIDS|FILLS).*," + number + "[,)].*\n", "")
        .replace("(" + number + ",", "(")
        .replace("," + number + ",", ",")
        .replace("," + number + ")", ")");
  }

  /** Adds a proxy that stands where the second storey does. */
  public static String withProxy(String text, String name, String id) throws IOException {
    Model model = model(text);
    int storey = model.objects().get(SampleBuilding.globalId("Level 2")).get(0);
    return add(
        text,
        "#9001=IFCCARTESIANPOINT((1.,2.,3.));",
        "#9002=IFCAXIS2PLACEMENT3D(#9001,$,$);",
        "#9003=IFCLOCALPLACEMENT(#"
            + model.records().number(model.target(storey, "ObjectPlacement"))
            + ",#9002);",
        "#9004=IFCBUILDINGELEMENTPROXY('" + id + "',$,'" + name + "',$,$,#9003,$,$,$);",
        "#9005=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000009005',$,$,$,(#9004),#"
            + model.records().number(storey)
            + ");");
  }

  public static String withStoreyRaised(String text) {
    return edit(text, "((0.0,0.0,3400.0))", "((0.0,0.0,3500.0))");
  }
}
