package org.ifcseal.internal.digest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.Status;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Edits that a coordinator would describe in words, and exactly what each is reported as. */
class EditsByNameTest extends Fixture {
  private static final String[] BEAMS = {
    "Beam B-11", "Beam B-12", "Beam B-13", "Beam B-21", "Beam B-22", "Beam B-23"
  };
  private static final String BEAM = numberOf(OFFICE, "'Beam B-12'");
  private static final String ID = "'0000000000000000000001'";

  private String signed;

  @BeforeEach
  void signTheOffice() throws IOException {
    signed = sign(OFFICE, signer(ENGINEER).format(1));
  }

  private List<String> changedBy(String text) throws IOException {
    return changedNames(verify(text));
  }

  @Test
  void aHoleInABeam() throws IOException {
    assertThat(
            changedBy(
                add(
                    signed,
                    "#9001=IFCOPENINGELEMENT(" + ID + ",$,'Hole',$,$,$,$,$,$);",
                    "#9002=IFCRELVOIDSELEMENT($,$,$,$," + BEAM + ",#9001);")))
        .containsExactly("Beam B-12");
  }

  @Test
  void aStyleOnItsGeometry() throws IOException {
    String solid = "#" + (Integer.parseInt(BEAM.substring(1)) - 3);
    assertThat(
            changedBy(
                add(
                    signed,
                    "#9001=IFCSTYLEDITEM("
                        + solid
                        + ",("
                        + numberOf(OFFICE, "IFCSURFACESTYLE('Glass'")
                        + "),$);")))
        .containsExactly("Beam B-12");
  }

  @Test
  void aMovedStorey() throws IOException {
    assertThat(changedBy(edit(signed, "((0.0,0.0,3400.0))", "((0.0,0.0,3500.0))")))
        .contains(
            "Level 2", "Roof", "Beam B-21", "Opening for Window N-21", "Window N-21", "Office 2")
        .hasSize(32)
        .doesNotContain("Level 1", "Beam B-11", "Office");
  }

  @Test
  void anEditedTypeOrMaterial() throws IOException {
    assertThat(changedBy(edit(signed, "Box beam 300x400", "Box beam 300x300")))
        .hasSize(7)
        .contains(BEAMS)
        .contains("Box beam 300x300");
    assertThat(changedBy(edit(signed, "IFCMATERIAL('Steel S355'", "IFCMATERIAL('Steel S235'")))
        .containsExactly(BEAMS);
    String properties =
        "#9002=IFCMATERIALPROPERTIES('Pset',$,(#9001),"
            + numberOf(OFFICE, "IFCMATERIAL('Steel")
            + ");";
    assertThat(
            changedBy(
                add(
                    signed,
                    "#9001=IFCPROPERTYSINGLEVALUE('Yield',$,IFCREAL(235.),$);",
                    properties)))
        .containsExactly(BEAMS);
  }

  @Test
  void changedUnitsSchemaOrGeoreferencing() throws IOException {
    for (String text :
        List.of(
            edit(signed, ".MILLI.", "$"),
            edit(signed, "'IFC4'", "'IFC4X3'"),
            edit(signed, "(52,5,0)", "(51,5,0)"),
            add(signed, "#9001=IFCMAPCONVERSION($,$,1000.,2000.,0.,$,$,$);"),
            add(signed, "#9001=IFCPROPERTYSET($,$,'ePSet_MapConversion',$,());"))) {
      Verdict verdict = verify(text);
      assertThat(verdict.changedObjects()).hasSize(71);
      assertThat(codes(verdict)).contains(Finding.Code.CONTEXT_CHANGED);
    }
  }

  @Test
  void aSecondObjectUnderASignedGlobalIdIsNeverSigned() throws IOException {
    String original =
        signed.lines().filter(line -> line.startsWith(BEAM + "=")).findFirst().orElseThrow();
    for (String twin : List.of(original, original.replace("Beam B-12", "Twin"))) {
      Verdict verdict = verify(add(signed, twin.replace(BEAM + "=", "#9001=")));
      assertThat(verdict.changedObjects())
          .hasSize(2)
          .allMatch(
              object ->
                  object.globalId().equals(SampleBuilding.globalId("Beam B-12"))
                      && object.signedBy().isEmpty());
      assertThat(codes(verdict)).contains(Finding.Code.DUPLICATE_GLOBAL_ID);
    }
  }

  @Test
  void aNewWallLeavesItsStoreyAndTheOtherWallsAlone() throws IOException {
    String wall = numberOf(OFFICE, "'West wall 1'");
    String text =
        add(
            edit(signed, wall + ",", wall + ",#9001,"),
            "#9001=IFCWALL(" + ID + ",$,'New',$,$,$,$,$,$);");
    assertThat(verify(text).status()).isEqualTo(Status.INTACT);
  }

  @Test
  void aRelationshipChangesItsOwnersAlone() throws IOException {
    String column = numberOf(OFFICE, "'Column C-12'");
    assertThat(
            changedBy(
                add(
                    signed,
                    "#9001=IFCRELCONNECTSELEMENTS($,$,$,$,$," + BEAM + "," + column + ");")))
        .containsExactly("Column C-12", "Beam B-12");
    assertThat(
            changedBy(
                add(
                    signed,
                    "#9001=IFCRELSPACEBOUNDARY($,$,$,$,"
                        + numberOf(OFFICE, "'Office 1'")
                        + ","
                        + BEAM
                        + ",$,.PHYSICAL.,.INTERNAL.);")))
        .containsExactly("Office 1");
    assertThat(
            changedBy(
                add(
                    signed,
                    "#9001=IFCRELASSIGNSTOGROUP($,$,$,$,("
                        + BEAM
                        + "),$,"
                        + numberOf(OFFICE, "'Supply air'")
                        + ");")))
        .containsExactly("Supply air");
    assertThat(
            changedBy(
                add(
                    signed,
                    "#9001=IFCTASK(" + ID + ",$,'Erect',$,$,$,$,$,$,.F.,$,$,$);",
                    "#9002=IFCRELASSIGNSTOPRODUCT($,$,$,$,(#9001),$," + BEAM + ");")))
        .isEmpty();
  }

  @Test
  void aMovedOpeningChangesItsWallAndItsDoor() throws IOException {
    assertThat(changedBy(edit(signed, "((3900.0,0.0,0.0))", "((3800.0,0.0,0.0))")))
        .containsExactlyInAnyOrder("South wall 1", "Opening for Entrance", "Entrance");
    assertThat(changedBy(edit(signed, "'Entrance'", "'Gate'"))).containsExactly("Gate");
  }
}
