package org.ifcseal.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ifcseal.Fixture;
import org.ifcseal.change.describe.Change;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.tolerant.Digests;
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
    return words(compare(old, now).describeExactly(0));
  }

  /** Describes two models, and checks that their format-2 digests decided what is listed. */
  public static Comparison.Result assertFollowsTheDigests(Comparison comparison) {
    Map<String, Digest> old = new Digests(comparison.old().model).of(2).objects();
    Map<String, Digest> now = new Digests(comparison.now().model).of(2).objects();
    Comparison.Result result = comparison.describe(0);
    assertThat(
            result.objects().stream()
                .map(ObjectChange::globalId)
                .filter(id -> old.containsKey(id) && now.containsKey(id))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            now.keySet().stream()
                .filter(id -> old.containsKey(id) && !Objects.equals(old.get(id), now.get(id)))
                .toList());
    assertThat(result.objects())
        .filteredOn(each -> each.formerId() == null)
        .noneMatch(each -> each.action() == Change.Action.RE_IDENTIFIED);
    return result;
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
