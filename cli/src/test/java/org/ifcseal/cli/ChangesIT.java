package org.ifcseal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Packaged;
import org.ifcseal.testing.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands for change records, as a process. */
class ChangesIT {
  private static final String OFFICE = SampleBuilding.text("IFC4");

  @TempDir Path folder;

  private Run exits(int exit, String arguments) throws IOException {
    Run run = Packaged.run(folder, arguments);
    assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(exit);
    return run;
  }

  @BeforeEach
  void writeModels() throws IOException {
    Files.writeString(folder.resolve("base.ifc"), OFFICE);
    Files.writeString(
        folder.resolve("a.ifc"),
        SampleBuilding.withBeamMoved(OFFICE).replace("'Roof'", "'Top\\X\\1B'"));
    Files.writeString(folder.resolve("b.ifc"), OFFICE.replace("'Roof'", "'Lid'"));
  }

  @Test
  void diffApplyAndReverse() throws IOException {
    assertThat(exits(1, "diff base.ifc a.ifc -o a.json").out())
        .contains(
            "modified IfcBeam \"Beam B-12\"",
            "moved by (500, 0, 0) mm",
            "Top\\u001B",
            "2 modified");
    exits(1, "diff a.ifc b.ifc -o b.json");
    exits(0, "apply base.ifc a.json b.json -o out.ifc");
    exits(0, "diff out.ifc b.ifc --exact");
    exits(0, "apply b.ifc a.json b.json --reverse -o out.ifc");
    exits(0, "diff out.ifc base.ifc --exact");
    assertThat(exits(2, "apply base.ifc b.json -o none.ifc").err())
        .contains("made for another model");
    assertThat(folder.resolve("none.ifc")).doesNotExist();
    assertThat(exits(2, "diff base.ifc a.ifc -o a.ifc").err()).contains("overwrite");
    assertThat(exits(2, "apply base.ifc a.json --reverse -o none.ifc").err())
        .contains("the other direction");
  }

  @Test
  void noiseIsNoDifferenceUnlessExactButTheRecordKeepsIt() throws IOException {
    Files.writeString(
        folder.resolve("noisy.ifc"),
        OFFICE
            .replace("((0.0,0.0,3400.0))", "((0.0,0.0,3400.0000001))")
            .replaceFirst("DATA;", "DATA;\n#9000=IFCCARTESIANPOINT((7.,8.));"));
    assertThat(exits(0, "diff base.ifc noisy.ifc -o n.json").out().lines())
        .containsExactly(
            "Points and other geometry that nothing uses differ, which is no change: 1 record.",
            "The models are the same but for an exporter's noise, which --exact shows.");
    assertThat(exits(1, "diff base.ifc noisy.ifc --exact").out())
        .contains("moved by (0, 0, 0.0000001) from");
    exits(0, "apply base.ifc n.json -o out.ifc");
    exits(0, "diff out.ifc noisy.ifc --exact");
  }

  @Test
  void aChangeOfTheContextSaysWhichPart() throws IOException {
    Files.writeString(folder.resolve("cm.ifc"), OFFICE.replace(".MILLI.", ".CENTI."));
    assertThat(exits(1, "diff base.ifc cm.ifc").out().lines())
        .contains("    Unit of length: mm -> cm");
  }

  @Test
  void anOutputIsWhatItsNameSays() throws IOException {
    exits(1, "diff base.ifc a.ifc -o a.json");
    exits(0, "apply base.ifc a.json -o out.ifczip");
    try (ZipFile zip = new ZipFile(folder.resolve("out.ifczip").toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("out.ifc");
    }
    exits(0, "diff out.ifczip a.ifc --exact");
    assertThat(exits(2, "apply base.ifc a.json -o out.ifcXML").err()).contains("written as STEP");
    assertThat(folder)
        .isDirectoryNotContaining("glob:**.ifcXML")
        .isDirectoryNotContaining("glob:**/.*");
  }

  @Test
  void aMistypedValueIsExplainedInPlainWords() throws IOException {
    assertThat(exits(2, "diff base.ifc a.ifc --tolerance 0,5").err())
        .contains("'0,5' is no number with a decimal point");
    assertThat(exits(2, "merge base.ifc a.json b.json -o c.json --owner IfcBeam").err())
        .contains("The option '--owner' takes ROLE=SELECTOR, not IfcBeam");
  }

  @Test
  void mergeListsConflictsUntilAnOwnerDecides() throws IOException {
    exits(1, "diff base.ifc a.ifc -o a.json --author Structure");
    exits(1, "diff base.ifc b.ifc -o b.json --author Architecture");
    assertThat(exits(1, "merge base.ifc a.json b.json -o c.json").out())
        .contains("Conflict on IfcSlab \"Roof\"", "Left out", "1 modified");
    assertThat(
            exits(0, "merge base.ifc a.json b.json -o c.json --owner Architecture=IfcSlab").out())
        .contains("Decided for Architecture", "2 modified");
    assertThat(exits(2, "merge base.ifc a.json b.json -o c.json --owner Nobody=IfcSlab").err())
        .contains("No record is by Nobody");
  }

  @Test
  void aChangeModelIsReadBack() throws IOException {
    exits(1, "diff base.ifc a.ifc --change-model c.ifc --partial --label v2");
    assertThat(exits(0, "changes c.ifc").out())
        .contains("v2: placement: moved by (500, 0, 0)", "2 changes, 0 faults");
    assertThat(exits(0, "changes --schema").out()).contains("ENTITY IfcPlacementChange");
  }
}
