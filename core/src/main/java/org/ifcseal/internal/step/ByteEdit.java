package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.io.Source;

/**
 * A change to a STEP file, in offsets that count signed bytes.
 *
 * @param from the first byte to replace
 * @param to the first byte to keep after it
 */
public record ByteEdit(long from, long to, String replacement) {

  /** Copies a file with some edits, which are in order. Line breaks outside them stay. */
  public static void apply(Source source, List<ByteEdit> edits, OutputStream target)
      throws IOException {
    Iterator<ByteEdit> rest = edits.iterator();
    ByteEdit edit = rest.hasNext() ? rest.next() : null;
    Bytes out = new Bytes();
    byte[] buffer = new byte[1 << 16];
    long offset = 0;
    try (InputStream in = source.open()) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        for (int i = 0; i < read; i++) {
          boolean signed = SignedBytes.isSigned(buffer[i]);
          while (edit != null && offset >= edit.to && (signed || edit.from < edit.to)) {
            out.add(edit.replacement.getBytes(US_ASCII));
            edit = rest.hasNext() ? rest.next() : null;
          }
          if (edit == null || offset < edit.from || (offset == edit.from && !signed)) {
            out.add(buffer[i]);
          }
          offset += signed ? 1 : 0;
        }
        target.write(out.array(), 0, out.size());
        out.truncate(0);
      }
    }
    if (edit != null) {
      target.write(edit.replacement.getBytes(US_ASCII));
    }
  }
}
