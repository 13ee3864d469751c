package org.ifcseal.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Opens a BCF 2.1 file, and holds each of its parts to buildingSMART's schemas. */
public final class BcfFile {
  private BcfFile() {}

  /** What the tests look at. */
  public record Topic(String guid, String title, String description, List<String> selection) {}

  public static List<Topic> topics(Path file) throws IOException {
    List<Topic> topics = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      read(zip, "bcf.version", "version.xsd");
      for (String name :
          zip.stream()
              .map(ZipEntry::getName)
              .filter(each -> each.endsWith("/markup.bcf"))
              .toList()) {
        Document markup = read(zip, name, "markup.xsd");
        String guid = ((Element) markup.getElementsByTagName("Topic").item(0)).getAttribute("Guid");
        List<String> selection = new ArrayList<>();
        if (markup.getElementsByTagName("Viewpoint").getLength() > 0) {
          NodeList all =
              read(zip, guid + "/" + text(markup, "Viewpoint"), "visinfo.xsd")
                  .getElementsByTagName("Component");
          for (int i = 0; i < all.getLength(); i++) {
            selection.add(((Element) all.item(i)).getAttribute("IfcGuid"));
          }
        }
        topics.add(new Topic(guid, text(markup, "Title"), text(markup, "Description"), selection));
      }
    }
    return topics;
  }

  private static String text(Document document, String tag) {
    return document.getElementsByTagName(tag).item(0).getTextContent();
  }

  private static Document read(ZipFile zip, String entry, String schema) throws IOException {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(zip.getInputStream(zip.getEntry(entry)));
      SchemaFactory.newDefaultInstance()
          .newSchema(Needs.sharedData("schemas/bcf-2.1/" + schema).toFile())
          .newValidator()
          .validate(new DOMSource(document));
      return document;
    } catch (SAXException | ParserConfigurationException e) {
      throw new AssertionError(entry + " is not valid", e);
    }
  }
}
