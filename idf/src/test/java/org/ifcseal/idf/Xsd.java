package org.ifcseal.idf;

import java.io.StringReader;
import java.nio.file.Files;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.ifcseal.testing.Needs;

/** buildingSMART's XML Schemas, loaded with no network. */
final class Xsd {
  /** All that IDS uses of the schema for schemas, which it imports from the web. */
  private static final String FOR_SCHEMAS =
      """
      <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:restrictions" xmlns:r="urn:restrictions" elementFormDefault="qualified">
        <xs:attributeGroup name="occurs"><xs:attribute name="minOccurs" type="xs:nonNegativeInteger"/><xs:attribute name="maxOccurs" type="xs:token"/></xs:attributeGroup>
      </xs:schema>
      """;

  private Xsd() {}

  static javax.xml.validation.Schema ids() throws Exception {
    String text =
        Files.readString(Needs.sharedData("schemas/ids.xsd"))
            .replace("\uFEFF", "")
            .replaceAll("<xs:import [^>]*>", "")
            .replaceFirst(
                "(<xs:schema)([^>]*>)",
                "$1 xmlns:r=\"urn:restrictions\"$2<xs:import namespace=\"urn:restrictions\"/>")
            .replace("ref=\"xs:occurs\"", "ref=\"r:occurs\"")
            .replace(
                "<xs:element ref=\"xs:restriction\"",
                "<xs:any namespace=\"http://www.w3.org/2001/XMLSchema\" processContents=\"skip\"");
    return load(
        new StreamSource(new StringReader(FOR_SCHEMAS)), new StreamSource(new StringReader(text)));
  }

  /**
   * The published file is no valid schema as it is: it has a stray angle bracket, and types one
   * attribute twice.
   */
  static javax.xml.validation.Schema mvd() throws Exception {
    return load(
        new StreamSource(
            new StringReader(
                Files.readString(Needs.sharedData("schemas/mvdXML_V1.2.xsd"))
                    .replace("\uFEFF", "")
                    .replace(">>", ">")
                    .replace("name=\"Usage\" type=\"xs:string\"", "name=\"Usage\""))));
  }

  private static javax.xml.validation.Schema load(StreamSource... sources) throws Exception {
    SchemaFactory factory = SchemaFactory.newDefaultInstance();
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
    return factory.newSchema(sources);
  }
}
