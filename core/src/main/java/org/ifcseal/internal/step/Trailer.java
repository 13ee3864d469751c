package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what follows {@code END-ISO-10303-21;}: the signature blocks, and anything else. */
final class Trailer {
  private static final Pattern OPENING =
      Pattern.compile("/\\* *SIGNATURE *;", Pattern.CASE_INSENSITIVE);
  private static final Pattern CLOSING =
      Pattern.compile("ENDSEC *; *\\*/", Pattern.CASE_INSENSITIVE);
  private static final Pattern ARMOUR = Pattern.compile("-----(BEGIN|END) (PKCS7|CMS)-----");
  private static final String SECTION_END = "ENDSEC;";
  private static final int MARKS = 200;

  private final Window window;
  private final SignedContent exchange;
  private final Block.Series blocks = new Block.Series();
  private long strayText = -1;

  private Trailer(Window window) {
    this.window = window;
    exchange = window.content();
  }

  static Trailer read(Window window) throws IOException, SyntaxException {
    Trailer trailer = new Trailer(window);
    while (window.position < window.limit || window.more()) {
      trailer.next();
    }
    return trailer;
  }

  /** The index after the opening mark of a block at an index, or -1 if there is none. */
  static int afterOpening(byte[] bytes, int at, int limit) {
    Matcher mark = OPENING.matcher(new String(bytes, at, Math.min(MARKS, limit - at), ISO_8859_1));
    return mark.lookingAt() ? at + mark.end() : -1;
  }

  List<Block> blocks() {
    return blocks.all();
  }

  /** The offset of text that is no comment and stands before the first block, or -1. */
  long strayText() {
    return strayText;
  }

  private void next() throws IOException, SyntaxException {
    if (window.bytes[window.position] == ' ') {
      blocks.gap(Block.Gap.SPACES);
      window.position++;
    } else if (window.startsWith("/*")) {
      comment();
    } else if (window.startsWith("SIGNATURE")) {
      section();
    } else if (window.startsWith("TRACE:")) { // a signature of NIST's that is written as records
      int end = window.after(SECTION_END);
      blocks.add(Block.Form.OTHER, null, window.content());
      window.position = end < 0 ? window.limit : end;
    } else {
      noteText();
      window.position++;
    }
  }

  private void comment() throws IOException, SyntaxException {
    int close = window.commentEnd();
    int end = close < 0 ? window.limit : close;
    int from = afterOpening(window.bytes, window.position, end);
    if (from >= 0) {
      int tail = Math.max(from, end - MARKS);
      Matcher mark = CLOSING.matcher(new String(window.bytes, tail, end - tail, ISO_8859_1));
      add(
          mark.find()
              ? new String(window.bytes, from, tail + mark.start() - from, ISO_8859_1)
              : null);
    } else if (close < 0) {
      noteText(); // it would swallow the next block
    } else {
      blocks.gap(Block.Gap.TEXT);
    }
    window.position = end;
  }

  /** The signature section of ISO 10303-21:2016, whose semicolon after SIGNATURE some leave out. */
  private void section() throws IOException, SyntaxException {
    int end = window.after(SECTION_END);
    if (end < 0) {
      add(null);
      window.position = window.limit;
      return;
    }
    int from = window.position + "SIGNATURE".length();
    int length = Math.max(0, end - SECTION_END.length() - from);
    String payload = new String(window.bytes, from, length, ISO_8859_1).replaceFirst("^ *;", "");
    if (payload.stripLeading().startsWith("-----BEGIN PKCS7-----")) {
      blocks.add(Block.Form.NIST, ARMOUR.matcher(payload).replaceAll(""), exchange);
    } else {
      add(payload);
    }
    window.position = end;
  }

  private void add(@Nullable String payload) throws SyntaxException {
    boolean other = payload != null && (payload.contains("(") || payload.contains("-----BEGIN"));
    blocks.add(other ? Block.Form.OTHER : Block.Form.STANDARD, payload, window.content());
  }

  private void noteText() {
    if (blocks.isEmpty() && strayText < 0) {
      strayText = window.offset(window.position);
    }
    blocks.gap(Block.Gap.TEXT);
  }
}
