package org.ifcseal.step;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ifcseal.io.Plain;
import org.jspecify.annotations.Nullable;

/** Reads what follows {@code END-ISO-10303-21;}: the signature blocks, and anything else. */
final class Trailer {
  private static final Pattern OPENING =
      Pattern.compile("/\\* *SIGNATURE *;", Pattern.CASE_INSENSITIVE);
  private static final Pattern CLOSING =
      Pattern.compile("ENDSEC *; *\\*/", Pattern.CASE_INSENSITIVE);
  private static final int MARKS = 200;

  private final Window window;
  private final List<Block> blocks = new ArrayList<>();
  private long strayText = -1;

  private Trailer(Window window) {
    this.window = window;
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
    return List.copyOf(blocks);
  }

  /** The offset of text that is no comment and stands before the first block, or -1. */
  long strayText() {
    return strayText;
  }

  private void next() throws IOException, SyntaxException {
    if (window.bytes[window.position] == ' ') {
      noteGap(Block.Gap.SPACES);
      window.position++;
    } else if (window.startsWith("/*")) {
      comment();
    } else {
      noteText();
      window.position++;
    }
  }

  private void comment() throws IOException, SyntaxException {
    int close = window.commentEnd();
    int end = close < 0 ? window.limit : close;
    int payload = afterOpening(window.bytes, window.position, end);
    if (payload >= 0) {
      add(payload(payload, end));
    } else if (close < 0) {
      noteText(); // it would swallow the next block
    } else {
      noteGap(Block.Gap.TEXT);
    }
    window.position = end;
  }

  private @Nullable String payload(int from, int end) {
    String text = new String(window.bytes, from, end - from, ISO_8859_1);
    Matcher mark = CLOSING.matcher(text).region(Math.max(0, text.length() - MARKS), text.length());
    return mark.find() ? text.substring(0, mark.start()) : null;
  }

  private void add(@Nullable String payload) throws SyntaxException {
    if (blocks.size() == Block.MOST) {
      throw new SyntaxException(
          "there are more than " + Plain.count(Block.MOST, "signature block"), window.position);
    }
    blocks.add(new Block(payload, window.content(), Block.Gap.NOTHING));
  }

  private void noteText() {
    if (blocks.isEmpty() && strayText < 0) {
      strayText = window.offset(window.position);
    }
    noteGap(Block.Gap.TEXT);
  }

  private void noteGap(Block.Gap gap) {
    if (!blocks.isEmpty()) {
      int last = blocks.size() - 1;
      blocks.set(last, blocks.get(last).followedBy(gap));
    }
  }
}
