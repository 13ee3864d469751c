package org.ifcseal.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.jspecify.annotations.Nullable;

/**
 * Reads small files in which only ASCII has a meaning, such as PEM or a list of GlobalIds, however
 * an editor saved them. Other text needs a {@link TextDecoder}.
 */
public final class TextFiles {
  private TextFiles() {}

  public static String read(Path file) throws IfcSealException {
    return decode(FileErrors.readSmall(file));
  }

  /** Decodes UTF-8 or UTF-16, with or without a byte-order mark; anything else as Windows-1252. */
  public static String decode(byte[] bytes) {
    Charset wide = utf16(bytes);
    String text;
    try {
      text =
          wide != null
              ? new String(bytes, wide)
              : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, TextDecoder.WINDOWS_1252);
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** The kind of UTF-16 that a file's first bytes show, or null. */
  public static @Nullable Charset utf16(byte[] start) {
    if (start.length < 4) {
      return null;
    }
    int mark = (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
    if (mark == 0xFFFE || (start[0] > 0 && start[1] == 0 && start[2] > 0 && start[3] == 0)) {
      return UTF_16LE;
    } else if (mark == 0xFEFF || (start[0] == 0 && start[1] > 0 && start[2] == 0 && start[3] > 0)) {
      return UTF_16BE;
    }
    return null;
  }
}
