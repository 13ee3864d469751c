package org.ifcseal.idf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.internal.ids.IdsReport;
import org.ifcseal.internal.io.Resource;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.LargeDefinition;
import org.ifcseal.testing.Needs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinitionTest {
  private static final List<String> OPTIONS =
      List.of("exportlayers-office.txt", "Common property sets");
  private static final String OFFICE = SampleBuilding.text("IFC4");
  private static final String MENDED = OFFICE.replace("'R90'", "'R120'");

  @TempDir Path root;
  private Path folder;
  private @Nullable Charset named;
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void copyTheExample() throws IOException {
    folder = Files.createDirectory(root.resolve("handover"));
    try (Stream<Path> files = Files.list(Needs.checkout().resolve("examples/handover"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  private TextDecoder decoder() {
    return new TextDecoder(named, "Name it.", warnings::add);
  }

  private Definition read() throws IOException {
    return new Definition(folder, "Revit", "IFC4", decoder());
  }

  private Map<String, byte[]> compile(boolean byClass) throws IOException {
    return read().compile(List.of(), OPTIONS, byClass, warnings::add);
  }

  private void edit(String name, UnaryOperator<String> edit) throws IOException {
    Files.writeString(folder.resolve(name), edit.apply(Files.readString(folder.resolve(name))));
  }

  private void replace(String csv, String name, String text) throws IOException {
    Files.delete(folder.resolve(csv));
    Files.writeString(folder.resolve(name), text);
  }

  private IdsReport check(byte[] ids, String model) throws IOException {
    return Ids.parse(ids, "target.ids")
        .check(
            Model.require(
                ModelFile.read(
                    Files.writeString(root.resolve("m.ifc"), model), "m", Document.Depth.RECORDS)));
  }

  @Test
  void theIdsPassesAConformingModelAndFailsABrokenOne() throws IOException {
    byte[] ids = compile(true).get("target.ids");
    assertThat(warnings).isEmpty();
    assertThat(check(ids, MENDED).passes()).isTrue();
    assertThat(check(ids, OFFICE).reasonsByObject())
        .hasSize(6)
        .allSatisfy(
            (id, reasons) ->
                assertThat(reasons)
                    .singleElement()
                    .asString()
                    .contains(
                        "is \"R90\"",
                        "Fill in Fire Rating in Revit",
                        "with Common property sets",
                        "fire strategy"));
    assertThat(check(ids, MENDED.replace("(7400.)", "(17400.)")).passes()).isFalse();
    assertThat(
            check(
                    ids,
                    MENDED.replace(
                        "'LoadBearing',$,IFCBOOLEAN(.T.)", "'LoadBearing',$,IFCBOOLEAN(.F.)"))
                .reasonsByObject())
        .hasSize(12);
  }

  @Test
  void byClassificationAnObjectMustHaveItsConceptsClass() throws IOException {
    String classified =
        MENDED
            .replace("($,'28.21','Main frame',$,", "($,'Column','Column',#9000,")
            .replace(
                "ENDSEC;\nEND-ISO",
                "#9000=IFCCLASSIFICATION($,$,$,'handover',$,$,$);\nENDSEC;\nEND-ISO");
    assertThat(check(compile(false).get("target.ids"), classified).reasonsByObject())
        .hasSize(6)
        .allSatisfy(
            (id, reasons) ->
                assertThat(reasons.get(0))
                    .contains(
                        "\"IFCCOLUMN\", \"IFCCOLUMNSTANDARDCASE\"",
                        "It is an IFCBEAM",
                        "Model it as Structural Columns"));
  }

  @ParameterizedTest
  @CsvSource({"IFC4,true", "IFC4,false", "IFC2X3,false", "IFC4X3,true"})
  void whatIsGeneratedIsValidAgainstTheSchemas(String target, boolean byClass) throws Exception {
    edit(
        "dictionary.csv",
        text ->
            text
                + "Slab,\"<Floor> & \"\"roof\"\"\n"
                + "\u0001\",class,,,,,,\n"
                + "Tag,Tag,property,,Slab,,,,\n"
                + "Length,Length,property,,Beam,IfcLengthMeasure,,,\n");
    edit(
        "target-mapping.csv",
        text ->
            text
                + "Slab,IfcSlab.FLOOR|IfcSlabROOF\n"
                + "Tag,IfcElement.Tag\n"
                + "Length,Qto_BeamBaseQuantities.Length\n");
    Map<String, byte[]> files =
        new Definition(folder, "Revit", target, decoder())
            .compile(List.of(), OPTIONS, byClass, warnings::add);
    assertThat(files)
        .containsOnlyKeys(
            "target.ids", "target.mvdxml", "source.ids", "source.mvdxml", "graph.ttl");
    for (String side : List.of("source", "target")) {
      Xsd.ids()
          .newValidator()
          .validate(new StreamSource(new ByteArrayInputStream(files.get(side + ".ids"))));
      Xsd.mvd()
          .newValidator()
          .validate(new StreamSource(new ByteArrayInputStream(files.get(side + ".mvdxml"))));
      assertThat(Ids.parse(files.get(side + ".ids"), side).names()).contains("Column");
    }
    assertThat(new String(files.get("source.mvdxml"), UTF_8))
        .contains("AttributeName=\"Parameters\"", "Name[Value]='Fire Rating'");
    assertThat(new String(files.get("target.mvdxml"), UTF_8))
        .contains(
            "Set[Value]='Pset_BeamCommon' AND Name[Value]='Span' AND Value[Exists]=TRUE AND"
                + " Value[Value]&gt;=1",
            "IfcQuantityLength");
    byte[] broken =
        new String(files.get("target.ids"), UTF_8).replace("baseName", "name").getBytes(UTF_8);
    assertThatThrownBy(
            () ->
                Xsd.ids()
                    .newValidator()
                    .validate(new StreamSource(new ByteArrayInputStream(broken))))
        .hasMessageContaining("baseName");
  }

  @Test
  void aConflictNamesItsRowsAndWideningEndsIt() throws IOException {
    edit("target-mapping.csv", text -> text + "Frame,IfcBeam\n");
    Definition definition = read();
    assertThat(definition.conflicts())
        .singleElement()
        .extracting(Conflict::describe)
        .asString()
        .matches(
            ".*target-mapping.csv, row 2: Column is mapped to IfcColumn, but its ancestor Frame"
                + " only to IfcBeam \\(.*row 7\\)\\.");
    assertThat(definition.widen())
        .containsExactly(new Conflict.Added("target", "Frame", "IfcColumn"));
    assertThat(definition.conflicts()).isEmpty();
    edit("target-mapping.csv", text -> text.replace("Frame,IfcBeam", "Frame,IfcBuildingElement"));
    assertThat(read().conflicts()).isEmpty();
  }

  @Test
  void inALargeDefinitionExactlyThePlantedConflictsAreFound() throws IOException {
    folder = root.resolve("large");
    Set<String> planted = LargeDefinition.write(folder);
    Definition definition = read();
    assertThat(definition.size()).isEqualTo("Classes: 5,516. Properties: 2,458. Mappings: 7,762.");
    assertThat(
            definition.conflicts().stream()
                .map(each -> each.place().substring(folder.toString().length() + 1))
                .sorted()
                .toList())
        .hasSize(723)
        .isEqualTo(planted.stream().sorted().toList());
    definition.widen();
    assertThat(definition.conflicts()).isEmpty();
  }

  @Test
  void eachConceptThatIsNotDeliveredHasItsReason() throws IOException {
    edit(
        "dictionary.csv",
        text -> text + "Brace,Brace,class,,,,,,\nLine,Line,class,,,,,,\nPile,Pile,class,,,,,,\n");
    edit(
        "source-mapping.csv",
        text -> text + "Brace,Structural Framing,\nLine,Structural Framing: Hidden Lines,\n");
    edit("target-mapping.csv", text -> text + "Brace,IfcMember\nLine,IfcBeam\nPile,IfcPile\n");
    assertThat(read().deliver(List.of(), List.of("exportlayers-old.txt"), false).concepts())
        .extracting(each -> each.code() + ": " + each.explanation())
        .contains(
            "Column: Structural Columns becomes IfcColumn with exportlayers-old.txt.",
            "Beam: It needs the option exportlayers-office.txt (which exportlayers-old.txt"
                + " excludes).",
            "Span: It needs the option Common property sets.",
            "Brace: No option converts Structural Framing to IfcMember, only to IfcBeam,"
                + " IfcBuildingElementProxy.",
            "Line: No option converts Structural Framing: Hidden Lines to IfcBeam, only to"
                + " IfcBuildingElementProxy.",
            "Pile: It has no source mapping.");
    Delivery best = read().deliver(List.of("Frame"), List.of(), true);
    assertThat(best.options()).containsExactlyInAnyOrderElementsOf(OPTIONS);
    assertThat(best.concepts()).hasSize(5).allMatch(Delivery.Concept::delivered);
    assertThatThrownBy(
            () ->
                read()
                    .deliver(
                        List.of(),
                        List.of("exportlayers-old.txt", "exportlayers-office.txt"),
                        false))
        .hasMessageContaining("exclude one another");
  }

  @Test
  void theSearchFindsWhatTryingEveryChoiceDoes() {
    Random random = new Random(8);
    for (int round = 0; round < 200; round++) {
      List<List<String>> groups =
          IntStream.range(0, 4)
              .mapToObj(group -> List.of(group + "a", group + "b", group + "c"))
              .toList();
      Map<String, BitSet> delivered = new HashMap<>();
      groups.forEach(
          group ->
              group.forEach(
                  option ->
                      delivered.put(
                          option,
                          BitSet.valueOf(
                              new long[] {
                                random.longs(2).reduce(0xFFFF, (one, other) -> one & other)
                              }))));
      ToIntFunction<Stream<String>> count =
          options ->
              (int)
                  options.flatMapToInt(option -> delivered.get(option).stream()).distinct().count();
      int most =
          IntStream.range(0, 81)
              .map(
                  choice ->
                      count.applyAsInt(
                          IntStream.range(0, 4)
                              .mapToObj(
                                  group ->
                                      groups
                                          .get(group)
                                          .get(choice / (int) Math.pow(3, group) % 3))))
              .max()
              .orElseThrow();
      List<String> best = new OptionSearch(delivered, groups, new BitSet()).best();
      assertThat(count.applyAsInt(best.stream())).isEqualTo(most);
      assertThat(best.stream().map(option -> option.charAt(0))).doesNotHaveDuplicates();
    }
  }

  @Test
  void theExportHasEightModulesAndTheTransmittedMappingThatAQueryDerives() throws IOException {
    Graph graph =
        RDFParser.fromString(new String(compile(false).get("graph.ttl"), UTF_8), Lang.TURTLE)
            .toGraph();
    assertThat(select(graph, "?a WHERE { [] idf:module ?a }")).hasSize(8);
    assertThat(
            select(
                graph,
                "?c ?s ?t ?v WHERE { [] idf:relatedDomainItem ?c; idf:sourceItem ?s; idf:targetItem"
                    + " ?t; idf:relatedConversion ?v }"))
        .hasSize(7)
        .isEqualTo(
            select(
                graph,
                "?c ?s ?t ?v WHERE { ?c idf:canBeModeledAs ?s, ?t . ?s idf:module idf:sourceSchema"
                    + " . ?t idf:module idf:targetSchema . ?s"
                    + " (rdfs:subClassOf|idf:pattern)*/^idf:conversionSource ?v . ?v"
                    + " idf:conversionTarget/(rdfs:subClassOf*|^idf:pattern) ?t }"));
  }

  private static Set<String> select(Graph graph, String query) {
    Set<String> rows = new TreeSet<>();
    QueryExec.graph(graph)
        .query(
            "PREFIX idf: <urn:ifcseal:idf#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>"
                + " SELECT "
                + query)
        .select()
        .forEachRemaining(
            row ->
                rows.add(
                    Stream.of("a", "c", "s", "t", "v")
                        .map(name -> String.valueOf(row.get(name)))
                        .collect(joining(" "))));
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {"UTF-8#\uFEFF#,", "windows-1252##;", "UTF-16LE#\uFEFF#'\t'", "UTF-8#'sep=;\r\n'#;"},
      ignoreLeadingAndTrailingWhitespace = false)
  void everyWayInWhichExcelAndRevitSaveGivesTheSameRules(
      String encoding, String start, String separator) throws IOException {
    edit(
        "dictionary.csv",
        text -> text.replace("Beam,Beam", "Beam,Träger").replace(",1,12", ",1.5,12"));
    byte[] plain = compile(true).get("target.ids");
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String text = Files.readString(file);
        boolean csv = file.toString().endsWith(".csv");
        String saved =
            (text + ",,,\n\n")
                .replace(",", separator)
                .replace("\n", separator + "\r\n")
                .replace("R120|R180", "\"R120\nR180\u00A0\0\"")
                .replace("1.5", "\"1,5\"");
        Files.write(
            file,
            csv
                ? (Objects.toString(start, "") + saved).getBytes(encoding)
                : text.replace("\n", "\r\n").getBytes("x-UTF-16LE-BOM"));
      }
    }
    assertThat(compile(true).get("target.ids")).isEqualTo(plain);
    assertThat(warnings.stream().filter(each -> each.contains("a guess")))
        .hasSize(encoding.equals("windows-1252") ? 1 : 0);
  }

  @Test
  void turtleGivesTheSameRulesAsTables() throws IOException {
    byte[] plain = compile(true).get("target.ids");
    String head =
        "@prefix idf: <urn:ifcseal:idf#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ."
            + " @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix :"
            + " <https://example.org/terms#> .\n";
    replace(
        "dictionary.csv",
        "dictionary.ttl",
        head
            + """
            :Frame a rdfs:Class ; rdfs:label "Structural frame" .
            :Column rdfs:subClassOf :Frame . :Beam rdfs:subClassOf :Frame .
            :LoadBearing a idf:Property ; rdfs:domain :Column ; idf:set "Pset_ColumnCommon" ; idf:dataType "IfcBoolean" ; idf:allowedValue true .
            :Other idf:code "LoadBearing" ; a idf:Property ; rdfs:domain :Beam ; idf:set "Pset_BeamCommon" ; idf:dataType "IfcBoolean" ; idf:allowedValue true .
            :FireRating a idf:Property ; rdfs:domain :Column ; idf:dataType "IfcLabel" ; idf:allowedValue "R120", "R180" .
            :Span a idf:Property ; rdfs:domain :Beam ; idf:dataType "IfcPositiveLengthMeasure" ; xsd:minInclusive 1 ; xsd:maxInclusive 12 .
            """);
    replace(
        "target-mapping.csv",
        "target-mapping.ttl",
        head
            + """
            :Column idf:canBeModeledAs :IfcColumn . :Beam idf:canBeModeledAs "IfcBeam" .
            :LoadBearing idf:canBeModeledAs "Pset_ColumnCommon.LoadBearing", "Pset_BeamCommon.LoadBearing" .
            :FireRating idf:canBeModeledAs "Pset_ColumnCommon.FireRating" . :Span idf:canBeModeledAs "Pset_BeamCommon.Span" .
            """);
    replace(
        "converter.csv",
        "converter.ttl",
        head
            + ":Common%20property%20sets idf:enablesConversion [ idf:conversionSource :Parameter ;"
            + " idf:conversionTarget :IfcPropertyPattern ] .");
    assertThat(new String(compile(true).get("target.ids"), UTF_8))
        .isEqualTo(new String(plain, UTF_8));
    edit("target-mapping.ttl", text -> text + ":Beam idf:canBeModeledAs :IfcBaem .");
    assertThatThrownBy(this::read).hasMessageContaining("target-mapping.ttl, line 5 names IfcBaem");
    edit("target-mapping.ttl", text -> text + "\n:Beam \"");
    assertThatThrownBy(this::read)
        .hasMessageContaining("target-mapping.ttl, line 6: this is not Turtle");
  }

  @Test
  void aBsddDictionaryBringsItsOwnMappingToIfc() throws IOException {
    folder = Files.createDirectory(root.resolve("bsdd"));
    Files.writeString(
        folder.resolve("dictionary.json"),
        """
        {"DictionaryName": "Frames", "Classes": [{"Code": "F", "Name": "Frame", "ParentClassCode": null},
          {"Code": "C", "Name": "Column", "ParentClassCode": "F", "RelatedIfcEntityNamesList": ["IfcColumn"],
           "ClassProperties": [{"PropertyCode": "FireRating", "PropertySet": "Pset_ColumnCommon", "IsRequired": true}]}],
         "Properties": [{"Code": "FireRating", "DataType": "String", "AllowedValues": [{"Code": "R120", "Value": "Two hours"}]}]}
        """);
    byte[] ids = read().compile(List.of(), List.of(), true, warnings::add).get("target.ids");
    assertThat(check(ids, MENDED).passes()).isTrue();
    assertThat(check(ids, OFFICE).title()).isEqualTo("Frames");
    assertThat(check(ids, OFFICE).passes()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "dictionary.csv#frame,class,,#frame,class,Beam,#row 2 makes Frame its own ancestor",
        "dictionary.csv#Beam,Beam#Column,Beam#row 4 repeats the code Column",
        "dictionary.csv#IfcLabel#Text#must have a type of IFC",
        "dictionary.csv#,1,12#,one,12#must have a number under min",
        "dictionary.csv#Code,#Id,#has no row that names its columns",
        "dictionary.csv#,1,12#,13,12#row 8 has its min above its max",
        "dictionary.csv#,1,12#,1,\"12,500\"#Write 12500 or 12.500",
        "dictionary.csv#Beam,Beam#Beam,\"Beam#row 4 has a quotation mark that is never closed",
        "dictionary.csv#,Beam,IfcBoolean#,Column,IfcBoolean#row 6 says for a second time",
        "target-mapping.csv#IfcBeam#IfcBaem#row 3 names IfcBaem, which IFC4 lacks. Did you mean"
            + " \"IfcBeam\"?",
        "target-mapping.csv#Pset_BeamCommon.Span#IfcBeam.Span#no attribute of IfcBeam",
        "source-mapping.csv#Cut Length#Element#row 6 names Element, which is no property",
        "source-mapping.csv#Beam,#Girder,#which the dictionary lacks",
        "exportlayers-old.txt#Structural Columns#' '#line 2 must have a category"
      })
  void aFaultIsNamedWithItsPlace(String file, String right, String wrong, String message)
      throws IOException {
    edit(file, text -> text.replace(right, wrong));
    assertThatThrownBy(this::read)
        .isInstanceOf(IfcSealException.class)
        .hasMessageContaining(file)
        .hasMessageContaining(message);
  }

  @Test
  void aPropertyIsAskedForInTheSetOfEachClassAndDoubtsAreVoiced() throws IOException {
    edit(
        "dictionary.csv",
        text ->
            "Handover, version 2\n"
                + text.replaceFirst("(?m)^LoadBearing.*Beam,.*\n", "")
                    .replace(
                        ",Column,IfcBoolean,TRUE,,,Pset_ColumnCommon",
                        ",Frame,IfcBoolean,WAHR,,,"));
    assertThat(check(compile(true).get("target.ids"), MENDED).passes()).isTrue();
    assertThat(warnings).singleElement().asString().contains("passed over as a title");
    edit(
        "dictionary.csv",
        text -> text + "Pile,,,Frame\nShort,,,Beam\nSpan,,property,,Short,,,,2\nSpare,,property\n");
    edit("target-mapping.csv", text -> text + "Spare,Own.Spare\n");
    compile(true);
    assertThat(String.join("\n", warnings))
        .contains(
            "Spare applies to no class",
            "LoadBearing of Pile has several mappings",
            "Pile has no class in IFC4",
            "Short and its ancestor Beam each say what Span must be");
  }

  @Test
  void aUnionIsADomainAndBsddLimitsAreConvertedToSi() throws IOException {
    folder = Files.createDirectory(root.resolve("mixed"));
    Files.writeString(
        folder.resolve("dictionary.json"),
        """
        {"Classes": [{"Code": "C", "RelatedIfcEntityNamesList": ["IfcColumn"]}, {"Code": "B", "RelatedIfcEntityNamesList": ["IfcBeam"],
           "ClassProperties": [{"PropertyCode": "Span", "PropertySet": "Pset_BeamCommon", "IsRequired": true}]}],
         "Properties": [{"Code": "Span", "Units": ["mm"], "MinInclusive": 7000, "MaxInclusive": 7500}]}
        """);
    assertThat(
            check(
                    read().compile(List.of(), List.of(), true, warnings::add).get("target.ids"),
                    OFFICE)
                .passes())
        .isTrue();
    Files.writeString(
        folder.resolve("dictionary.ttl"),
        "@prefix owl: <http://www.w3.org/2002/07/owl#> . <Tag> a owl:DatatypeProperty ;"
            + " <http://www.w3.org/2000/01/rdf-schema#domain> [ owl:unionOf (<B> <C>) ] .");
    Files.writeString(folder.resolve("target-mapping.csv"), "Concept,Maps to\nTag,IfcElement.Tag");
    assertThat(
            check(
                    read().compile(List.of(), List.of(), true, warnings::add).get("target.ids"),
                    OFFICE)
                .reasonsByObject())
        .hasSize(12);
    edit(
        "dictionary.json",
        text -> text.replace("\"Code\": \"C\",", "\"Code\": \"C\", \"ClassProperties\": 1,"));
    assertThatThrownBy(this::read).hasMessageContaining("ClassProperties of C must be a list");
  }

  @ParameterizedTest
  @CsvSource({"IFC2X3, IFC2X3_TC1", "IFC4, IFC4_ADD2", "IFC4X3, IFC4X3_ADD2"})
  void eachTableOfPredefinedTypesIsWhatTheGeneratorWrites(String table, String express)
      throws IOException {
    assertThat(
            PredefinedTypesGenerator.generate(
                Files.readString(Needs.sharedData("schemas/" + express + ".exp"), ISO_8859_1)))
        .isEqualTo(Resource.lines(PredefinedTypes.class, table + "-predefined.txt"));
    assertThat(new PredefinedTypes(table).of("IfcColumn")).contains("COLUMN", "USERDEFINED");
  }

  @Test
  void aNearlyRightPredefinedTypeIsPointedOut() throws IOException {
    Files.writeString(
        folder.resolve("target-mapping-more.csv"),
        "Concept,Maps to\nColumn,IfcColumn.PILASTER|IfcColumn.Buttress|IfcColumn.COLUM\n");
    read();
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("row 2", "COLUM is no predefined type of IfcColumn", "Did you mean \"COLUMN\"?");
  }

  @Test
  void aTableMayBeExcelsUnicodeText() throws IOException {
    byte[] expected = compile(true).get("target.ids");
    Path table = folder.resolve("target-mapping.csv");
    Files.writeString(
        folder.resolve("target-mapping.txt"),
        "\uFEFF" + Files.readString(table).replace("\uFEFF", ""),
        UTF_16LE);
    Files.delete(table);
    assertThat(compile(true).get("target.ids")).isEqualTo(expected);
    Files.writeString(folder.resolve("mappings.tsv"), "");
    read();
    assertThat(warnings).singleElement().asString().contains("mappings.tsv is passed over");
  }

  @Test
  void aMistypedTermInTurtleIsNotPassedOverInSilence() throws IOException {
    String start =
"""
@prefix idf: <urn:ifcseal:idf#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<Mass> a idf:Property ;
""";
    Path file =
        Files.writeString(folder.resolve("dictionary-more.ttl"), start + "xsd:minInclusiv 1 .");
    read();
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("line 3", "Did you mean \"minInclusive\"?");
    Files.writeString(file, start + "idf:allowedValues 1 .");
    assertThatThrownBy(this::read)
        .hasMessageContainingAll("line 3", "Did you mean \"allowedValue\"?");
  }

  @Test
  void theSourceRulesHaveATitleOfTheirOwnAndAPropertyAloneMakesNoRules() throws IOException {
    assertThat(Ids.parse(compile(true).get("source.ids"), "source.ids").title())
        .isEqualTo("handover, as modelled in Revit");
    assertThatThrownBy(() -> read().compile(List.of("FireRating"), OPTIONS, true, warnings::add))
        .hasMessageContaining("Name a class that has FireRating");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "dictionary-more.csv | Code,Name~Extra,Стена",
        "dictionary-more.json | {\"Classes\":~[{\"Code\": \"Extra\", \"Name\": \"Стена\"}]}",
        "dictionary-more.ttl | @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#>"
            + " .~<urn:x#Extra> a rdfs:Class; rdfs:label \"Стена\" .",
        "exportlayers-more.txt | # Layers~Стена\t\tIfcWall"
      })
  void anotherScriptIsRefusedUntilItsEncodingIsNamed(String name, String lines) throws IOException {
    Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
    byte[] graph = compile(true).get("graph.ttl");
    Files.write(folder.resolve(name), lines.replace('~', '\n').getBytes("windows-1251"));
    assertThatThrownBy(this::read).hasMessageContainingAll(name + ", line 2", "Name it.");
    named = Charset.forName("windows-1251");
    assertThat(compile(true).get("graph.ttl")).isEqualTo(graph).asString(UTF_8).contains("Стена");
  }
}
