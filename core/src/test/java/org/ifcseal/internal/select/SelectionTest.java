package org.ifcseal.internal.select;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ifcseal.Fixture;
import org.ifcseal.IfcSealException;
import org.ifcseal.Selector;
import org.ifcseal.internal.model.Model;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
  private static final String OFFICE =
      Fixture.add(
          SampleBuilding.text("IFC4"),
          "#9001=IFCELEMENTASSEMBLY('0000000000000000000001',$,'Truss',$,$,$,$,$,$,.TRUSS.);",
          "#9002=IFCMEMBER('0000000000000000000002',$,'Chord',$,$,$,$,$,$);",
          "#9003=IFCPLATE('0000000000000000000003',$,'Gusset',$,'Knee',$,$,$,.USERDEFINED.);",
          "#9004=IFCRELAGGREGATES($,$,$,$,#9001,(#9002));",
          "#9005=IFCRELAGGREGATES($,$,$,$,#9002,(#9003));",
          "#9006=IFCMEMBERTYPE('0000000000000000000004',$,'Tube',$,$,(#9007),$,$,$,.CHORD.);",
          "#9007=IFCPROPERTYSET($,$,'Shop data',$,(#9008));",
          "#9008=IFCPROPERTYENUMERATEDVALUE('Finish',$,(IFCLABEL('Primed'),IFCLABEL('Red')),$);",
          "#9009=IFCRELDEFINESBYTYPE($,$,$,$,(#9002),#9006);",
          "#9010=IFCRELASSOCIATESMATERIAL($,$,$,$,(#9006),#9011);",
          "#9011=IFCMATERIALLAYERSET((#9012),$,$);",
          "#9012=IFCMATERIALLAYER(#9013,1.,$,$,$,$,$);",
          "#9013=IFCMATERIAL('Zinc',$,'coating');");
  private static final String B12 = SampleBuilding.globalId("Beam B-12");
  private static final String ROOF = SampleBuilding.globalId("Roof");

  @TempDir Path folder;

  private static List<String> names(String selector) throws IOException {
    Model model = Fixture.model(OFFICE);
    return new Selection(model)
        .select(Query.parse(selector)).stream().mapToObj(model::name).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "IfcSlab | Floor 1;Floor 2;Roof",
        "ifcslab, Name!=Roof | Floor 1;Floor 2",
        "IfcFlowSegment, location=\"Level 2\" | Duct D-21;Duct D-22",
        "IfcBuiltElement, ! IfcWall, !IfcWindow, Name=/[ER]/ | Entrance;Roof",
        "IfcDoor, IfcSpace, location=Level 1 + IfcSlab, PredefinedType=roof | Entrance;Office"
            + " 1;Roof",
        "IfcBeam, Name=/Beam B-1[12]$/ | Beam B-11;Beam B-12",
        "Name*=C-2, /Pset_.*Common/.LoadBearing=TRUE | Column C-21;Column C-22;Column C-23",
        "IfcSlab, IfcColumn, Pset_ColumnCommon.FireRating=NULL | Floor 1;Floor 2;Roof",
        "Pset_ColumnCommon.FireRating != NULL, Name !*= -2 | Column C-11;Column C-12;Column C-13",
        "Qto_BeamBaseQuantities.Length>=7400, Pset_BeamCommon.Span<7.5e3, Name>\"Beam B-22\" | Beam"
            + " B-23",
        "IfcBuildingStorey, Elevation=3400 | Level 2",
        "material=\"Galvanised sheet\", group=\"Supply air\", Name=/.*11/ | Duct D-11",
        "type=\"Square column 300\", classification=28.21, Name=/.*23/ | Column C-23",
        "IfcElement, parent=\"Opening for Entrance\" | Entrance",
        "IfcElementAssembly | Truss;Chord;Gusset",
        "IfcElementAssembly, !IfcPlate | Truss;Chord",
        "IfcBuilding | Office",
        "#9003 | Gusset",
        "PredefinedType=Knee | Gusset",
        "IfcMember, !IfcPlate, PredefinedType=CHORD, \"Shop data\".Finish=Red, material=coating |"
            + " Chord",
        "!IfcElement, !IfcSpatialElement, material=Zinc | Tube"
      })
  void picks(String selector, String expected) throws IOException {
    assertThat(names(selector)).containsExactly(expected.split(";", -1));
  }

  @Test
  void globalIdsAddAndRemove() throws IOException {
    assertThat(names(B12 + ", IfcSlab, ! " + ROOF))
        .containsExactly("Floor 1", "Beam B-12", "Floor 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "IfcBaem | IFC has no class IfcBaem. Did you mean \"IfcBeam\"?",
        "IfcWall, IfcColum | Did you mean \"IfcColumn\"?",
        "Wall | Did you mean \"IfcWall\"?",
        "IfcWallStandardCase | The model has no IfcWallStandardCase.",
        "IfcMaterial | IfcMaterial is no object",
        "IfcBeam, Nmae=x | Did you mean \"Name\"?",
        "IfcBeam, Material=Steel | Did you mean \"material\"?",
        "IfcBeam, material=Steel | None is left after 'material=Steel'. Did you mean \"Steel"
            + " S355\"?",
        "location=\"level 2\" | Did you mean \"Level 2\"?",
        "Pset_WallCommon.FireRateing=REI60 | Did you mean \"Pset_WallCommon.FireRating\"?",
        "IfcWall, 0000000000000000000009 | no object with the GlobalId 0000000000000000000009",
        "#9004 | is an IfcRelAggregates",
        "#8888 | does not exist",
        "`` | at character 1: expected a name",
        "IfcWall IfcBeam | with commas between them",
        "IfcWall, | at character 9",
        "Name=\"open | a closing \" is missing",
        "Name=/(/ | the regular expression has missing closing )",
        "Pset.Name | expected = !=",
        "query:x=1 | not supported",
        "@absent.csv | Cannot read absent.csv"
      })
  void explains(String selector, String message) {
    assertThatThrownBy(() -> names(selector))
        .isInstanceOf(IfcSealException.class)
        .hasMessageContaining(message);
  }

  private List<String> listed(String content, Charset charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("ids, final.csv"),
            content.replace("%1", B12).replace("%2", ROOF),
            charset);
    return names("@\"" + file + "\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%1\n%2",
        "\uFEFFGlobalId\r\n%1\r\n\r\n %2\u00A0\r\n",
        "%1, %2",
        "sep=;\r"
            + "Schedule;;\r"
            + ";;\r"
            + "Name;IfcGUID;Type GUID\r"
            + "\"a;\n"
            + "b\";%1;0000000000000000000004\r"
            + "c;\"%2\";0000000000000000000004\r",
        "Name,Id\n\"Beam, steel\",=\"%1\"\nRoof,'%2\nTotal,\n",
        "GlobalId\tName\n%1\tBeam 6\" deep\n%2\tRoof\n"
      })
  void aListIsReadAsSpreadsheetsSaveIt(String content) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      assertThat(listed(content, charset)).containsExactly("Beam B-12", "Roof");
    }
  }

  @Test
  void aListThatCouldBeMisreadIsRefused() {
    assertThatThrownBy(() -> listed("%1\n2.35E+21\n%2", UTF_8))
        .hasMessageContaining("line 2: \"2.35E+21\" is no GlobalId");
    assertThatThrownBy(() -> listed("%1;%2\n%2;%1", UTF_8)).hasMessageContaining("several columns");
    assertThatThrownBy(() -> listed("GlobalId\n", UTF_8)).hasMessageContaining("holds no GlobalId");
  }

  @Test
  void aFirstGlobalIdThatLostALetterIsNoTitle(@TempDir Path folder) throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("ids.txt"),
            "O2Fr$t4X7Zf8NOew3FLOH\n" + SampleBuilding.globalId("Beam B-12") + "\n");
    assertThatThrownBy(() -> Selector.parse("@" + list))
        .hasMessageContainingAll("line 1", "is no GlobalId");
  }

  @Test
  void aPortableSelectorNamesNoFileNoNumberAndNoUnknownClass() throws IOException {
    for (String text : List.of("@ids.txt", "IfcWall, ! @ids.txt", "IfcWall + #12")) {
      assertThatThrownBy(() -> Query.parsePortable(text))
          .hasMessageContaining("means nothing on the server");
    }
    assertThatThrownBy(() -> Query.parsePortable("IfcBaem")).hasMessageContaining("IfcBeam");
    assertThat(
            new Selection(Fixture.model(SampleBuilding.text("IFC4")))
                .select(Query.parsePortable("IfcPile + 2O2Fr$t4X7Zf8NOew3FLOH"))
                .isEmpty())
        .isTrue();
  }

  @Test
  void aStoreyIsFoundAtAnyDepth() throws IOException {
    String chain =
        IntStream.range(1, 30_000)
            .mapToObj(
                i ->
                    "#"
                        + (2 * i)
                        + "=IFCELEMENTASSEMBLY('"
                        + i
                        + "');#"
                        + (2 * i + 1)
                        + "=IFCRELAGGREGATES('r',$,$,$,#"
                        + (2 * i - 2)
                        + ",(#"
                        + (2 * i)
                        + "));")
            .collect(joining());
    Model model =
        Fixture.model(Fixture.file("IFC4", "#0=IFCBUILDINGSTOREY('s',$,'Ground');", chain));
    Selection selection = new Selection(model);
    assertThat(Arrays.stream(model.all("IfcProduct")).mapToObj(selection::storeyOf).distinct())
        .containsExactly("Ground");
  }

  @Test
  void wholesAreFoundThroughALongChainAndNothingIsWithinItself() throws IOException {
    int length = 20_000;
    StringBuilder records = new StringBuilder();
    for (int i = 1; i <= length; i++) {
      records.append("#%d=IFCSPACE('%d',$,'S%d',$,$,$,$,$,$,$,$);".formatted(i, i, i));
      records.append(
          "#%d=IFCRELAGGREGATES($,$,$,$,#%d,(#%d));".formatted(length + i, i, i % length + 1));
    }
    Model ring = Fixture.model(Fixture.file("IFC4", records.toString()));
    Selection selection = new Selection(ring);
    assertThat(selection.select(Query.parse("parent=S7")).cardinality()).isEqualTo(length - 1);
    assertThat(selection.select(Query.parse("location!=S7")).stream().mapToObj(ring::name))
        .containsExactly("S7");
    assertThat(selection.select(Query.parse("location=/S[78]$/")).cardinality()).isEqualTo(length);
    assertThatThrownBy(() -> selection.select(Query.parse("parent=NULL")))
        .hasMessageContaining("None is left");
  }

  @ParameterizedTest
  @CsvSource({
    "Shared.P20000=20000, 20000",
    "Shared.P1<=5, 5",
    "material=M20000, 20000",
    "material!=M0, 20000",
    "classification=C19991, 10",
    "classification=Codes, 20000"
  })
  void whatAllObjectsShareCountsForEach(String filter, int count) throws IOException {
    assertThat(Sharing.SELECTION.select(Query.parse("IfcBeam, " + filter)).cardinality())
        .isEqualTo(count);
  }

  @Test
  void aNearNameIsFoundAmongWhatAllObjectsShare() {
    assertThatThrownBy(() -> Sharing.SELECTION.select(Query.parse("IfcBeam, Sharde.P19999=1")))
        .hasMessageContaining("Did you mean \"Shared.P19999\"");
  }

  private static final class Sharing {
    static final Selection SELECTION =
        assertDoesNotThrow(() -> new Selection(Fixture.model(SharedData.text(20_000))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "IfcBeam + IfcColumn, location=Levl 1 | Level 1",
        "IfcBeam, location!=Levl 1 | Level 1",
        "IfcBeam, ! location=Levl 1 | Level 1",
        "IfcBeam, Pset_BeamComon.LoadBearing!=TRUE | Pset_BeamCommon.LoadBearing",
        "IfcBeam, Pset_BeamComon.LoadBearing=NULL | Pset_BeamCommon.LoadBearing",
        "IfcBeam + IfcColumn, location=Level 1 |",
        "IfcBeam, location!=Basement |",
        "IfcBeam, location!=Level 7 |",
        "IfcWall, location=Levl 1, IfcDoor | Level 1",
        "IfcBeam, ! Pset_BeamCommon.Spam>1 | Pset_BeamCommon.Span",
        "IfcBeam, Pset_BeamCommon.Span!=7401 |",
        "IfcBeam, Name=/Beam/ |"
      })
  void aMistypedPartIsPointedOutThoughTheRestFindsObjects(String selector, String meant)
      throws IOException {
    List<String> doubts = new ArrayList<>();
    new Selection(Fixture.model(OFFICE)).select(Query.parse(selector), doubts::add);
    assertThat(doubts)
        .hasSize(meant == null ? 0 : 1)
        .allMatch(doubt -> doubt.endsWith("Did you mean \"" + meant + "\"?"));
  }

  @Test
  void aDecimalCommaIsNamedAsTheCause() {
    assertThatThrownBy(
            () ->
                new Selection(Fixture.model(OFFICE))
                    .select(Query.parse("IfcBeam, Pset_BeamCommon.Span>7,5")))
        .hasMessageContaining("decimal point");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      value = {
        "IfcWall, query:\"material.Name\"!=\"Concrete\" § character 10: query: is not supported",
        "IfcWall, ! Query :type.Name=A § query: is not supported",
        "IfcWall, material.Name!=Concrete § character 10: only a property set",
        "IfcWall.Name!=W1 § a class is a filter of its own",
        "IfcWall Pset_WallCommon.FireRating!=F30 § a class is a filter of its own",
        "IfcWall[Pset_WallCommon.FireRating!=F30] § a class is a filter of its own",
        "IfcWall, (Pset_WallCommon.FireRating!=F30) § brackets",
        "IfcWall, not Pset_WallCommon.FireRating!=F30 § stand before a filter",
        "IfcWall, !Pset_WallCommon.FireRating~=F3 § expected = !=",
        "IfcWall, Name!==W1 § character 16: expected = !=",
        "IfcWall, Name<>W1 § expected = !=",
        "IfcWall, Name!=W1 Tag!=101 § a comma is missing",
        "IfcWall, Name!=W1 IfcDoor § a comma is missing",
        "IfcWall, Name!=W* § no wildcard",
        "IfcWall, Name!=W1|W2 § one of two names",
        "IfcWall, Name!=\u201CW1\u201D § are quotes",
        "IfcWall, Name!=r\"W1\" § around the whole value",
        "IfcWall, Name!=\u00A0W1 § invisible",
        "IfcWall, Name!=\"Au\uFFFDen\" § character 19: a letter was lost",
        "IfcWall, Description!=null § capitals",
        "IfcWall, Pset_WallCommon.LoadBearing!=.T. § without dots",
        "IfcBeam, ! Pset_BeamCommon.Span>7 m § no unit",
        "IfcWall, Name!=W1 /* open § no closing */"
      })
  void whatIsNotUnderstoodIsNotTakenAsText(String selector, String message) {
    assertThatThrownBy(() -> Query.parse(selector)).hasMessageContaining(message);
    assertThatThrownBy(() -> Query.parsePortable(selector)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "IfcSlab, Name!=Roof /* not yet, + IfcBeam */",
        "/* a */ IfcSlab /* b */, /* IfcBeam, */ Name /* c */ != /* d */ \"Roof\"",
        "IfcSlab, Name!=Roof, \"material\".Name!=\"W*\", \"query:x\".Name!='a=b'",
        "IfcSlab, Name!=Roof, type!=300*300, Name!=Pipe 6\", Name!=IfcWall, Data (old).Slope %!=5"
      })
  void commentsAreSkippedAndOddNamesStayText(String selector) throws IOException {
    assertThat(names(selector)).containsExactly("Floor 1", "Floor 2");
  }

  @Test
  void whatIsLeftOfASplitValueIsNoGlobalId() {
    for (String text : List.of("Pset_BeamCommon.Span>7,5", "location=Level +3", "IfcWall, !12")) {
      assertThatThrownBy(() -> Query.parsePortable(text)).hasMessageContaining("is no GlobalId");
    }
    assertThatThrownBy(() -> names("IfcWall, !12")).hasMessageContaining("GlobalId 12");
  }

  @Test
  void aNumberInALabelIsOrderedAsANumber() throws IOException {
    Model model =
        Fixture.model(Fixture.file("IFC4", "#1=IFCWALL('a',$,'120');#2=IFCWALL('b',$,'30');"));
    assertThat(new Selection(model).select(Query.parse("Name>=90")).stream().mapToObj(model::name))
        .containsExactly("120");
  }

  @Test
  void aPropertyThatNoObjectHasExcludesNothingInSilence() throws IOException {
    for (String path : List.of("Material.Name", "Type.Name")) {
      assertThatThrownBy(() -> names("IfcWall, " + path + "!=Concrete"))
          .hasMessageContaining("is read as a property set");
    }
    List<String> doubts = new ArrayList<>();
    new Selection(Fixture.model(OFFICE)).select(Query.parse("IfcWall, Unheard.Of!=1"), doubts::add);
    assertThat(doubts).singleElement().asString().contains("no object has that property");
  }
}
