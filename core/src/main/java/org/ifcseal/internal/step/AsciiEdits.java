package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.io.Source;

/** Finds the edits that make a STEP file plain ASCII without changing its model. */
public final class AsciiEdits {
  private final Window window;
  private final Strings strings = new Strings();
  private final List<ByteEdit> edits = new ArrayList<>();

  private AsciiEdits(Window window) {
    this.window = window;
  }

  /** Strings are escaped, a byte-order mark is dropped, and other bytes in comments become '?'. */
  public static List<ByteEdit> of(Source source, Consumer<Finding> warnings) throws IOException {
    try (InputStream in = new SignedBytes(source.open())) {
      AsciiEdits found = new AsciiEdits(new Window(in));
      found.scan();
      if (found.strings.guessedEncoding()) {
        warnings.accept(StepReader.ENCODING_GUESSED);
      }
      return found.edits;
    } catch (SyntaxException e) {
      throw new IfcSealException(source.name() + ": " + e.getMessage() + ".", e);
    }
  }

  private void scan() throws IOException, SyntaxException {
    if (window.startsWith(StepReader.BYTE_ORDER_MARK)) {
      edits.add(new ByteEdit(0, StepReader.BYTE_ORDER_MARK.length(), ""));
    }
    while (window.position < window.limit || window.more()) {
      byte c = window.bytes[window.position];
      if (c == '\'') {
        string();
      } else if (c == '/' && window.startsWith("/*")) {
        comment();
      } else {
        window.position++;
      }
    }
  }

  private void string() throws IOException, SyntaxException {
    int close;
    do {
      close = Strings.end(window.bytes, window.position + 1, window.limit);
    } while (close == Strings.OPEN && window.more());
    if (close == Strings.OPEN) {
      window.position = window.limit; // the reader names this fault
      return;
    }
    boolean plain = true;
    for (int at = window.position; at < close; at++) {
      plain &=
          window.bytes[at] > 0
              && (window.bytes[at] != '/' || Trailer.afterOpening(window.bytes, at, close) < 0);
    }
    if (!plain) {
      Bytes text = new Bytes();
      strings.decode(window.bytes, window.position + 1, close, text);
      StringBuilder escaped = new StringBuilder();
      StepWriter.value(new Value.Text(new String(text.toArray(), UTF_8)), escaped);
      edits.add(
          new ByteEdit(
              window.offset(window.position), window.offset(close + 1), escaped.toString()));
    }
    window.position = close + 1;
  }

  private void comment() throws IOException, SyntaxException {
    int close = window.commentEnd();
    int end = close < 0 ? window.limit : close;
    for (int at = window.position; at < end; at++) {
      if (window.bytes[at] < 0) {
        edits.add(new ByteEdit(window.offset(at), window.offset(at + 1), "?"));
      }
    }
    window.position = end;
  }
}
