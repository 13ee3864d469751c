package org.ifcseal.change.patch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.Status;
import org.ifcseal.change.ChangeFixture;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.format.ChangesWriter;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.digest.Samples;
import org.ifcseal.internal.digest.StepText;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.text.RemediableException;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A record must give the other model, from any export of its base, in both directions. */
class RoundTripTest extends ChangeFixture {
  private void assertRoundTrip(String old, String now, long seed) throws IOException {
    ChangeRecord record = record(old, now);
    assertThat(record.replaces()).as("whole models for seed %d", seed).isFalse();
    assertThat(digests(text(record.apply(snapshot(exportedAgain(old, seed)), "r"))).summary())
        .isEqualTo(digests(now).summary());
    assertThat(record.reversed().apply(snapshot(exportedAgain(now, seed)), "r").digest())
        .isEqualTo(digests(old).summary().model());
  }

  /** With other numbers, in another order, and with new GlobalIds on all that is no object. */
  static String exportedAgain(String text, long seed) {
    Random random = new Random(seed);
    StepText step = new StepText(text);
    List<String> numbers = new ArrayList<>(step.records.keySet());
    Collections.shuffle(numbers, random);
    Map<String, String> renumbered = new HashMap<>();
    numbers.forEach(number -> renumbered.put(number, "#" + (renumbered.size() + 1)));
    Map<String, StepText.Node> records = new HashMap<>(step.records);
    step.records.clear();
    for (String number : numbers) {
      StepText.Node record = records.get(number);
      record
          .leaves()
          .filter(StepText.Node::isReference)
          .forEach(leaf -> leaf.text = renumbered.getOrDefault(leaf.text, "#0"));
      if (step.isA(record, "IfcRoot") && !step.isA(record, "IfcObjectDefinition")) {
        record.items.get(0).text = newId(random);
      }
      step.records.put(renumbered.get(number), record);
    }
    return step.write();
  }

  private static String newId(Random random) {
    return "'" + GlobalIds.of(new UUID(random.nextLong(), random.nextLong())) + "'";
  }

  @ParameterizedTest
  @CsvSource({
    "pair1,revit-material",
    "pair2,revit-manywalls",
    "pair3,bonsai-house",
    "pair4,xella-kavel05"
  })
  void eachRealPairIsRestoredBothWays(String pair, String name) throws IOException {
    String a = Samples.text(pair + "a-" + name + ".ifc");
    String b = Samples.text(pair + "b-" + name + ".ifc");
    assertRoundTrip(a, b, 1);
    assertRoundTrip(b, a, 2);
  }

  @ParameterizedTest
  @MethodSource("org.ifcseal.internal.digest.Samples#names")
  @Tag("slow")
  void aReExportGivesAnEmptyRecordAndRandomEditsAreRestored(String name) throws IOException {
    String text = Samples.text(name);
    Comparison same = compare(text, exportedAgain(text, 1));
    assertThat(ChangeRecord.of(same, List.of()).changes()).isEqualTo(ChangeTables.NONE);
    assertThat(same.describeExactly(0).isEmpty()).isTrue();
    assertThat(same.describe(0).isEmpty()).isTrue();
    for (int seed = 0;
        seed < Integer.getInteger("ifcseal.seeds", 1) * (name.contains(".") ? 1 : 60);
        seed++) {
      String edited = edited(text, new Random(seed));
      assertRoundTrip(text, edited, seed);
      assertEachChangedObjectIsReported(text, edited, seed);
    }
  }

  private static void assertEachChangedObjectIsReported(String old, String now, int seed)
      throws IOException {
    ModelDigests before = digests(old);
    ModelDigests after = digests(now);
    Comparison comparison = compare(old, now);
    assertThat(assertFollowsTheDigests(comparison).objects())
        .as("seed %d", seed)
        .noneMatch(each -> each.summary(1).contains("in last digits or in form"));
    Comparison.Result result = comparison.describeExactly(0);
    if (!result.contextChanged()
        && result.objects().stream().allMatch(each -> each.formerId() == null)) {
      Set<String> changed =
          Stream.concat(before.objects().keySet().stream(), after.objects().keySet().stream())
              .filter(id -> !Objects.equals(before.objects().get(id), after.objects().get(id)))
              .collect(toSet());
      assertThat(result.objects().stream().map(ObjectChange::globalId).collect(toSet()))
          .as("seed %d", seed)
          .isEqualTo(changed);
    }
  }

  /**
   * A few edits such as tools make: of numbers, names, lists and GlobalIds, and objects copied or
   * deleted.
   */
  private static String edited(String text, Random random) {
    StepText step = new StepText(text);
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      int kind = random.nextInt(7);
      List<String> numbers =
          step.records.keySet().stream()
              .filter(each -> kind < 4 || step.isA(step.records.get(each), "IfcProduct"))
              .toList();
      String number = numbers.isEmpty() ? null : numbers.get(random.nextInt(numbers.size()));
      StepText.Node record = step.records.get(number);
      if (record == null || step.isA(record, "IfcOwnerHistory")) {
        continue;
      }
      switch (kind) {
        case 0, 1 ->
            record
                .leaves()
                .filter(leaf -> leaf.text.matches("-?\\d+\\.\\d*"))
                .findFirst()
                .ifPresent(leaf -> leaf.text = random.nextInt(3) + ".");
        case 2 ->
            record
                .leaves()
                .skip(step.isA(record, "IfcRoot") ? 1 : 0)
                .filter(leaf -> leaf.text.startsWith("'"))
                .findFirst()
                .ifPresent(leaf -> leaf.text = "'n\\X\\E9w " + random.nextInt(3) + "'");
        case 3 ->
            record.items.stream()
                .filter(item -> item.items != null && item.text.isEmpty() && item.items.size() > 1)
                .findFirst()
                .ifPresent(list -> list.items.remove(random.nextInt(list.items.size())));
        case 4 -> record.items.get(0).text = newId(random);
        case 5 -> copy(step, number, random);
        default -> delete(step, number);
      }
    }
    return step.write();
  }

  private static void copy(StepText step, String number, Random random) {
    List<StepText.Node> items = new ArrayList<>(step.records.get(number).items);
    items.set(0, new StepText.Node(newId(random), null));
    String added = "#" + (90_000_000 + random.nextInt(1_000_000));
    step.records.put(added, new StepText.Node(step.records.get(number).text, items));
    listsWith(step, number).forEach(list -> list.items.add(new StepText.Node(added, null)));
  }

  private static void delete(StepText step, String number) {
    step.records.remove(number);
    step.records
        .values()
        .removeIf(
            record ->
                step.isA(record, "IfcRelationship")
                    && record.items.stream()
                        .anyMatch(
                            item ->
                                item.leaves()
                                    .map(leaf -> leaf.text)
                                    .toList()
                                    .equals(List.of(number))));
    listsWith(step, number).forEach(list -> list.items.removeIf(item -> item.text.equals(number)));
  }

  private static List<StepText.Node> listsWith(StepText step, String number) {
    return step.records.values().stream()
        .flatMap(record -> record.items.stream())
        .filter(
            item ->
                item.items != null
                    && item.items.stream().anyMatch(each -> each.text.equals(number)))
        .toList();
  }

  @Test
  void stepAndIfcXmlOfOneModelAreTheSame() throws IOException {
    Snapshot xml = Snapshot.read(Needs.sharedData("models/4walls.ifcxml"), "xml");
    String step = text(xml);
    String renamed = step.replaceFirst("(IFCWALL\\w*\\('.{22}',#\\d+,')", "$1New ");
    assertThat(new Comparison(xml, snapshot(renamed)).describeExactly(0).objects()).hasSize(1);
    assertThat(record(step, renamed).apply(xml, "r").digest())
        .isEqualTo(digests(renamed).summary().model());
  }

  @Test
  void unrelatedModelsAndSchemasStillGiveARecordThatWorks() throws IOException {
    String other = SampleBuilding.text("IFC2X3");
    ChangeRecord record = record(OFFICE, other);
    assertThat(record.replaces()).isTrue();
    assertThat(record.apply(snapshot(OFFICE), "r").digest()).isEqualTo(snapshot(other).digest());
    assertThat(record.reversed().apply(snapshot(other), "r").digest())
        .isEqualTo(snapshot(OFFICE).digest());
    assertRoundTrip(OFFICE, file("IFC4"), 0);
  }

  @Test
  void cyclesDuplicatesDanglingReferencesAndLongChainsAreRestored() throws IOException {
    String chain =
        IntStream.range(100, 20_000)
            .mapToObj(i -> "#" + i + "=IFCLOCALPLACEMENT(#" + (i + 1) + ",$);")
            .collect(joining());
    String old =
        file(
            "IFC4",
            "#1=IFCGROUP('twice',$,'A',$,$);",
            "#2=IFCGROUP('twice',$,'B',$,$);",
            "#3=IFCLOCALPLACEMENT(#4,#5);",
            "#4=IFCLOCALPLACEMENT(#3,#99);",
            "#5=IFCAXIS2PLACEMENT3D(#6,$,$);",
            "#6=IFCCARTESIANPOINT((1.,2.));",
            "#7=IFCBEAM('a>b',$,$,$,$,#3,$,$,$);",
            "#8=IFCBEAM('far',$,$,$,$,#100,$,$,$);",
            "#9=VENDORTHING(#7,(1,2),IFCX(1,2));",
            chain,
            "#20000=IFCLOCALPLACEMENT($,#5);");
    assertRoundTrip(
        old,
        old.replace("(1.,2.)", "(1.,2.,3.)").replace("'B'", "'C'").replace("(1,2),", "(2),"),
        0);
    assertThat(record(old, add(old, "#10=(A(1)B(#6));")).replaces()).isFalse();
  }

  @Test
  void aNumberThatIsNoneIsRestored() throws IOException {
    String old =
        file("IFC4", "#1=IFCSLAB('a',$,$,$,$,#2,$,$,$);", "#2=IFCCARTESIANPOINT((1.,2.));");
    String now = old.replace("(1.,", "(-nan(ind),");
    assertThat(
            ChangeRecord.parse(record(old, now).toBytes(), "r").apply(snapshot(old), "r").digest())
        .isEqualTo(snapshot(now).digest());
  }

  @Test
  void signaturesCarriedOntoARestoredModelHold() throws IOException {
    String later = SampleBuilding.withBeamMoved(OFFICE);
    Path signed = write(sign(later, ENGINEER));
    String restored = text(record(OFFICE, later).apply(snapshot(OFFICE), "r"));
    Verdict verdict = verify(sign(restored, signer(ARCHITECT).fileOnly().carry(signed)));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.signatures()).hasSize(2);
  }

  @Test
  void aRestoredModelKeepsToTheSchemasRules() throws IOException {
    String old = SampleBuilding.text("IFC2X3");
    String beam =
        old.lines().filter(line -> line.contains("'Beam B-11'")).findFirst().orElseThrow();
    String now =
        add(
            withStoreyRaised(edit(old, "'REI60'", "'REI90'")),
            beam.replaceFirst("#\\d+=IFCBEAM\\('.", "#9000=IFCBEAM('3").replace("B-11", "twin"));
    Model model = record(old, now).apply(snapshot(old), "r").model();
    assertThat(Arrays.stream(model.all("IfcRoot")).mapToObj(model::globalId))
        .doesNotHaveDuplicates()
        .allMatch(GlobalIds::isWellFormed);
    assertThat(Arrays.stream(model.all("IfcRoot")).boxed())
        .allMatch(root -> model.isA(model.target(root, "OwnerHistory"), "IfcOwnerHistory"));
    assertThat(
            Arrays.stream(model.all("IfcProduct"))
                .map(each -> model.target(each, "ObjectPlacement"))
                .boxed())
        .doesNotHaveDuplicates();
    assertThat(model.all("IfcPropertySet")).hasSameSizeAs(model(old).all("IfcPropertySet"));
  }

  @Test
  void anEditThatManyObjectsShareIsWrittenOnce() throws IOException {
    assertThat(ChangesWriter.json(record(OFFICE, withStoreyRaised(OFFICE)).changes()).toString())
        .containsOnlyOnce("3500")
        .hasSizeLessThan(200);
  }

  @Test
  void aRecordIsRefusedOnAnotherBaseAndWhenAltered() throws IOException {
    String later = SampleBuilding.withBeamMoved(OFFICE);
    String json = new String(record(OFFICE, later).toBytes(), UTF_8);
    assertThatThrownBy(() -> record(OFFICE, later).apply(snapshot(later), "r"))
        .hasMessageContaining("made for another model")
        .satisfies(remedy(RemediableException.Remedy.REVERSE_CHANGE_RECORD));
    Map.of(
            edit(json, "6350.0", "6351.0"),
            "was altered",
            edit(json, "5850.0", "5851.0"),
            "old value",
            edit(json, "Coordinates", "Colour"),
            "damaged",
            edit(json, "6350.0", "{\"enum\":\"A.);#1=X(\"}"),
            "no word of STEP",
            edit(json, "\"format\":1", "\"format\":2"),
            "later IfcSeal",
            json.substring(0, 200),
            "not a JSON object")
        .forEach(
            (altered, message) ->
                assertThatThrownBy(
                        () ->
                            ChangeRecord.parse(altered.getBytes(UTF_8), "r")
                                .apply(snapshot(OFFICE), "r"))
                    .isInstanceOf(IfcSealException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void anObjectWhoseLineIsSimplyTakenOutIsRestored() throws IOException {
    for (String name : List.of("Roof", "Beam B-12", "South wall 1", "Level 2", "Cavity wall 300")) {
      assertRoundTrip(OFFICE, OFFICE.replaceFirst("(?m)^.*'" + name + "'.*\n", ""), 0);
    }
  }
}
