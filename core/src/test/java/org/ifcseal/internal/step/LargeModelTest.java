package org.ifcseal.internal.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.ifcseal.Fixture;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.model.GlobalIds;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a model of several batches and two hashing threads can show. */
class LargeModelTest extends Fixture {
  private static final int OBJECTS = 12_000;

  /** Each object has a point of its own, and all share one placement. */
  private static List<String> records() {
    List<String> records =
        new ArrayList<>(List.of("#1=IFCLOCALPLACEMENT($,#2);", "#2=IFCAXIS2PLACEMENT3D(#11,$,$);"));
    for (int i = 1; i <= OBJECTS; i++) {
      int n = i * 10;
      records.add("#" + (n + 1) + "=IFCCARTESIANPOINT((" + i + ".,0.,0.));");
      records.add("#" + (n + 2) + "=IFCAXIS2PLACEMENT3D(#" + (n + 1) + ",$,$);");
      records.add("#" + (n + 3) + "=IFCLOCALPLACEMENT(#1,#" + (n + 2) + ");");
      records.add(
          "#"
              + (n + 4)
              + "=IFCBEAM('"
              + GlobalIds.of(new UUID(0, i))
              + "',$,'B',$,$,#"
              + (n + 3)
              + ",$,$,$);");
    }
    return records;
  }

  private static String text(List<String> records) {
    return file("IFC4", records.toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"$", "#60003", "#999999"})
  void twoThreadsGiveTheDigestsOfOne(String parentOfAll) throws IOException {
    List<String> records = records();
    records.set(0, "#1=IFCLOCALPLACEMENT(" + parentOfAll + ",#2);");
    ModelDigests whole = digests(text(records));

    List<String> few = new ArrayList<>(records.subList(0, 6));
    few.addAll(records.subList(6000 * 4 - 2, 6000 * 4 + 2));
    few.addAll(records.subList(records.size() - 4, records.size()));
    ModelDigests part = digests(text(few));
    assertThat(part.objects()).hasSize(3);
    assertThat(whole.objects()).containsAllEntriesOf(part.objects());
    assertThat(whole.findings()).isEqualTo(part.findings());

    Collections.shuffle(records, new Random(1));
    assertThat(digests(text(records)).summary()).isEqualTo(whole.summary());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 20_002, 47_998})
  void theFirstFaultIsNamedWithItsLine(int index) {
    List<String> records = records();
    records.set(index, records.get(index).replace("((", "((,"));
    records.set(index + 3, "LATER FAULT;");
    String text = text(records);
    for (String file : List.of(text, text.substring(0, text.indexOf("LATER")))) {
      assertThatThrownBy(() -> model(file))
          .hasMessageContaining("line " + (index + 6) + ": in record #")
          .hasMessageContaining("expected a value");
    }
  }
}
