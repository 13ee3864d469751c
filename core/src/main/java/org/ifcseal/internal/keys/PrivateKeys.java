package org.ifcseal.internal.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Base64;
import java.util.regex.Pattern;

/**
 * Recognises a private key that someone sends by mistake, before anything stores it. The page's
 * {@code keys.js} does the same before it sends.
 */
public final class PrivateKeys {
  private static final int MAX_KEY_FILE_BYTES = 1 << 20;
  private static final int MODEL_START_BYTES = 32;

  /** PEM of any kind, OpenSSH, PGP and PuTTY. */
  private static final Pattern TEXT =
      Pattern.compile("BEGIN [A-Z0-9 ]{0,40}(PRIVATE KEY|PKCS12)|PuTTY-User-Key-File");

  private static final String SEQUENCE = "\\x30(?:[\\x00-\\x80]|\\x81.|\\x82..|\\x83...)";

  /** How a binary key starts. No certificate or signature starts with a version number. */
  private static final Pattern BINARY =
      Pattern.compile(
          String.join(
              "|",
              SEQUENCE + "\\x02\\x01[\\x00\\x01\\x03]", // PKCS#1, #8 and #12, SEC 1
              SEQUENCE
                  + SEQUENCE
                  + "\\x06.\\x2a\\x86\\x48\\x86\\xf7\\x0d\\x01[\\x05\\x0c]", // encrypted
              "\\xfe\\xed\\xfe\\xed|\\xce\\xce\\xce\\xce", // Java's key stores
              "\\x1e\\xf1\\xb5\\xb0"), // Microsoft's PVK
          Pattern.DOTALL);

  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{64}");
  private static final Pattern JSON_WEB_KEY =
      Pattern.compile("\\s*\\{(?=.*\"kty\"\\s*:)(?=.*\"d\"\\s*:)", Pattern.DOTALL);

  private PrivateKeys() {}

  /** An upload holds a private key. */
  public static final class Found extends IOException {
    private static final long serialVersionUID = 1L;

    Found() {
      super(
          "This file holds a private key, or is a key store. The server has not kept it. Keys stay"
              + " on your own computer: choose a file that holds only the certificate, the IDS or"
              + " the model.");
    }
  }

  /** Refuses bytes that hold a key. */
  public static void refuse(byte[] bytes) throws Found {
    if (!startsAsModel(bytes) && holdsKey(bytes)) {
      throw new Found();
    }
  }

  /** Refuses a stream that starts as a key file, and otherwise returns all of it. */
  public static InputStream refuse(InputStream upload) throws IOException {
    PushbackInputStream in = new PushbackInputStream(upload, MAX_KEY_FILE_BYTES);
    if (!startsAsModel(peek(in, MODEL_START_BYTES))) {
      refuse(peek(in, MAX_KEY_FILE_BYTES));
    }
    return in;
  }

  private static byte[] peek(PushbackInputStream in, int count) throws IOException {
    byte[] head = in.readNBytes(count);
    in.unread(head);
    return head;
  }

  private static boolean startsAsModel(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, MODEL_START_BYTES), ISO_8859_1)
        .contains("ISO-10303");
  }

  private static boolean holdsKey(byte[] bytes) {
    String raw = new String(bytes, ISO_8859_1);
    // Without its zeros and its byte order mark, UTF-16 reads as ASCII.
    String text = raw.replace("\0", "").replaceFirst("^[\\x80-\\xff]{2,3}", "");
    String start = text.substring(0, Math.min(text.length(), 256)).replaceAll("\\s", "");
    return TEXT.matcher(text).find()
        || BINARY.matcher(raw).lookingAt()
        || JSON_WEB_KEY.matcher(text).lookingAt()
        || (BASE64.matcher(start).lookingAt()
            && BINARY
                .matcher(new String(Base64.getDecoder().decode(start.substring(0, 64)), ISO_8859_1))
                .lookingAt());
  }
}
