package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.Source;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of STEP files (ISO 10303-21). A fault in a record does not stop it, so that the
 * signatures of a damaged model are still found and reported.
 */
public final class StepReader {
  public static final Finding ENCODING_GUESSED =
      new Finding(
          Finding.Code.ENCODING_GUESSED,
          "Some strings hold raw bytes that are not UTF-8, and are read as Windows-1252.");

  static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

  private static final String MISPLACED =
      "a signature stands before END-ISO-10303-21; and cannot be checked there";

  private static final boolean[] MARKS = new boolean[256];

  static {
    MARKS[';'] = true;
    MARKS['\''] = true;
    MARKS['/'] = true;
  }

  private final Source source;
  private final SignedBytes in;
  private final Window window;
  private final Sections sections;
  private final Map<Finding.Code, Finding> findings = new EnumMap<>(Finding.Code.class);
  private @Nullable String unreadable;
  private @Nullable Records records;
  private long dataEnd = -1;

  private StepReader(Source source, SignedBytes in, Document.Depth depth) {
    this.source = source;
    this.in = in;
    this.window = new Window(in);
    this.sections = new Sections(depth);
  }

  /**
   * Reads a file.
   *
   * @throws IfcSealException if it is not STEP, or its end cannot be found
   */
  public static Document read(Source source, Document.Depth depth) throws IOException {
    try (SignedBytes in = new SignedBytes(source.open())) {
      StepReader reader = new StepReader(source, in, depth);
      try {
        return reader.read();
      } catch (SyntaxException e) {
        // An earlier fault, such as a stray apostrophe, is the likelier cause of a lost end.
        throw new IfcSealException(reader.firstFault(e), e);
      }
    }
  }

  private String firstFault(SyntaxException last) throws IOException {
    if (unreadable != null) {
      return unreadable;
    }
    try {
      sections.drain();
      return describe(last);
    } catch (SyntaxException earlier) {
      return describe(earlier);
    }
  }

  private Document read() throws IOException, SyntaxException {
    readStart();
    for (boolean more = true; more; ) {
      more = readStatement();
    }
    Trailer trailer = Trailer.read(window);
    if (trailer.strayText() >= 0 && unreadable == null) {
      // Some tools read records there, so a digest without that text would not tell the truth.
      unreadable =
          describe("text that is no comment follows END-ISO-10303-21;", trailer.strayText());
    }
    noteEncoding();
    if (unreadable == null) {
      sections.oddities().forEach(each -> findings.put(each.code(), each));
    }
    return new Document(
        Syntax.STEP,
        source,
        new Source(source.name(), () -> new SignedBytes(source.open())),
        sections.header(),
        unreadable == null ? records : null,
        unreadable,
        dataEnd,
        trailer.blocks(),
        window.content(),
        List.copyOf(findings.values()),
        null);
  }

  private void readStart() throws IOException, SyntaxException {
    if (window.startsWith(BYTE_ORDER_MARK)) {
      window.position += BYTE_ORDER_MARK.length();
    }
    if (!skipToStatement()) {
      throw new SyntaxException("the file is empty");
    } else if (!window.startsWith("ISO-10303-21")) {
      throw new SyntaxException("this is not an IFC file: it does not start with ISO-10303-21;");
    }
    window.position += "ISO-10303-21".length();
    if (!skipToStatement() || !window.startsWith(";")) {
      throw new SyntaxException("expected ';' after ISO-10303-21", window.position);
    }
    window.position++;
  }

  /** Reads one statement. False after the last. */
  private boolean readStatement() throws IOException, SyntaxException {
    int semicolon = skipToStatement() ? statementEnd() : -1;
    if (semicolon < 0) {
      throw new SyntaxException(
          "the file ends before END-ISO-10303-21; it is cut short, or a string or comment is not"
              + " closed",
          window.position);
    }
    int from = window.position;
    window.position = semicolon + 1;
    boolean end = window.bytes[from] != '#' && noteKeyword(from, semicolon);
    try {
      if (unreadable == null && end) {
        records = sections.finish(from);
      } else if (unreadable == null) {
        sections.accept(window.bytes, from, semicolon, window.offset(from));
      }
    } catch (SyntaxException e) {
      unreadable = describe(e);
    }
    return !end;
  }

  /** Takes note of a statement that is no record. True if it ends the file's sections. */
  private boolean noteKeyword(int from, int semicolon) throws IOException {
    String word = sections.bareKeyword(window.bytes, from, semicolon);
    if (word.equals("ENDSEC") && sections.isInData()) {
      dataEnd = window.offset(from);
    } else if (word.equals("SIGNATURE")) {
      note(Finding.Code.BLOCK_MISPLACED, from, MISPLACED);
    }
    return word.equals("END-ISO-10303-21");
  }

  /** Skips spaces and comments. False if the file ends first. */
  private boolean skipToStatement() throws IOException, SyntaxException {
    while (window.skipSpaces()) {
      if (window.bytes[window.position] != '/' || !window.startsWith("/*")) {
        return true;
      }
      int end = window.commentEnd();
      if (end < 0) {
        return false;
      }
      noteMarker(window.position, end, true);
      window.position = end;
    }
    return false;
  }

  /** The index of the semicolon that ends the statement at the position, or -1. */
  private int statementEnd() throws IOException, SyntaxException {
    int end;
    do {
      end = findSemicolon(window.bytes, window.position, window.limit);
    } while (end < 0 && window.more());
    return end;
  }

  private int findSemicolon(byte[] bytes, int from, int limit) throws IOException {
    int at = from;
    while (at < limit) {
      at = nextMark(bytes, at, limit);
      if (at == limit) {
        break;
      }
      byte c = bytes[at];
      if (c == ';') {
        return at;
      }
      boolean comment = c == '/' && at + 1 < limit && bytes[at + 1] == '*';
      if (c == '\'' || comment) {
        int end =
            comment ? Window.commentEnd(bytes, at, limit) - 1 : Strings.end(bytes, at + 1, limit);
        if (end < 0) {
          return -1;
        }
        noteMarker(at, end, comment);
        at = end;
      }
      at++;
    }
    return -1;
  }

  /** The index of the next byte that may end a statement or open a string or comment. */
  private static int nextMark(byte[] bytes, int from, int limit) {
    int at = from;
    while (at < limit && !MARKS[bytes[at] & 0xFF]) {
      at++;
    }
    return at;
  }

  /** Looks in a string or comment for the mark that buildingSMART's checker searches for. */
  private void noteMarker(int from, int end, boolean comment) throws IOException {
    byte[] bytes = window.bytes;
    for (int at = from; at + 1 < end; at++) {
      int payload =
          bytes[at] == '/' && bytes[at + 1] == '*' ? Trailer.afterOpening(bytes, at, end) : -1;
      if (payload < 0) {
        continue;
      }
      // The base64 of a CMS structure starts with MI, and is never short.
      if (comment && at == from && end - payload > 200 && startsLikeCms(bytes, payload)) {
        note(Finding.Code.BLOCK_MISPLACED, at, MISPLACED);
      } else {
        note(
            Finding.Code.MARKER_IN_TEXT,
            at,
            "text holds the mark /*SIGNATURE; which buildingSMART's checker mistakes for a block");
      }
    }
  }

  private static boolean startsLikeCms(byte[] bytes, int payload) {
    return new String(bytes, payload, 100, ISO_8859_1).stripLeading().startsWith("MI");
  }

  private void noteEncoding() {
    if (!in.isAscii()) {
      findings.put(
          Finding.Code.NOT_ASCII,
          new Finding(
              Finding.Code.NOT_ASCII,
              "The file holds bytes that are not ASCII, which buildingSMART's checker cannot"
                  + " read."));
    }
    if (sections.guessedEncoding()) {
      findings.put(Finding.Code.ENCODING_GUESSED, ENCODING_GUESSED);
    }
  }

  private void note(Finding.Code code, int index, String what) throws IOException {
    if (!findings.containsKey(code)) {
      findings.put(code, new Finding(code, describe(what, window.offset(index))));
    }
  }

  private String describe(SyntaxException e) throws IOException {
    return describe(
        String.valueOf(e.getMessage()), e.index < 0 ? e.offset : window.offset(e.index));
  }

  private String describe(String what, long offset) throws IOException {
    String line = offset < 0 ? "" : ", line " + SignedBytes.find(source, offset).line();
    return source.name() + line + ": " + what + (what.endsWith(";") ? "" : ".");
  }
}
