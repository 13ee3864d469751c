package org.ifcseal.internal.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * A stream whose next part is made on a second thread while this one is read. It does not close its
 * source.
 */
public final class ReadAhead extends InputStream {
  private static final int PART = 1 << 19;

  private final InputStream source;
  private ByteArrayInputStream part = new ByteArrayInputStream(new byte[0]);
  private @Nullable Background<byte[], IOException> next;

  public ReadAhead(InputStream source) {
    this.source = source;
    next = Background.start(() -> source.readNBytes(PART));
  }

  @Override
  public int read(byte[] buffer, int from, int length) throws IOException {
    return length == 0 ? 0 : part().read(buffer, from, length);
  }

  @Override
  public int read() throws IOException {
    return part().read();
  }

  private InputStream part() throws IOException {
    if (part.available() == 0 && next != null) {
      byte[] bytes = next.join();
      part = new ByteArrayInputStream(bytes);
      next = bytes.length < PART ? null : Background.start(() -> source.readNBytes(PART));
    }
    return part;
  }
}
