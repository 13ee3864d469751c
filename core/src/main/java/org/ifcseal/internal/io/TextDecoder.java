package org.ifcseal.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ifcseal.IfcSealException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text whose every letter counts. Unicode is read as such. Other text is read in the
 * encoding that was named, or else as Windows-1252 with a warning, if it looks like that.
 *
 * @param named the encoding of text that is not Unicode; null if nobody has said
 * @param remedy a sentence on how to name an encoding
 * @param warn is told of each guess
 */
public record TextDecoder(@Nullable Charset named, String remedy, Consumer<String> warn) {
  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Western words have few accents in a row; words of other scripts have nothing else. */
  private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\p{L}&&[^\\x00-\\x7F]]{4}|\uFFFD");

  private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";

  public String read(Path file) throws IfcSealException {
    return decode(FileErrors.readSmall(file), file.toString());
  }

  /** Decodes a file's bytes, which messages call by a name. They never quote the text. */
  public String decode(byte[] bytes, String name) throws IfcSealException {
    Charset wide = TextFiles.utf16(bytes);
    Decoded unicode = Decoded.of(bytes, wide == null ? UTF_8 : wide);
    if (unicode.whole()) {
      return unicode.text().startsWith("\uFEFF") ? unicode.text().substring(1) : unicode.text();
    } else if (wide != null || new String(bytes, ISO_8859_1).startsWith(UTF_8_MARK)) {
      throw unicode.fault(name, "Type that line's special characters again.");
    } else if (named != null) {
      // Windows programs say ISO-8859-1 for Windows-1252, which has letters in place of controls.
      Decoded told = Decoded.of(bytes, named.equals(ISO_8859_1) ? WINDOWS_1252 : named);
      if (!told.whole()) {
        throw told.fault(name, remedy);
      }
      return told.text();
    } else if (new String(bytes, UTF_8).chars().anyMatch(c -> c > 0x7F && c != 0xFFFD)) {
      throw unicode.fault(
          name,
          "Other parts of the file are, so type that line's special characters again. " + remedy);
    }
    String western = new String(bytes, WINDOWS_1252);
    if (OTHER_SCRIPT.matcher(western).find()) {
      throw unicode.fault(name, "The file does not look like Windows-1252 either. " + remedy);
    }
    warn.accept(name + " is not UTF-8, and is read as Windows-1252, which is a guess. " + remedy);
    return western;
  }

  /** Text up to its end, or else up to the first bytes that do not fit an encoding. */
  private record Decoded(String text, boolean whole, Charset charset) {
    static Decoded of(byte[] bytes, Charset charset) {
      CharsetDecoder decoder = charset.newDecoder();
      CharBuffer text =
          CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
      boolean whole =
          decoder.decode(ByteBuffer.wrap(bytes), text, true).isUnderflow()
              && decoder.flush(text).isUnderflow();
      return new Decoded(text.flip().toString(), whole, charset);
    }

    IfcSealException fault(String name, String advice) {
      return new IfcSealException(
          name
              + ", line "
              + (text + ".").lines().count()
              + ": a character is not valid "
              + charset.name()
              + ". "
              + advice);
    }
  }
}
