package org.ifcseal.internal.verify;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.SignedBytes;
import org.ifcseal.internal.step.SignedContent;

/**
 * What a signature in NIST's form signs: the SHA-256 of the stored bytes, line ends included, up to
 * {@code END-ISO-10303-21;}.
 */
final class NistDigest {
  private NistDigest() {}

  /**
   * The possible contents. Line ends mean nothing in STEP and are often converted on the way, so
   * they are tried as stored, as CRLF and as LF.
   */
  static List<byte[]> contents(Document document, SignedContent exchange) throws IOException {
    Sha256 control = new Sha256();
    Sha256 stored = new Sha256();
    Sha256 crlf = new Sha256();
    Sha256 lf = new Sha256();
    try (InputStream in = new BufferedInputStream(document.stored().open())) {
      long left = exchange.length();
      for (int c = in.read(); c >= 0 && left > 0; c = in.read()) {
        stored.update((byte) c);
        if (c == '\n') {
          crlf.update((byte) '\r');
        }
        if (c != '\r') {
          crlf.update((byte) c);
          lf.update((byte) c);
        }
        if (SignedBytes.isSigned((byte) c)) {
          control.update((byte) c);
          left--;
        }
      }
    }
    ContentDigests.requireUnchanged(document, exchange, control);
    return List.of(stored.digest(), crlf.digest(), lf.digest());
  }
}
