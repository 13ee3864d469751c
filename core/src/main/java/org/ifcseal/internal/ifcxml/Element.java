package org.ifcseal.internal.ifcxml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ifcseal.internal.step.SyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * An XML element, known by its local name.
 *
 * @param attributes those in no namespace, and those of XML Schema instances as {@code xsi:name}
 */
record Element(
    String name, Map<String, String> attributes, List<Element> children, String text, int line) {
  private static final int MAX_LEVELS = 400;

  /** Reads the element at which the reader stands, and leaves the reader at its end. */
  static Element read(XMLStreamReader xml) throws XMLStreamException, SyntaxException {
    return read(xml, 0);
  }

  private static Element read(XMLStreamReader xml, int depth)
      throws XMLStreamException, SyntaxException {
    int line = xml.getLocation().getLineNumber();
    if (depth > MAX_LEVELS) {
      throw fault(line, "elements are nested more than " + MAX_LEVELS + " deep");
    }
    String name = xml.getLocalName();
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      boolean xsi =
          XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI.equals(xml.getAttributeNamespace(i));
      String key = (xsi ? "xsi:" : "") + xml.getAttributeLocalName(i);
      if (attributes.put(key, xml.getAttributeValue(i)) != null) {
        throw fault(line, name + " has the attribute " + key + " twice");
      }
    }
    List<Element> children = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        children.add(read(xml, depth + 1));
      } else if (xml.hasText() && xml.getEventType() != XMLStreamConstants.COMMENT) {
        text.append(xml.getText());
      }
    }
    if (!children.isEmpty() && !text.toString().isBlank()) {
      throw fault(line, name + " holds both text and elements");
    }
    return new Element(name, attributes, children, children.isEmpty() ? text.toString() : "", line);
  }

  static SyntaxException fault(int line, String what) {
    return new SyntaxException("line " + line + ": " + what);
  }

  SyntaxException fault(String what) {
    return fault(line, what);
  }

  /** The id of the element that this one stands for, if it is a reference. */
  @Nullable String reference() {
    String href = attributes.get("href");
    return attributes.getOrDefault("ref", href == null ? null : href.replaceFirst("^#", ""));
  }

  boolean isNil() {
    return Set.of("true", "1").contains(attributes.getOrDefault("xsi:nil", "").strip());
  }

  /** Whether an XML attribute is IFC's. The serialisation's own start in lower case. */
  static boolean isIfcAttribute(String name) {
    return Character.isUpperCase(name.charAt(0));
  }

  boolean hasIfcAttributes() {
    return attributes.keySet().stream().anyMatch(Element::isIfcAttribute);
  }
}
