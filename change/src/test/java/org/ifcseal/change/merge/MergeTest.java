package org.ifcseal.change.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ifcseal.change.ChangeFixture;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Query;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeTest extends ChangeFixture {
  private static Merge.Result merge(String a, String b, Map<String, Query> owners)
      throws IOException {
    return merge(OFFICE, a, b, owners);
  }

  private static Merge.Result merge(String base, String a, String b, Map<String, Query> owners)
      throws IOException {
    Merge merge = new Merge(snapshot(base), owners);
    merge.add("A", record(base, a), "a.json");
    merge.add("B", record(base, b), "b.json");
    return merge.run();
  }

  private static void assertGives(Merge.Result result, String expected) throws IOException {
    assertThat(
            words(
                new Comparison(
                        snapshot(expected), result.contract().apply(snapshot(OFFICE), "contract"))
                    .describeExactly(0)))
        .isEmpty();
  }

  private static final List<UnaryOperator<String>> EDITS =
      List.of(
          text -> text.replace("((5850.0,300.0,2800.0))", "((6350.0,300.0,2800.0))"),
          text -> edit(text, "'Beam B-12'", "'Girder'"),
          text -> edit(text, "(7400.)", "(7500.)"),
          text -> edit(text, "'LoadBearing',$,IFCBOOLEAN(.T.)", "'LoadBearing',$,IFCBOOLEAN(.F.)"),
          ChangeFixture::withStoreyRaised,
          text -> edit(text, "'Steel S355'", "'Steel S460'"),
          text -> without(text, "Duct D-11"));

  @Test
  void editsOfDifferentAttributesMerge() throws IOException {
    for (int i = 0; i < EDITS.size(); i++) {
      for (int j = 0; j <= i; j++) {
        String a = EDITS.get(i).apply(OFFICE);
        Merge.Result result = merge(a, EDITS.get(j).apply(OFFICE), Map.of());
        assertThat(result.conflicts()).as("edits %d and %d", i, j).isEmpty();
        assertGives(result, i == j ? a : EDITS.get(j).apply(a));
      }
    }
  }

  @Test
  void twoValuesForOneAttributeAreLeftOutOrDecidedByTheOwner() throws IOException {
    String a = SampleBuilding.withBeamMoved(edit(OFFICE, "'Roof'", "'Top'"));
    String b = edit(OFFICE, "'Roof'", "'Lid'");
    Merge.Result open = merge(a, b, Map.of("A", Query.parse("IfcBeam")));
    assertThat(open.conflicts())
        .containsExactly(
            new Merge.Conflict(
                "IfcSlab \"Roof\" (" + SampleBuilding.globalId("Roof") + ")",
                "Name",
                List.of("A", "B"),
                null,
                Map.of("A", "property Name: Roof -> Top", "B", "property Name: Roof -> Lid")));
    assertGives(open, SampleBuilding.withBeamMoved(OFFICE));
    assertGives(merge(a, b, Map.of("B", Query.parse("IfcSlab"))), SampleBuilding.withBeamMoved(b));
    assertGives(
        merge(a, b, Map.of("A", Query.parse("IfcSlab"), "B", Query.parse("IfcSlab"))),
        SampleBuilding.withBeamMoved(OFFICE));
  }

  @Test
  void anEditOfADeletedObjectIsAConflict() throws IOException {
    String deleted = without(OFFICE, "Roof");
    String renamed = edit(OFFICE, "'Roof'", "'Lid'");
    Merge.Result open = merge(deleted, renamed, Map.of());
    assertThat(open.conflicts())
        .extracting(Merge.Conflict::place)
        .containsExactly("deleted by A, edited by B");
    assertGives(open, OFFICE);
    assertGives(merge(deleted, renamed, Map.of("A", Query.parse("IfcSlab"))), deleted);
  }

  @Test
  void anObjectThatAnotherAuthorBuildsOnIsNotDeleted() throws IOException {
    String using =
        add(
            OFFICE,
            "#9000=IFCGROUP('0000000000000000009000',$,'Group',$,$);",
            "#9001=IFCRELASSIGNSTOGROUP('0000000000000000009001',$,$,$,("
                + numberOf(OFFICE, "'Roof'")
                + "),$,#9000);");
    Merge.Result result = merge(without(OFFICE, "Roof"), using, Map.of());
    assertThat(result.conflicts())
        .extracting(Merge.Conflict::place)
        .containsExactly("deleted, but still used by another object");
    assertGives(result, using);
  }

  @Test
  void aNewObjectGoesAlongWithItsStorey() throws IOException {
    String added = withProxy(OFFICE, "Proxy", "0000000000000000009004");
    assertGives(merge(withStoreyRaised(OFFICE), added, Map.of()), withStoreyRaised(added));
  }

  @Test
  void twoNewThingsOfOneNameAreAConflict() throws IOException {
    String set =
        add(
            OFFICE,
            "#9000=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('one'),$);",
            "#9001=IFCPROPERTYSET('0000000000000000009001',$,'New',$,(#9000));",
            "#9002=IFCRELDEFINESBYPROPERTIES('0000000000000000009002',$,$,$,("
                + numberOf(OFFICE, "'Roof'")
                + "),#9001);");
    Merge.Result sets = merge(set, edit(set, "'one'", "'two'"), Map.of());
    assertThat(sets.conflicts())
        .extracting(Merge.Conflict::place)
        .containsExactly("IfcPropertySet \"New\"");
    assertGives(sets, OFFICE);
    String grouped =
        add(
            withProxy(OFFICE, "One", "0000000000000000009004"),
            "#9010=IFCGROUP('0000000000000000009010',$,'Group',$,$);",
            "#9011=IFCRELASSIGNSTOGROUP('0000000000000000009011',$,$,$,(#9004),$,#9010);");
    Merge.Result objects =
        merge(grouped, withProxy(OFFICE, "Two", "0000000000000000009004"), Map.of());
    assertThat(objects.conflicts())
        .extracting(Merge.Conflict::place)
        .containsExactly("added by A, added by B", "needs a new object that is left out");
    assertGives(objects, OFFICE);
  }

  private static final String PART =
      file(
          "IFC4",
          "#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCDIRECTION((0.,0.,1.));#3=IFCDIRECTION((1.,0.,0.));#4=IFCAXIS2PLACEMENT3D(#1,#2,#3);#5=IFCLOCALPLACEMENT($,#4);",
          "#6=IFCMATERIAL('Brick',$,$);#7=IFCMATERIAL('Wool',$,$);#8=IFCMATERIALLAYER(#6,100.,$,$,$,$,$);#9=IFCMATERIALLAYER(#7,75.,$,$,$,$,$);#10=IFCMATERIALLAYERSET((#8,#9),$,$);",
          "#11=IFCWALL('w',$,'Wall',$,$,#5,$,$,$);#12=IFCRELASSOCIATESMATERIAL('m',$,$,$,(#11),#10);",
          "#13=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('p'),$);#14=IFCPROPERTYSET('s',$,'Set',$,(#13));#15=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#11),#14);");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "(#8,#9)|(#9,#8)|75.,$|75.,.T.",
        "(0.,0.,1.)|(0.,1.,0.)|(1.,0.,0.)|(0.,1.,0.)",
        "(1.,0.,0.)|(1.,1.,0.)|(1.,0.,0.)|(2.,0.,0.)",
        "(0.,0.,0.)|(5.,0.,0.)|(0.,0.,0.)|(2.,7.,0.)",
        "'p'|'q'|'Set'|'Other'",
        "'p'|'q'|'P'|'Q'",
        "'Wool',$|'Cork',$|'Wool',$|'Wool','soft'"
      })
  void editsThatWouldBlendIntoWhatNobodyMadeAreOneConflict(
      String fromA, String toA, String fromB, String toB) throws IOException {
    String a = edit(PART, fromA, toA);
    String b = edit(PART, fromB, toB);
    Merge.Result open = merge(PART, a, b, Map.of());
    assertThat(open.conflicts()).hasSize(1);
    assertThat(open.comparison().now().digest()).isEqualTo(snapshot(PART).digest());
    assertThat(merge(PART, a, b, Map.of("A", Query.parse("IfcWall"))).comparison().now().digest())
        .isEqualTo(snapshot(a).digest());
    assertThat(merge(PART, a, b, Map.of("B", Query.parse("IfcWall"))).comparison().now().digest())
        .isEqualTo(snapshot(b).digest());
  }

  @Test
  void aConflictAboutOnePropertyLeavesTheRestOfItsSet() throws IOException {
    String base =
        add(
            edit(PART, "(#13)", "(#13,#16,#17)"),
            "#16=IFCPROPERTYSINGLEVALUE('Q',$,IFCLABEL('p'),$);",
            "#17=IFCPROPERTYSINGLEVALUE('R',$,IFCLABEL('r'),$);");
    String both = edit(base, "'Q',$,IFCLABEL('p')", "'Q',$,IFCLABEL('a')");
    String a = edit(both, "'P',$,IFCLABEL('p')", "'P',$,IFCLABEL('a')");
    String deleted = edit(base, "(#13,#16", "(#16").replaceFirst("#13=.*?;", "");
    for (String b : List.of(edit(base, "'P',$,IFCLABEL('p')", "'P',$,IFCLABEL('b')"), deleted)) {
      Merge.Result result = merge(base, a, edit(b, "'r')", "'s')"), Map.of());
      assertThat(result.conflicts())
          .extracting(Merge.Conflict::place)
          .containsExactly("IfcPropertySet \"Set\", IfcPropertySingleValue \"P\"");
      assertThat(result.comparison().now().digest())
          .isEqualTo(snapshot(edit(both, "'r')", "'s')")).digest());
    }
  }

  @Test
  void whatAnObjectInheritsFromItsStoreyIsNoEditOfIt() throws IOException {
    String raised = withStoreyRaised(OFFICE);
    Merge.Result deleted = merge(without(OFFICE, "Roof"), raised, Map.of());
    assertThat(deleted.conflicts()).isEmpty();
    assertGives(deleted, without(raised, "Roof"));

    Model model = model(OFFICE);
    UnaryOperator<String> placement =
        name ->
            "#"
                + model
                    .records()
                    .number(
                        model.target(
                            model.objects().get(SampleBuilding.globalId(name)).get(0),
                            "ObjectPlacement"));
    UnaryOperator<String> upstairs =
        text ->
            edit(
                text,
                placement.apply("Beam B-12") + "=IFCLOCALPLACEMENT(" + placement.apply("Level 1"),
                placement.apply("Beam B-12") + "=IFCLOCALPLACEMENT(" + placement.apply("Level 2"));
    assertGives(merge(upstairs.apply(OFFICE), raised, Map.of()), upstairs.apply(raised));
    assertThat(
            merge(without(OFFICE, "Beam B-12"), SampleBuilding.withBeamMoved(OFFICE), Map.of())
                .conflicts())
        .hasSize(1);
  }

  @Test
  void aNewInstanceGetsItsTypesNewShape() throws IOException {
    String instance =
        "#N1=IFCMAPPEDITEM(#3,$);#N2=IFCSHAPEREPRESENTATION($,$,$,(#N1));#N3=IFCPRODUCTDEFINITIONSHAPE($,$,(#N2));#N4=IFCBEAM('N',$,$,$,$,$,#N3,$,$);";
    String base =
        file(
            "IFC4",
            "#1=IFCBLOCK($,1.,2.,3.);#2=IFCSHAPEREPRESENTATION($,$,$,(#1));#3=IFCREPRESENTATIONMAP($,#2);#4=IFCBEAMTYPE('t',$,$,$,$,$,(#3),$,$,$);",
            instance.replace("#N", "#1"));
    String more = add(base, instance.replace("#N", "#2").replace("'N'", "'new'"));
    assertThat(merge(base, more, edit(base, "3.)", "4.)"), Map.of()).comparison().now().digest())
        .isEqualTo(snapshot(edit(more, "3.)", "4.)")).digest());
  }

  @Test
  void aDeletionThatIsLeftOutLeavesNoLooseCopyOfTheShape() throws IOException {
    String deleted = without(OFFICE, "Roof");
    assertThat(compare(OFFICE, deleted).describeExactly(0).otherRecords()).isPositive();
    Merge.Result open = merge(deleted, edit(OFFICE, "'Roof'", "'Lid'"), Map.of());
    assertThat(open.comparison().now().digest()).isEqualTo(snapshot(OFFICE).digest());
  }

  @Test
  void anObjectThatOneAuthorReidentifiesAndAnotherRenamesIsStillOneObject() throws IOException {
    String base = file("IFC4", "#1=IFCWALL('0000000000000000000001',$,'Wall',$,$,$,$,$,$);");
    Merge.Result result =
        merge(base, edit(base, "0001'", "0002'"), edit(base, "'Wall'", "'Screen'"), Map.of());
    assertThat(result.comparison().describeExactly(0).counts())
        .contains("0 added, 0 deleted, 1 modified");
  }

  @Test
  void anObjectThatIsNotDeletedAfterAllKeepsItsJoinsBoundariesAndGroups() throws IOException {
    String others =
        """
        #2=IFCWALL('0000000000000000000002',$,'Other',$,$,$,$,$,$);
        #3=IFCSPACE('0000000000000000000003',$,'Room',$,$,$,$,$,$,$,$);
        #4=IFCGROUP('0000000000000000000004',$,'Group',$,$);
        """;
    String wall = "#1=IFCWALL('0000000000000000000001',$,'Wall',$,$,$,$,$,$);";
    String links =
        """
        #5=IFCRELCONNECTSPATHELEMENTS('0000000000000000000005',$,$,$,$,#2,#1,(),(),.ATEND.,.ATEND.);
        #6=IFCRELSPACEBOUNDARY('0000000000000000000006',$,$,$,#3,#1,$,.PHYSICAL.,.INTERNAL.);
        """;
    String group = "#7=IFCRELASSIGNSTOGROUP('0000000000000000000007',$,$,$,(#1,#2),$,#4);";
    String base = file("IFC4", wall, others, links, group);
    String renamed = edit(base, "'Wall'", "'Screen'");
    for (String deleted :
        List.of(file("IFC4", others, edit(group, "#1,", "")), file("IFC4", others, links, group))) {
      String edited = edit(deleted, "'Room'", "'Hall'");
      assertThat(merge(base, edited, renamed, Map.of()).comparison().now().digest())
          .isEqualTo(snapshot(edit(base, "'Room'", "'Hall'")).digest());
      assertThat(
              merge(base, edited, renamed, Map.of("A", Query.parse("IfcWall")))
                  .comparison()
                  .now()
                  .digest())
          .isEqualTo(snapshot(edited).digest());
    }
  }
}
