package org.ifcseal.internal.text;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import com.google.gson.stream.MalformedJsonException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Hex;

/** Reads JSON that comes from users' files, and prints JSON in ASCII. */
public final class JsonText {
  private JsonText() {}

  /** Parses one object, strictly. Messages call the text by a name. */
  public static JsonObject object(String text, String name) throws IfcSealException {
    JsonReader reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    try {
      if (JsonParser.parseReader(reader) instanceof JsonObject json
          && reader.peek() == JsonToken.END_DOCUMENT) {
        return json;
      }
      throw new MalformedJsonException("no object");
    } catch (IOException | JsonParseException e) {
      throw notAnObject(reader, name, e);
    }
  }

  /** The error for a text, with the line that a reader has got to. */
  public static IfcSealException notAnObject(JsonReader reader, String name, Exception cause) {
    return new IfcSealException(
        name
            + " is not a JSON object; the fault is"
            + reader.toString().replaceFirst("(?s).*?( at line \\d+).*", "$1")
            + ".",
        cause);
  }

  /** Prints JSON in ASCII, so that no console's code page can garble it or be driven by it. */
  public static String print(JsonElement json) {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent("  ");
      new Gson().getAdapter(JsonElement.class).write(writer, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ascii(text.toString());
  }

  /** Escapes every character of some JSON that is not ASCII. */
  public static String ascii(String json) {
    StringBuilder ascii = new StringBuilder();
    json.chars()
        .forEach(
            c -> {
              if (c < 0x7F) {
                ascii.append((char) c);
              } else {
                ascii.append("\\u").append(Hex.of(c, 4));
              }
            });
    return ascii.toString();
  }
}
