package org.ifcseal.internal.ifcxml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.IfcSealException;
import org.ifcseal.ObjectReport;
import org.ifcseal.Status;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlReaderTest extends Fixture {
  private static final String HEAD =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          + "<ifcXML xmlns=\"http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2\""
          + " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">\n";
  private static final String XML =
      HEAD
          + """
          <IfcWall id="w" GlobalId="0000000000000000000001" Name="Caf&#233; &lt;1&gt;" PredefinedType="shear">
            <Representation xsi:type="IfcProductDefinitionShape"><Representations>
              <IfcShapeRepresentation><Items>
                <IfcTriangulatedFaceSet Closed="true" CoordIndex="1 2
          3">
                  <Coordinates CoordList="0 0 0 1.5 0 0 0 1 0"/>
                </IfcTriangulatedFaceSet>
                <IfcIndexedPolyCurve><Segments><IfcLineIndex-wrapper>1 2</IfcLineIndex-wrapper></Segments></IfcIndexedPolyCurve>
              </Items></IfcShapeRepresentation>
            </Representations></Representation>
            <IsDefinedBy><IfcRelDefinesByProperties><RelatingPropertyDefinition>
              <IfcPropertySet Name="P"><HasProperties><IfcPropertySingleValue ref="p" xsi:nil="true"/></HasProperties></IfcPropertySet>
            </RelatingPropertyDefinition></IfcRelDefinesByProperties></IsDefinedBy>
          </IfcWall>
          <!-- </ifcXML> -->
          <IfcPropertySingleValue id="p" Name="N"><NominalValue><IfcLabel-wrapper><![CDATA[<!--SIGNATURE;]]></IfcLabel-wrapper></NominalValue></IfcPropertySingleValue>
          </ifcXML>\
          """;

  @Test
  void ifc4XmlGivesTheDigestsOfTheSameStep() throws IOException {
    String step =
        file(
            "IFC4",
            "#1=IFCWALL('0000000000000000000001',$,'Caf\\X\\E9 <1>',$,$,$,#2,$,.SHEAR.);",
            "#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));#3=IFCSHAPEREPRESENTATION($,$,$,(#4,#6));",
            "#4=IFCTRIANGULATEDFACESET(#5,$,.T.,((1,2,3)),$);#5=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.5,0.,0.),(0.,1.,0.)));",
            "#6=IFCINDEXEDPOLYCURVE($,(IFCLINEINDEX((1,2))),$);#7=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#1),#8);",
            "#8=IFCPROPERTYSET($,$,'P',$,(#9));#9=IFCPROPERTYSINGLEVALUE('N',$,IFCLABEL('<!--SIGNATURE;'),$);");
    assertThat(verify(XML).model()).isEqualTo(digests(step).summary());
    assertThat(verify(XML).status()).isEqualTo(Status.UNSIGNED);
  }

  @Test
  void signaturesMoveBetweenTheTwoFormsOfARealModel() throws IOException {
    Path signed = folder.resolve("signed.ifc");
    signer(ENGINEER).build().sign(Needs.sharedData("models/4walls.ifc"), signed);
    Path carried = folder.resolve("carried.ifcxml");
    signer(ARCHITECT)
        .fileOnly()
        .carry(signed)
        .build()
        .sign(Needs.sharedData("models/4walls.ifcxml"), carried);

    Verdict verdict = verify(carried);
    assertThat(verdict.objects())
        .hasSizeGreaterThan(8)
        .allMatch(object -> object.state() == ObjectReport.State.INTACT);
    assertThat(verdict.status()).isEqualTo(Status.VALID);
  }

  @Test
  void theSignatureIsACommentAfterTheRoot() throws Exception {
    String signed = sign(sign(XML, ENGINEER), ARCHITECT);
    assertThat(signed).startsWith(XML + "\n<!--SIGNATURE;\n").endsWith("\nENDSEC;-->\n");
    javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(write(signed).toFile());

    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
    assertThat(verify(signed.replace("\n", "\r\n")).status()).isEqualTo(Status.VALID);
    assertThat(verify(edit(signed, "<IsDefinedBy>", "<IsDefinedBy> ")).status())
        .isEqualTo(Status.INTACT);
    assertThat(verify(edit(signed, "1.5", "1.6")).status()).isEqualTo(Status.CHANGED);
    assertThat(verify(edit(signed, "1 2\n3", "1 23")).status()).isEqualTo(Status.INVALID);
    assertThat(codes(verify(signed + "<IfcWall/>"))).contains(Finding.Code.TEXT_AFTER_BLOCK);
    assertThat(codes(verify(signed.substring(0, signed.length() - 40))))
        .contains(Finding.Code.BLOCK_DAMAGED);
  }

  @Test
  void anEditedFileCarriesItsOwnSignatures() throws IOException {
    Path edited = write(edit(sign(XML, ENGINEER), "1.5", "1.6"));
    assertThat(verify(sign(read(edited), signer(ARCHITECT).carry(edited))).signatures())
        .extracting(SignatureResult::status)
        .containsExactly(Status.INTACT, Status.VALID);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16"})
  void theDeclaredEncodingIsRead(String encoding) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("model.ifcXML"),
            XML.replace("UTF-8", encoding).replace("&#233;", "\u00E9"),
            Charset.forName(encoding));
    signer(ENGINEER).build().sign(file, file);
    assertThat(verify(file).model()).isEqualTo(verify(XML).model());
    assertThat(verify(file).status()).isEqualTo(Status.VALID);
    javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(file.toFile());
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            edit(XML, "?>", "?><!DOCTYPE a [<!ENTITY x SYSTEM \"secret.txt\">]>"), "has a DTD"),
        Arguments.of(edit(XML, "&#233;", "&x;"), "line 3"),
        Arguments.of(edit(XML, "&#233;", "\u00E9"), "line 3: the text cannot be read as UTF-8"),
        Arguments.of(
            edit(XML, "PredefinedType", "Colour"), "line 3: IfcWall has no attribute Colour"),
        Arguments.of(edit(XML, "1.5", "1,5"), "\"1,5\" is no REAL"),
        Arguments.of(edit(XML, "id=\"p\"", "id=\"w\""), "two elements have the id w"),
        Arguments.of(
            edit(XML, "xsi:nil=\"true\"", "Name=\"Other\""), "is a reference, but has content"),
        Arguments.of(HEAD + "<IfcNovelty/></ifcXML>", "no instance of an IFC entity"),
        Arguments.of(
            HEAD + "<a>".repeat(9999) + "</a>".repeat(9999) + "</ifcXML>", "nested more than"),
        Arguments.of(XML.substring(0, 400), "cut short"),
        Arguments.of("<html></html>", "this is not ifcXML"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void whatCannotBePlacedIsAnError(String xml, String message) {
    assertThatThrownBy(() -> verify(xml))
        .isInstanceOf(IfcSealException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anXmlSignatureIsReportedAndNeverUnsigned() throws IOException {
    Verdict verdict =
        verify(HEAD + "<Signature xmlns=\"http://www.w3.org/2000/09/xmldsig#\"/></ifcXML>");
    assertThat(verdict.status()).isEqualTo(Status.INVALID);
    assertThat(codes(verdict)).containsExactly(Finding.Code.BLOCK_UNSUPPORTED);
  }
}
