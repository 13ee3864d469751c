package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.ifcseal.internal.bytes.Bytes;

/**
 * The string syntax of ISO 10303-21: where a string ends, and what it says. A backslash that starts
 * no complete escape is an ordinary character.
 */
final class Strings {
  /** The string does not end within the bytes at hand. */
  static final int OPEN = -1;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final Bytes raw = new Bytes();
  private boolean guessed;

  /** Whether a string held raw bytes that are not UTF-8. */
  boolean guessedEncoding() {
    return guessed;
  }

  /** The index of the apostrophe that closes the string whose content starts at an index. */
  static int end(byte[] in, int from, int limit) {
    int at = from;
    while (at < limit) {
      if (in[at] == '\'') {
        if (at + 1 == limit) {
          return OPEN;
        } else if (in[at + 1] != '\'') {
          return at;
        }
        at += 2;
      } else if (in[at] != '\\') {
        at++;
      } else if (isPage(in, at, limit) && in[at + 3] == '\'') {
        at += 3;
        while (at < limit && in[at] == '\'') {
          at++;
        }
        int next = afterValue(in, at, limit);
        if (next == OPEN) {
          return OPEN;
        } else if (next == 1) {
          return at - 1;
        }
      } else {
        at += escapeLength(in, at, limit);
      }
    }
    return OPEN;
  }

  /**
   * Decides whether the apostrophes after {@code \S\} closed the string. The standard leaves that
   * apostrophe single, some exporters double it, and a Windows path may simply end in {@code \S\}.
   * They closed it if what follows reads as the rest of a record.
   *
   * @return 1 if they did, 0 if not, or {@link #OPEN}
   */
  private static int afterValue(byte[] in, int from, int limit) {
    byte last = 0;
    for (int at = from; at < limit; at++) {
      byte c = in[at];
      if (c == '/' && (at + 1 == limit || in[at + 1] == '*')) {
        return at + 1 == limit ? OPEN : 1;
      } else if (last == 0 && c != ' ' && c != ',' && c != ')') {
        return 0;
      } else if (c == '\'') {
        return last == ',' || last == '(' ? 1 : 0;
      } else if (c == ';') {
        return last == ')' ? 1 : 0;
      } else if (c != ' ') {
        last = c;
      }
    }
    return OPEN;
  }

  private static boolean isPage(byte[] in, int at, int limit) {
    return at + 3 < limit && in[at + 1] == 'S' && in[at + 2] == '\\' && in[at + 3] > 0;
  }

  /** The length of the escape at a backslash; 1 if there is none. */
  private static int escapeLength(byte[] in, int at, int limit) {
    if (at + 1 < limit && in[at + 1] == '\\') {
      return 2;
    } else if (isPage(in, at, limit)) {
      return 4;
    } else if (at + 3 >= limit) {
      return 1;
    } else if (in[at + 1] == 'P' && in[at + 2] >= 'A' && in[at + 2] <= 'I') {
      return in[at + 3] == '\\' ? 4 : 1;
    } else if (in[at + 1] != 'X') {
      return 1;
    } else if (in[at + 2] == '\\') {
      return hex(in, at + 3, 2, limit) >= 0 ? 5 : 1;
    } else if (in[at + 3] == '\\' && (in[at + 2] == '2' || in[at + 2] == '4')) {
      return unicodeLength(in, at, limit);
    }
    return 1;
  }

  private static int unicodeLength(byte[] in, int start, int limit) {
    int digits = in[start + 2] == '2' ? 4 : 8;
    int at = start + 4;
    boolean wantsLow = false;
    for (; hex(in, at, digits, limit) >= 0; at += digits) {
      long unit = hex(in, at, digits, limit);
      boolean low = unit >= 0xDC00 && unit <= 0xDFFF;
      if (unit > Character.MAX_CODE_POINT || low != wantsLow) {
        return 1;
      }
      wantsLow = unit >= 0xD800 && unit < 0xDC00;
    }
    boolean closed =
        at + 3 < limit
            && in[at] == '\\'
            && in[at + 1] == 'X'
            && in[at + 2] == '0'
            && in[at + 3] == '\\';
    return closed && !wantsLow ? at + 4 - start : 1;
  }

  private static long hex(byte[] in, int at, int digits, int limit) {
    if (at + digits > limit) {
      return -1;
    }
    long value = 0;
    for (int i = at; i < at + digits; i++) {
      if (Character.digit(in[i], 16) < 0) {
        return -1;
      }
      value = value << 4 | Character.digit(in[i], 16);
    }
    return value;
  }

  /** Adds the content between a string's apostrophes to {@code out}, as UTF-8. */
  void decode(byte[] in, int from, int end, Bytes out) {
    int plain = from;
    while (plain < end && in[plain] > 0 && in[plain] != '\\' && in[plain] != '\'') {
      plain++;
    }
    out.add(in, from, plain - from);
    if (plain < end) {
      out.add(decodeRest(in, plain, end).getBytes(UTF_8));
    }
  }

  private String decodeRest(byte[] in, int from, int end) {
    StringBuilder text = new StringBuilder();
    boolean utf8 = isUtf8(in, from, end);
    guessed |= !utf8;
    int page = 1;
    for (int at = from; at < end; ) {
      int length = in[at] == '\\' ? escapeLength(in, at, end) : 1;
      if (in[at] < 0) {
        at = appendRaw(in, at, end, utf8, text);
        continue;
      } else if (length <= 2) {
        text.append((char) in[at]);
      } else if (in[at + 1] == 'P') {
        page = in[at + 2] - 'A' + 1;
      } else if (in[at + 1] == 'S') {
        text.append(inCharset(in[at + 3] + 0x80, Charset.forName("ISO-8859-" + page)));
      } else if (in[at + 2] == '\\') {
        text.append((char) hex(in, at + 3, 2, end));
      } else {
        int digits = in[at + 2] == '2' ? 4 : 8;
        for (int unit = at + 4; unit < at + length - 4; unit += digits) {
          text.appendCodePoint((int) hex(in, unit, digits, end));
        }
      }
      at += length;
      if (in[at - 1] == '\'' && at < end && in[at] == '\'') {
        at++;
      }
    }
    return text.toString();
  }

  private int appendRaw(byte[] in, int from, int end, boolean utf8, StringBuilder text) {
    int at = from;
    for (raw.truncate(0); at < end && in[at] < 0; at++) {
      raw.add(in[at]);
    }
    if (utf8) {
      text.append(new String(raw.array(), 0, raw.size(), UTF_8));
    } else {
      for (int i = 0; i < raw.size(); i++) {
        text.append(inCharset(raw.array()[i] & 0xFF, WINDOWS_1252));
      }
    }
    return at;
  }

  /** A byte that the character set leaves undefined stands for itself, so none is lost. */
  private static char inCharset(int b, Charset charset) {
    char c = new String(new byte[] {(byte) b}, charset).charAt(0);
    return c == 0xFFFD ? (char) b : c;
  }

  private static boolean isUtf8(byte[] in, int from, int end) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(in, from, end - from));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** The first characters of some bytes as an editor shows them, to be quoted in a message. */
  static String quoted(byte[] in, int from, int limit, int characters) {
    int end = (int) Math.min(limit, from + 4L * characters);
    for (int left = 3; left > 0 && end < limit && (in[end] & 0xC0) == 0x80; left--) {
      end++; // to the end of a character of UTF-8
    }
    return new String(in, from, end - from, isUtf8(in, from, end) ? UTF_8 : WINDOWS_1252)
        .codePoints()
        .limit(characters)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
