package org.ifcseal.internal.ids;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.TextDecoder;
import org.jspecify.annotations.Nullable;

/**
 * An element of a small XML file, with its line. Reading takes its parts in turn, so that what is
 * left is a fault.
 */
final class XmlNode {
  private static final int MAX_LEVELS = 40;
  private static final Pattern ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private static final String REMEDY =
      "Save it as UTF-8, or name its encoding in its first line, as in"
          + " <?xml version=\"1.0\" encoding=\"windows-1251\"?>.";

  final String namespace;
  final String name;
  private final String source;
  private final int line;
  private final Map<String, String> attributes = new HashMap<>();
  private final Deque<XmlNode> children = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();

  private XmlNode(XMLStreamReader xml, String source) {
    this.source = source;
    namespace = Objects.toString(xml.getNamespaceURI(), "");
    name = xml.getLocalName();
    line = xml.getLocation().getLineNumber();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (Objects.toString(xml.getAttributeNamespace(i), "").isEmpty()) {
        attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
      }
    }
  }

  static XmlNode parse(byte[] bytes, String source, Consumer<String> guesses)
      throws IfcSealException {
    String text = decode(bytes, source, guesses);
    if (text.stripLeading().startsWith("ISO-10303-21")) {
      throw new IfcSealException(source + ", line 1: this is a model, where an IDS is expected.");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Deque<XmlNode> open = new ArrayDeque<>();
    XmlNode root = null;
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          XmlNode node = new XmlNode(xml, source);
          if (open.size() == MAX_LEVELS) {
            throw node.fault("is nested too deeply");
          }
          if (!open.isEmpty()) {
            open.element().children.add(node);
          }
          open.push(node);
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          root = open.pop();
        } else if (!open.isEmpty()
            && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
          open.element().text.append(xml.getText());
        }
      }
    } catch (XMLStreamException e) {
      throw new IfcSealException(
          source
              + ", line "
              + (e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber()))
              + ": this is not well-formed XML. "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
          e);
    }
    return requireNonNull(root);
  }

  /**
   * Editors save a file in another encoding than it declares, so the declaration counts only for
   * bytes that are no Unicode.
   */
  private static String decode(byte[] bytes, String source, Consumer<String> guesses)
      throws IfcSealException {
    Matcher declaration = ENCODING.matcher(new String(bytes, ISO_8859_1));
    String declared = declaration.lookingAt() ? declaration.group(1) : "UTF-8";
    Charset named =
        !declared.matches("(?i)UTF.*|.*ASCII") && Charset.isSupported(declared)
            ? Charset.forName(declared)
            : null;
    String text = new TextDecoder(named, REMEDY, guesses).decode(bytes, source);
    if (named != null && text.length() < bytes.length && text.equals(new String(bytes, UTF_8))) {
      guesses.accept(
          source
              + " declares "
              + declared
              + ", but looks like UTF-8 and is read as that. Correct its first line.");
    }
    return text;
  }

  /** This element and all within it that are not yet read. */
  Stream<XmlNode> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(XmlNode::all));
  }

  boolean hasChild(String child) {
    return children.stream().anyMatch(each -> each.name.equals(child));
  }

  boolean hasAttribute(String attribute) {
    return attributes.containsKey(attribute);
  }

  /** The next child, if it has a name and this element's namespace. */
  @Nullable XmlNode optional(String child) {
    return optional(namespace, child);
  }

  @Nullable XmlNode optional(String inNamespace, String child) {
    XmlNode next = children.peek();
    return next != null && next.name.equals(child) && next.namespace.equals(inNamespace)
        ? children.remove()
        : null;
  }

  XmlNode required(String child) throws IfcSealException {
    XmlNode found = optional(child);
    if (found == null) {
      throw children.isEmpty()
          ? fault("lacks <" + child + ">")
          : children.element().fault("stands where <" + child + "> must");
    }
    return found;
  }

  @Nullable XmlNode next() {
    return children.poll();
  }

  String attribute(String attribute, String absent) {
    return Objects.requireNonNullElse(attributes.remove(attribute), absent);
  }

  String attribute(String attribute) throws IfcSealException {
    String value = attributes.remove(attribute);
    if (value == null) {
      throw fault("lacks the attribute " + attribute);
    }
    return value;
  }

  /** The text of an element that has nothing else. */
  String text() throws IfcSealException {
    String all = text.toString();
    text.setLength(0);
    finish();
    return all;
  }

  /** Refuses all that was not read. */
  void finish() throws IfcSealException {
    if (!children.isEmpty()) {
      throw children.element().fault("is not allowed at this place in <" + name + ">");
    } else if (!attributes.isEmpty()) {
      throw fault("cannot have the attribute " + attributes.keySet().iterator().next());
    } else if (!text.toString().isBlank()) {
      throw fault("cannot hold text");
    }
  }

  IfcSealException fault(String phrase) {
    return new IfcSealException(
        source
            + ", line "
            + line
            + ": <"
            + name
            + "> "
            + phrase
            + (phrase.endsWith("?") || phrase.endsWith(".") ? "" : "."));
  }
}
