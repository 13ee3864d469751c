package org.ifcseal.plugin.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PiecesTest {
  private static final String SHAPE =
      """
      #1=IFCSHAPEREPRESENTATION($,'Body','Brep',());
      #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));
      """;

  @TempDir Path folder;

  private static Model read(Path file) throws IOException {
    return Model.require(ModelFile.read(file, "the model", Document.Depth.RECORDS));
  }

  private Model read(String step) throws IOException {
    return read(Files.writeString(folder.resolve("model.ifc"), step));
  }

  private Model model(String schema, CharSequence records) throws IOException {
    return read(
        "ISO-10303-21;HEADER;FILE_SCHEMA(('%s'));ENDSEC;DATA;\n%sENDSEC;END-ISO-10303-21;"
            .formatted(schema, records));
  }

  private static List<Piece> pieces(Model model) {
    List<Piece> pieces = new ArrayList<>();
    new Pieces(model).forEachRemaining(pieces::add);
    return pieces;
  }

  @Test
  void eachObjectIsInOnePieceThatStandsAlone() throws IOException {
    Model whole = read(Needs.sharedData("models/archicad11-institute.ifc"));
    List<Piece> pieces = pieces(whole);
    List<String> ids = new ArrayList<>();
    int openings = 0;
    for (Piece piece : pieces) {
      Model part = read(piece.step());
      assertThat(IntStream.range(0, part.records().size()))
          .allMatch(record -> part.records().markTargets(record, new BitSet()));
      assertThat(part.all("IfcUnitAssignment")).hasSize(1);
      assertThat(part.all("IfcPropertySet")).isEmpty();
      openings += part.all("IfcRelVoidsElement").length;
      for (Piece.Member member : piece.objects()) {
        assertThat(part.globalId(part.records().indexOf(member.number())))
            .isEqualTo(member.globalId());
        ids.add(member.globalId());
      }
    }
    assertThat(pieces).hasSizeGreaterThan(2);
    assertThat(openings).isEqualTo(whole.all("IfcOpeningElement").length);
    assertThat(ids)
        .hasSize(new Pieces(whole).objects())
        .doesNotHaveDuplicates()
        .containsAll(Arrays.stream(whole.all("IfcWindow")).mapToObj(whole::globalId).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "IFC2X3_FINAL, IFC2X3",
    "IFC2X2_FINAL, IFC2X3",
    "ifc4, IFC4",
    "IFC4X1, IFC4X3",
    "IFC4X3_ADD2, IFC4X3"
  })
  void aPieceNamesASchemaThatTheViewerKnows(String label, String known) throws IOException {
    assertThat(pieces(model(label, SHAPE + "#3=IFCWALL('w',$,$,$,$,$,#2);")).get(0).step())
        .contains("FILE_SCHEMA(('" + known + "'))");
  }

  @Test
  void aPieceHoldsNoCommentAndNoReferenceThatLeadsElsewhere() throws IOException {
    String records = "/*\n#1=IFCSLAB('hidden');\n*/#9000000000=IFCWALL('w',#1000,$,$,$,$,#2);";
    assertThat(pieces(model("IFC4", SHAPE + records)).get(0).step())
        .contains("#1=IFCWALL('w',$,$,$,$,$,#2);")
        .doesNotContain("hidden");
  }

  @Test
  void objectsWithOnlyLinesAreCountedAndSpacesAreNot() throws IOException {
    Pieces pieces =
        new Pieces(
            model(
                "IFC4",
                SHAPE
                    + """
                    #3=IFCSHAPEREPRESENTATION($,'Axis','Curve2D',());
                    #4=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));
                    #5=IFCPRODUCTDEFINITIONSHAPE($,$,(#3,#1));
                    #6=IFCBEAM('axis',$,$,$,$,$,#4);
                    #7=IFCBEAM('both',$,$,$,$,$,#5);
                    #8=IFCSPACE('room',$,$,$,$,$,#2);
                    """));
    assertThat(pieces.withoutSurface()).isOne();
    assertThat(pieces.next().objects()).containsExactly(new Piece.Member(1, "both", "IfcBeam"));
  }

  @Test
  void anOpeningInAWholeIsCutFromItsParts() throws IOException {
    String records =
        """
        #3=IFCWALL('wall',$,$,$,$,$,$);
        #4=IFCBUILDINGELEMENTPART('layer',$,$,$,$,$,#2);
        #5=IFCOPENINGELEMENT('hole',$,$,$,$,$,#2);
        #6=IFCRELAGGREGATES('a',$,$,$,#3,(#4));
        #7=IFCRELVOIDSELEMENT('v',$,$,$,#3,#5);
        """;
    Model piece = read(pieces(model("IFC4", SHAPE + records)).get(0).step());
    int cut = piece.all("IfcRelVoidsElement")[0];
    assertThat(piece.globalId(piece.target(cut, "RelatingBuildingElement"))).isEqualTo("layer");
    assertThat(piece.globalId(piece.target(cut, "RelatedOpeningElement"))).isEqualTo("hole");
  }

  @Test
  void largeSharedShapesAreNotWrittenForEachObject() throws IOException {
    StringJoiner points = new StringJoiner(",");
    IntStream.range(0, 40_000).forEach(i -> points.add("(" + i + ".5,0.25,0.125)"));
    StringBuilder records = new StringBuilder();
    for (int shape = 1; shape <= 3; shape++) {
      records.append(
          """
          #@1=IFCCARTESIANPOINTLIST3D((%s));
          #@2=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(#@1));
          #@3=IFCREPRESENTATIONMAP($,#@2);
          #@4=IFCMAPPEDITEM(#@3,$);
          #@5=IFCSHAPEREPRESENTATION($,'Body','MappedRepresentation',(#@4));
          #@6=IFCPRODUCTDEFINITIONSHAPE($,$,(#@5));
          """
              .formatted(points)
              .replace("@", "" + shape));
    }
    for (int i = 100; i < 400; i++) {
      records.append("#%d=IFCFURNITURE('%d',$,$,$,$,$,#%d6);".formatted(i, i, 1 + i % 3));
    }
    assertThat(pieces(model("IFC4", records)).stream().mapToInt(each -> each.step().length()).sum())
        .isBetween(3 * points.length(), 7 * points.length());
  }
}
