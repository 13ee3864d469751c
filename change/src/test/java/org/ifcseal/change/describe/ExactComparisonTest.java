package org.ifcseal.change.describe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.ifcseal.Status;
import org.ifcseal.change.ChangeFixture;
import org.ifcseal.internal.digest.Samples;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactComparisonTest extends ChangeFixture {
  @Test
  void aMoveHasItsVector() throws IOException {
    assertThat(words(OFFICE, SampleBuilding.withBeamMoved(OFFICE)))
        .containsExactly(
            Map.entry(
                "Beam B-12",
                List.of(
                    "placement: moved by (500, 0, 0) from (5850, 300, 2800) to (6350, 300,"
                        + " 2800)")));
  }

  @Test
  void aVectorIsInTheModelsCoordinatesAndATurnIsNamed() throws IOException {
    String old =
        file(
            "IFC4",
            "#1=IFCCARTESIANPOINT((0.,0.,0.));",
            "#2=IFCDIRECTION((0.,2.,0.));",
            "#3=IFCAXIS2PLACEMENT3D(#1,$,#2);",
            "#4=IFCLOCALPLACEMENT($,#3);",
            "#5=IFCCARTESIANPOINT((1.,0.,0.));",
            "#6=IFCAXIS2PLACEMENT3D(#5,$,$);",
            "#7=IFCLOCALPLACEMENT(#4,#6);",
            "#8=IFCBEAM('b',$,'B',$,$,#7,$,$,$);");
    assertThat(
            compare(old, edit(old, "(1.,0.,0.)", "(4.,0.,0.)"))
                .describeExactly(0)
                .objects()
                .get(0)
                .changes()
                .get(0)
                .vector())
        .containsExactly(0.0, 3.0, 0.0);
    assertThat(words(old, edit(old, "(#5,$,$)", "(#5,$,#2)")).get("B").get(0))
        .endsWith("turned by 90 degrees");
  }

  @Test
  void eachClassOfChangeHasItsNameAndValues() throws IOException {
    assertThat(words(OFFICE, edit(OFFICE, "'R90'", "'R120'")))
        .hasSize(6)
        .containsEntry(
            "Column C-11", List.of("property Pset_ColumnCommon.FireRating: R90 -> R120"));
    assertThat(words(OFFICE, OFFICE.replaceFirst("('Length',\\$,\\$,)7400.0", "$17500.")))
        .containsExactly(
            Map.entry(
                "Beam B-11", List.of("quantity Qto_BeamBaseQuantities.Length: 7400 -> 7500")));
    assertThat(words(OFFICE, OFFICE.replaceFirst("(IFCEXTRUDEDAREASOLID.*,)200.0", "$1250.")))
        .containsExactly(
            Map.entry(
                "Floor 1",
                List.of("geometry Representation (IfcExtrudedAreaSolid.Depth): 200 -> 250")));
    assertThat(words(OFFICE, edit(OFFICE, "'Roof'", "'Top'")))
        .containsExactly(Map.entry("Top", List.of("property Name: Roof -> Top")));
    assertThat(
            words(OFFICE, edit(OFFICE, "IFCMATERIAL('Glass'", "IFCMATERIAL('Perspex'"))
                .get("Entrance"))
        .containsExactly("property Material: IfcMaterial \"Glass\" -> IfcMaterial \"Perspex\"");
    String proxy = withProxy(OFFICE, "Proxy", "0000000000000000009004");
    assertThat(
            words(
                    proxy,
                    edit(
                        proxy,
                        "(#9004)," + numberOf(OFFICE, "'Level 2'"),
                        "(#9004)," + numberOf(OFFICE, "'Level 1'")))
                .get("Proxy"))
        .containsExactly(
            "relationship ContainedInSpatialStructure: IfcBuildingStorey \"Level 2\" ->"
                + " IfcBuildingStorey \"Level 1\"");
    assertThat(words(OFFICE, proxy)).containsExactly(Map.entry("Proxy", List.of("added")));
    assertThat(words(OFFICE, without(OFFICE, "Roof")))
        .containsExactly(Map.entry("Roof", List.of("deleted")));
  }

  @Test
  void anEditedTypeShowsOnItsOccurrences() throws IOException {
    assertThat(words(OFFICE, edit(OFFICE, ".STANDARD.", ".SHEAR.")))
        .containsEntry("Cavity wall 300", List.of("property PredefinedType: STANDARD -> SHEAR"))
        .containsEntry(
            "West wall 1",
            List.of("relationship DefinesByType: IfcWallType \"Cavity wall 300\" changed"));
  }

  @Test
  void aToleranceHidesNoiseAndNothingMore() throws IOException {
    Comparison comparison =
        compare(
            OFFICE,
            edit(
                edit(SampleBuilding.withBeamMoved(OFFICE), "(7400.)", "(7400.0004)"),
                "((0.0,0.0,3400.0))",
                "((0.0,0.0,3400.0002))"));
    assertThat(comparison.describeExactly(0).objects()).hasSizeGreaterThan(30);
    assertThat(words(comparison.describeExactly(0.001))).containsOnlyKeys("Beam B-12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1001.,0.,0. | 1.,0.,0. | 0.24 | 900.5 | 0",
        "1000.,0.,0. | 1.,0.0005,0. | 0.2405 | 900. | 0",
        "1001.5,0.,0. | 1.,0.,0. | 0.24 | 900. | 1",
        "1000.,0.,0. | 1.,0.5,0. | 0.24 | 900. | 1",
        "1000.,0.,0. | 1.,0.,0. | 0.9 | 900. | 1",
        "1000.,0.,0. | 1.,0.,0. | 0.24 | 902. | 1"
      })
  void aMillimetreOfToleranceHidesNoTurnAndNoUValue(
      String place, String direction, String uValue, String width, int changed) throws IOException {
    assertThat(
            compare(
                    door("1000.,0.,0.", "1.,0.,0.", "0.24", "900."),
                    door(place, direction, uValue, width))
                .describeExactly(1)
                .objects())
        .hasSize(changed);
  }

  private static String door(String place, String direction, String uValue, String width) {
    return file(
        "IFC4",
        "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#2=IFCUNITASSIGNMENT((#1));",
        "#3=IFCPROJECT('0000000000000000000003',$,$,$,$,$,$,$,#2);",
        "#4=IFCCARTESIANPOINT((" + place + "));#5=IFCDIRECTION((" + direction + "));",
        "#6=IFCAXIS2PLACEMENT3D(#4,$,#5);#7=IFCLOCALPLACEMENT($,#6);",
        "#8=IFCDOOR('0000000000000000000008',$,$,$,$,#7,$,$,$," + width + ",$,$,$);",
        "#9=IFCPROPERTYSINGLEVALUE('U',$,IFCTHERMALTRANSMITTANCEMEASURE(" + uValue + "),$);",
        "#10=IFCPROPERTYSET('0000000000000000000010',$,'Set',$,(#9));",
        "#11=IFCRELDEFINESBYPROPERTIES('0000000000000000000011',$,$,$,(#8),#10);");
  }

  @Test
  void aToleranceOfAMillimetreHidesNoOtherExtrusionDirection() throws IOException {
    String sideways =
        OFFICE.replaceAll(
            "IFCDIRECTION\\(\\(0\\.0?,0\\.0?,1\\.0?\\)\\)", "IFCDIRECTION((0.,0.5,1.))");
    assertThat(compare(OFFICE, sideways).describeExactly(1).objects())
        .flatExtracting(ObjectChange::changes)
        .extracting(Change::kind)
        .contains(Change.Kind.GEOMETRY);
  }

  @Test
  void regeneratedGlobalIdsAreMatchedByTagThenContentThenNameAndPlace() throws IOException {
    String old =
        file(
            "IFC4",
            "#1=IFCBEAM('a1',$,'One',$,$,$,$,'T1',$);",
            "#2=IFCBEAM('a2',$,$,'same',$,$,$,$,$);",
            "#3=IFCBEAM('a3',$,'Three','old',$,$,$,$,$);",
            "#4=IFCWALL('a4',$,'Twin','x',$,$,$,$,$);",
            "#5=IFCWALL('a5',$,'Twin','y',$,$,$,$,$);");
    String now =
        old.replace("('a", "('b")
            .replace("'One'", "'Uno'")
            .replace("'old'", "'new'")
            .replace("'x'", "'v'")
            .replace("'y'", "'w'");
    assertThat(compare(old, now).describeExactly(0).objects())
        .extracting(
            each ->
                each.globalId()
                    + " "
                    + Wording.word(each.action())
                    + " "
                    + each.formerId()
                    + " "
                    + each.matchedBy())
        .containsExactly(
            "b1 modified a1 tag",
            "b2 re-identified a2 content",
            "b3 modified a3 name and place",
            "b4 added null null",
            "b5 added null null",
            "a4 deleted null null",
            "a5 deleted null null");
  }

  @Test
  void matchingNeverMakesASignatureHold() throws IOException {
    String signed = sign(OFFICE, ENGINEER);
    String now = edit(signed, SampleBuilding.globalId("Roof"), "0000000000000000000001");
    assertThat(words(signed, now)).containsExactly(Map.entry("Roof", List.of("re-identified")));
    assertThat(verify(now).status()).isEqualTo(Status.CHANGED);
  }

  @Test
  void aRealExportWithNewGlobalIdsIsRecognised() throws IOException {
    Comparison.Result result =
        compare(Samples.text("pair4a-xella-kavel05.ifc"), Samples.text("pair4b-xella-kavel05.ifc"))
            .describeExactly(0);
    assertThat(result.objects().stream().filter(each -> each.formerId() != null).count())
        .isGreaterThan(result.count(Change.Action.ADDED));
  }

  @Test
  void recordsOfNoObjectUnitsAndPointsAreNamed() throws IOException {
    String old = add(OFFICE, "#9000=IFCCLASSIFICATION($,'1998',$,'Uniformat',$,$,$);");
    assertThat(compare(old, edit(old, "1998", "2010")).describeExactly(0).otherChanges())
        .extracting(Change::describe)
        .containsExactly(
            "record of no object (IfcClassification \"Uniformat\".Edition): 1998 -> 2010");
    assertThat(words(OFFICE, edit(OFFICE, ".MILLI.", ".CENTI.")).get("Sample office").get(0))
        .contains("MILLIMETRE", "MILLI -> CENTI");
    assertThat(
            words(OFFICE, OFFICE.replaceFirst("\\(0\\.,0\\.,1\\.\\)", "(0.,1.,1.)")).get("Floor 1"))
        .containsExactly(
            "geometry Representation (IfcExtrudedAreaSolid.ExtrudedDirection[2]): 0 -> 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'U',$,IFCTHERMALTRANSMITTANCEMEASURE(0.24),$ | 'H',$,IFCLENGTHMEASURE(4.),#20 | (4.) |"
            + " (4.9) | false",
        "'U',$,IFCTHERMALTRANSMITTANCEMEASURE(0.24),$ | 'H',$,IFCLENGTHMEASURE(4.),$ | (4.) | (4.9)"
            + " | true",
        "IFCLOCALPLACEMENT($ | IFCLOCALPLACEMENT(#21 | 1000.,0. | 1000.4,0. | true",
        "IFCLOCALPLACEMENT($ | IFCLOCALPLACEMENT(#21 | 1000.,0. | 1000.9,0. | false",
        "'Set',$ | 'Set','Old' | 'Old' | 'New' | false",
        "'Set',$ | 'Set','Old' | (7.,7.) | (7.5,7.) | true",
        "'Set',$ | 'Set','Old' | (7.,7.) | (9.,7.) | false",
        "'Set',$ | 'Set','Old' | (90.) | (90.00001) | true",
        "'Set',$ | 'Set','Old' | (90.) | (90.5) | false",
        "'Set',$ | 'Set','Old' | 0.0005 | -0.0004 | false"
      },
      quoteCharacter = '"')
  void aToleranceHoldsForWhatNumbersMean(
      String part, String variant, String before, String after, boolean same) throws IOException {
    String old =
        add(
            edit(door("1000.,0.,0.", "1.,0.,0.", "0.24", "900."), part, variant),
            "#20=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#21=IFCLOCALPLACEMENT($,#6);",
            "#22=IFCCARTESIANPOINT((7.,7.));#23=IFCDIRECTION((0.,0.0005));",
            "#24=IFCTRIMMEDCURVE($,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(90.)),.T.,.PARAMETER.);");
    assertThat(compare(old, edit(old, before, after)).describeExactly(1).isEmpty()).isEqualTo(same);
  }
}
