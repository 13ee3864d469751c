package org.ifcseal.change.changeset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.change.ChangeFixture;
import org.ifcseal.change.describe.Change;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeSetTest extends ChangeFixture {
  private String changeModel(String schema, boolean partial, boolean plain) throws IOException {
    String old = SampleBuilding.text(schema);
    String now =
        without(SampleBuilding.withBeamMoved(old), "Roof")
            .replace("'R90'", "'R120'")
            .replace(".RIGIDSEGMENT.", ".FLEXIBLESEGMENT.")
            .replaceFirst("('Length',\\$,\\$,)7400.0", "$17500.")
            .replaceFirst("(IFCEXTRUDEDAREASOLID.*,)200.0", "$1250.");
    return text(
        ChangeSetWriter.of(
            compare(old, now), new ChangeSetWriter.Options("v2", 0, partial, plain)));
  }

  @ParameterizedTest
  @CsvSource({
    "IFC4,false,false",
    "IFC4,true,false",
    "IFC4,false,true",
    "IFC2X3,true,true",
    "IFC2X3,false,false"
  })
  void everyFormReadsBackWithAllFiveClassesAndCanBeSigned(
      String schema, boolean partial, boolean plain) throws IOException {
    String text = changeModel(schema, partial, plain);
    ChangeSets read = ChangeSets.in(model(text));
    assertThat(read.faults()).isEmpty();
    assertThat(read.changes())
        .extracting(each -> each.change().kind())
        .contains(Change.Kind.values());
    assertThat(read.changes())
        .filteredOn(each -> each.name().equals("Beam B-12"))
        .singleElement()
        .satisfies(each -> assertThat(each.change().vector()).containsExactly(500.0, 0.0, 0.0));
    assertThat(read.changes())
        .extracting(each -> each.name() + " " + each.version() + " " + each.change().describe())
        .contains(
            "Column C-11 v2 property Pset_ColumnCommon.FireRating: R90 -> R120",
            "Beam B-11 v2 quantity Qto_BeamBaseQuantities.Length: 7400 -> 7500");
    assertThat(read.changes())
        .filteredOn(each -> each.type().equals("IfcProject"))
        .singleElement()
        .satisfies(each -> assertThat(each.description()).contains("deleted", "Roof"));
    assertThat(text.contains("'West wall 1'")).isEqualTo(!partial);
    assertThat(text.contains("=IFCPLACEMENTCHANGE(")).isEqualTo(!plain);
    String signed = sign(text, ENGINEER);
    assertThat(codes(verify(signed))).doesNotContain(Finding.Code.DANGLING_REFERENCE);
    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
    assertThat(
            changedNames(verify(edit(signed, "IFCLENGTHMEASURE(500.0)", "IFCLENGTHMEASURE(5.0)"))))
        .containsExactly("Beam B-12");
  }

  @Test
  void whatBreaksTheExtendedSchemaIsNamed() throws IOException {
    String text = changeModel("IFC4", true, false);
    Map.of(
            edit(text, "=IFCPLACEMENTCHANGE(", "=IFCCHANGESET("),
            "abstract",
            edit(text, ".DELETED.", ".GONE."),
            "IfcChangeTypeEnum as its ChangeType",
            edit(text, "=IFCPLACEMENTCHANGE(", "=IFCGEOMETRYCHANGE("),
            "must have 8",
            edit(text, "=IFCPLACEMENTCHANGE(", "=IFCQUANTITYCHANGE("),
            "IfcValue as its OldValue",
            text.replaceFirst("'v2'", "\\$"),
            "IfcLabel as its Version",
            text.replaceAll("(?m)^.*IFCRELDEFINESBYPROPERTIES.*$", ""),
            "attached to no object")
        .forEach(
            (broken, fault) ->
                assertThat(assertDoesNotThrow(() -> ChangeSets.in(model(broken))).faults())
                    .anyMatch(each -> each.contains(fault)));
  }
}
