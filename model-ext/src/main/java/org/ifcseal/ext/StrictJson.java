package org.ifcseal.ext;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.io.FileErrors;
import org.ifcseal.io.TextFiles;

/** Reads the JSON that administrators edit. A repeated name is an error, not a silent choice. */
final class StrictJson {
  private StrictJson() {}

  /** The members of a file that holds one object. */
  static JsonObject read(Path file) throws IfcSealException {
    try (JsonReader reader = new JsonReader(new StringReader(TextFiles.read(file)))) {
      reader.setStrictness(Strictness.STRICT);
      JsonObject members = new JsonObject();
      try {
        reader.beginObject();
        while (reader.hasNext()) {
          String name = reader.nextName();
          if (members.has(name)) {
            throw new IfcSealException(file + " gives \"" + name + "\" twice.");
          }
          members.add(name, JsonParser.parseReader(reader));
        }
        reader.endObject();
        if (reader.peek() != JsonToken.END_DOCUMENT) {
          throw new MalformedJsonException("more follows");
        }
      } catch (MalformedJsonException
          | EOFException
          | JsonParseException
          | IllegalStateException e) {
        String place = reader.toString().replaceFirst(".*( at line \\d+).*", "$1");
        throw new IfcSealException(file + " is not a JSON object; the fault is" + place + ".", e);
      }
      return members;
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }
}
