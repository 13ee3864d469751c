package org.ifcseal.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.Source;

/** Text in another character set, as a stream of UTF-8. Bytes that do not fit it are an error. */
final class Transcoding extends InputStream {
  private final String name;
  private final Charset charset;
  private final Reader reader;
  private final char[] chars = new char[1 << 14];
  private ByteBuffer pending = ByteBuffer.allocate(0);

  private Transcoding(Source source, Charset charset) throws IOException {
    this.name = source.name();
    this.charset = charset;
    this.reader = new InputStreamReader(source.open(), charset.newDecoder());
  }

  static Source of(Source source, Charset charset) {
    return new Source(source.name(), () -> new Transcoding(source, charset));
  }

  static boolean isUtf8(Source source) throws IOException {
    try (Reader text = new InputStreamReader(source.open(), UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  @Override
  public int read(byte[] buffer, int from, int length) throws IOException {
    if (!pending.hasRemaining() && !fill()) {
      return -1;
    }
    int count = Math.min(length, pending.remaining());
    pending.get(buffer, from, count);
    return count;
  }

  @Override
  public int read() throws IOException {
    return pending.hasRemaining() || fill() ? pending.get() & 0xFF : -1;
  }

  private boolean fill() throws IOException {
    try {
      int count = reader.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return false;
      } else if (Character.isHighSurrogate(chars[count - 1])) {
        chars[count++] = (char) reader.read();
      }
      pending = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
      return true;
    } catch (CharacterCodingException e) {
      throw new IfcSealException(name + " is not valid " + charset.name() + " text.", e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
