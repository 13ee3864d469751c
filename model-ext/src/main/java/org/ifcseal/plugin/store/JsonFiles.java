package org.ifcseal.plugin.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.TextFiles;
import org.ifcseal.internal.text.JsonText;

/** Small JSON files that only the server writes. Each has the member {@code format}. */
final class JsonFiles {
  private JsonFiles() {}

  static <T> T read(Path file, Class<T> type, int format) throws IfcSealException {
    try {
      JsonObject json = new Gson().fromJson(TextFiles.read(file), JsonObject.class);
      if (json == null || !new JsonPrimitive(format).equals(json.get("format"))) {
        throw new JsonParseException("not format " + format);
      }
      return new Gson().fromJson(json, type);
    } catch (JsonParseException e) {
      throw new IfcSealException(file + " is damaged, or from a later IfcSeal.", e);
    }
  }

  static <T> List<T> readAll(Path folder, Class<T> type, int format) throws IOException {
    List<T> all = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "[!.]*.json")) {
      for (Path file : files) {
        all.add(read(file, type, format));
      }
    }
    return all;
  }

  static void write(Path file, Object value) throws IfcSealException {
    AtomicFile.write(file, JsonText.print(new Gson().toJsonTree(value)).getBytes(US_ASCII));
  }
}
