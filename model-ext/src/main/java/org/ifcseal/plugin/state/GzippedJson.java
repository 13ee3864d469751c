package org.ifcseal.plugin.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.zip.GZIPInputStream;

/** Values that are stored as gzipped JSON. */
public final class GzippedJson {
  private static final int BUFFER = 1 << 16;

  private GzippedJson() {}

  public static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out = new BufferedWriter(new OutputStreamWriter(new QuickGzip(bytes), UTF_8))) {
      new Gson().toJson(value, out);
    }
    return bytes.toByteArray();
  }

  public static <T> T read(byte[] bytes, Class<T> type) throws IOException {
    try (Reader in =
        new InputStreamReader(
            new GZIPInputStream(new ByteArrayInputStream(bytes), BUFFER), UTF_8)) {
      return new Gson().fromJson(in, type);
    }
  }
}
