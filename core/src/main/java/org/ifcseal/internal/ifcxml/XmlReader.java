package org.ifcseal.internal.ifcxml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.CharArrayReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.io.Source;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.step.Block;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Header;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.SignedContent;
import org.ifcseal.internal.step.Syntax;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of ifcXML. In XML a line break separates tokens, so it is signed: the signed bytes
 * are all bytes, with every line end as one line feed, as an XML parser sees them.
 */
public final class XmlReader {
  private static final int MAX_BYTES = 1 << 30;
  private static final Pattern ENCODING =
      Pattern.compile("<\\?xml[^>]*?encoding\\s*=\\s*[\"']([\\w.:-]+)");
  private static final Pattern SCHEMA = Pattern.compile("(?i)IFC(\\d)(?:[X_](\\d))?");
  private static final Set<String> CONTAINERS = Set.of("iso_10303_28", "ifcXML", "uos");
  private static final Set<String> HEADERS = Set.of("iso_10303_28_header", "header");

  private final byte[] bytes;
  private final Sha256 hash = new Sha256();
  private final List<Finding> findings = new ArrayList<>();
  private int hashed;
  private String schema = "";

  private XmlReader(byte[] bytes) {
    this.bytes = bytes;
  }

  public static Document read(Source source, Document.Depth depth) throws IOException {
    if (isTooLarge(source)) {
      throw new IfcSealException(describe(source, "an ifcXML file may have at most 1 GB"));
    }
    try (InputStream in = source.open()) {
      return new XmlReader(withLineFeeds(in.readAllBytes())).document(source, depth);
    } catch (SyntaxException e) {
      throw new IfcSealException(describe(source, e.getMessage()), e);
    }
  }

  private static boolean isTooLarge(Source source) throws IOException {
    try (InputStream in = source.open()) {
      in.skipNBytes(MAX_BYTES);
      return in.read() >= 0;
    } catch (EOFException shorter) {
      return false;
    }
  }

  private static String describe(Source source, @Nullable String what) {
    return source.name() + (String.valueOf(what).startsWith("line ") ? ", " : ": ") + what + ".";
  }

  private static byte[] withLineFeeds(byte[] stored) {
    int kept = 0;
    byte before = 0;
    for (byte b : stored) {
      if (b != '\n' || before != '\r') {
        stored[kept++] = b == '\r' ? (byte) '\n' : b;
      }
      before = b;
    }
    return kept == stored.length ? stored : Arrays.copyOf(stored, kept);
  }

  private Document document(Source source, Document.Depth depth) throws SyntaxException {
    XmlTrailer markup = new XmlTrailer(new String(bytes, ISO_8859_1));
    int rootEnd = markup.rootEnd();
    Block.Series blocks = new Block.Series();
    Records records = null;
    String unreadable = null;
    try {
      if (!markup.readTrailer(rootEnd, blocks, this::contentBefore)) {
        throw new SyntaxException("text that is no comment follows the root element");
      }
      records = parse(rootEnd, depth);
    } catch (SyntaxException e) {
      unreadable = describe(source, e.getMessage());
    }
    return new Document(
        Syntax.XML,
        source,
        Source.of(source.name(), bytes),
        new Header(Map.of("FILE_SCHEMA", List.of(new Value.Text(schema)))),
        records,
        unreadable,
        -1,
        blocks.all(),
        contentBefore(bytes.length),
        List.copyOf(findings),
        null);
  }

  private SignedContent contentBefore(int index) {
    hash.update(bytes, hashed, index - hashed);
    hashed = index;
    return new SignedContent(index, Digest.of(hash.soFar()));
  }

  private @Nullable Records parse(int rootEnd, Document.Depth depth) throws SyntaxException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Instances instances = new Instances();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(decode(rootEnd));
      for (boolean root = true; xml.hasNext(); ) {
        if (xml.next() != XMLStreamConstants.START_ELEMENT) {
          continue;
        } else if (CONTAINERS.contains(xml.getLocalName())) {
          noteSchema(xml);
        } else if (root) {
          throw new SyntaxException(
              "this is not ifcXML: its root element is " + xml.getLocalName());
        } else {
          topLevel(Element.read(xml), instances, depth);
        }
        root = false;
      }
    } catch (XMLStreamException e) {
      String what =
          String.valueOf(e.getMessage())
              .replaceFirst("(?s).*Message: ", "")
              .replaceFirst("\\.$", "");
      throw Element.fault(e.getLocation() == null ? 1 : e.getLocation().getLineNumber(), what);
    }
    requireSchema();
    return depth == Document.Depth.RECORDS ? instances.build() : null;
  }

  private void topLevel(Element element, Instances instances, Document.Depth depth)
      throws SyntaxException {
    if (element.name().equals("Signature")) {
      findings.add(
          new Finding(
              Finding.Code.BLOCK_UNSUPPORTED,
              "The file has an XML signature, which cannot be checked."));
    } else if (!HEADERS.contains(element.name()) && depth == Document.Depth.RECORDS) {
      new Mapping(requireSchema(), instances).instance(element, element.name());
    }
  }

  private Schema requireSchema() throws SyntaxException {
    if (schema.isEmpty()) {
      throw new SyntaxException("its namespace names no IFC schema");
    }
    return Schema.named(schema);
  }

  private void noteSchema(XMLStreamReader xml) throws SyntaxException {
    Matcher name =
        SCHEMA.matcher(xml.getNamespaceURI() + " " + xml.getAttributeValue(null, "configuration"));
    if (name.find()) {
      String found = "IFC" + name.group(1) + (name.group(2) == null ? "" : "X" + name.group(2));
      if (!schema.isEmpty() && !schema.equals(found)) {
        throw new SyntaxException("it names both " + schema + " and " + found);
      }
      schema = found;
    }
  }

  /** The text up to an index, in the encoding that it declares, unless a mark says UTF-8. */
  private Reader decode(int end) throws SyntaxException {
    String start = new String(bytes, 0, Math.min(200, end), ISO_8859_1);
    Matcher declared = ENCODING.matcher(start);
    // Bytes that spell the declaration in ASCII are not UTF-16, whatever it says.
    String name =
        declared.lookingAt() ? declared.group(1).replaceFirst("(?i)UTF-16.*", "UTF-8") : "UTF-8";
    int from = start.indexOf('<');
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, end).position(Math.max(0, from));
    try {
      if (!start.substring(0, Math.max(0, from)).replace("\u00EF\u00BB\u00BF", "").isBlank()
          || from < 0) {
        throw new SyntaxException("text stands before the root element");
      }
      CharBuffer text = Charset.forName(name).newDecoder().decode(in);
      return new CharArrayReader(text.array(), 0, text.limit());
    } catch (CharacterCodingException
        | IllegalCharsetNameException
        | UnsupportedCharsetException e) {
      int line =
          1 + (int) IntStream.range(0, in.position()).filter(at -> bytes[at] == '\n').count();
      throw Element.fault(
          line, "the text cannot be read as " + name + ", which is its declared encoding");
    }
  }
}
