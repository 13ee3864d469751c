package org.ifcseal.change.patch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.ChangeFixture;
import org.ifcseal.change.format.ChangesWriter;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamagedRecordTest extends ChangeFixture {
  private static final String OFFICE = SampleBuilding.text("IFC4");
  private static final JsonArray WRONG =
      JsonParser.parseString(
              """
              [null, true, -1, 7, 1e999, 99999999999999999999, "x", "IfcWall#x", [], [1], [null, {}], {},
               {"ref": null}, {"ref": 1}, {"object": []}, {"enum": {}}, {"at": 9}, {"9": [1, 2]},
               {"inPlace": true}, {"links": 1}, {"count": 0}, {"holder": "0"}, {"insert": [1]}]\
              """)
          .getAsJsonArray();
  private static final List<String> NAMES =
      List.of(
          "x",
          "x>y",
          "99",
          "X#AAAAAAAAAAA",
          "IfcWall#x",
          "at",
          "links",
          "holder",
          "count",
          "copy",
          "shared",
          "loose",
          "standing",
          "insert",
          "delete",
          "modify",
          "ref");

  @Test
  void anyDamageIsAnErrorOfTheFile() throws IOException {
    Snapshot base = snapshot(OFFICE);
    String later =
        withProxy(
            without(withStoreyRaised(SampleBuilding.withBeamMoved(OFFICE)), "Roof"),
            "Crane",
            "0000000000000000009004");
    ChangeRecord sound = record(OFFICE, later);
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 2_000; i++) {
      JsonObject changes = ChangesWriter.json(sound.changes());
      List<Consumer<JsonElement>> places = new ArrayList<>();
      collect(changes, NAMES.get(random.nextInt(NAMES.size())), places);
      places.get(random.nextInt(places.size())).accept(WRONG.get(random.nextInt(WRONG.size())));
      try {
        assertThat(with(sound, changes).apply(base, "r.json").digest()).hasToString(sound.result());
      } catch (IfcSealException e) {
        assertThat(e).hasMessageStartingWith("r.json ");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(500);
  }

  /** Finds the ways to damage some JSON: by another value, another name, or one more member. */
  private static void collect(JsonElement json, String name, List<Consumer<JsonElement>> places) {
    if (json instanceof JsonObject object) {
      places.add(wrong -> object.add(name, wrong));
      for (String key : object.keySet()) {
        places.add(wrong -> object.add(key, wrong));
        places.add(any -> object.add(name, object.remove(key)));
        collect(object.get(key), name, places);
      }
    } else if (json instanceof JsonArray array && !array.isEmpty()) {
      places.add(wrong -> array.set(array.size() - 1, wrong));
      array.forEach(each -> collect(each, name, places));
    }
  }

  private static ChangeRecord with(ChangeRecord record, JsonObject changes) throws IOException {
    JsonObject file = JsonParser.parseString(new String(record.toBytes(), UTF_8)).getAsJsonObject();
    file.add("changes", changes);
    return ChangeRecord.parse(file.toString().getBytes(UTF_8), "r.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
"""
{"modify": []}; in modify, [] stands where an object must
{"modify": {"Wall": {}}}; in Wall, 'Wall' is no name
{"modify": {"A#a": {"Name": [1]}}}; in A#a, [1] stands where an edit must
{"copy": {"A#a>b": {"Name": [1e999, 1]}}}; in A#a>b, 1e999 is no number of STEP
{"shared": {"A#a>b": {"0": {"at": -1}}}}; '-1' is no number below
{"insert": {"A#a": {"count": 100001}}}; '100001' is no number below 100001
{"insert": {"A(#a": {}}}; 'A(' is no word of STEP
{"delete": {"A#a": {"Kind": {"enum": "A.)"}}}}; 'A.)' is no word of STEP
{"delete": {"A#a": {"links": [{"object": "b"}]}}}; nothing stands where text must
{"loose": {"insert": [1]}}; in loose, 1 stands where an object must
{"replace": ["ISO"]}; stands where two models must
""")
  void whatIsMalformedIsRefusedBeforeAnyModelIsRead(String changes, String fault)
      throws IOException {
    ChangeRecord sound = record(OFFICE, OFFICE);
    assertThatThrownBy(() -> with(sound, JsonParser.parseString(changes).getAsJsonObject()))
        .hasMessageStartingWith("r.json is damaged: in ")
        .hasMessageContaining(fault);
  }

  @Test
  void theErrorNamesThePlace() throws IOException {
    ChangeRecord sound = record(OFFICE, SampleBuilding.withBeamMoved(OFFICE));
    JsonObject changes =
        JsonParser.parseString(
                edit(ChangesWriter.json(sound.changes()).toString(), "Coordinates", "Colour"))
            .getAsJsonObject();
    assertThatThrownBy(() -> with(sound, changes).apply(snapshot(OFFICE), "r.json"))
        .hasMessageContainingAll(
            "in IfcBeam#" + SampleBuilding.globalId("Beam B-12"), "no attribute Colour");
  }

  @Test
  void aBugIsNotBlamedOnTheFile() throws IOException {
    Snapshot base = snapshot(OFFICE);
    ChangeRecord record = record(OFFICE, SampleBuilding.withBeamMoved(OFFICE));
    base.objects().replaceAll((key, object) -> Integer.MAX_VALUE);
    assertThatThrownBy(() -> record.apply(base, "r.json")).isInstanceOf(RuntimeException.class);
  }
}
