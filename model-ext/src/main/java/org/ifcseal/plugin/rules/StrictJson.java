package org.ifcseal.plugin.rules;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.text.JsonText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A JSON object that an administrator wrote. A repeated, unknown or mistyped member is an error,
 * never a silent choice.
 */
public final class StrictJson {
  private static final Logger LOG = LoggerFactory.getLogger(StrictJson.class);
  private static final int MAX_LEVELS = 8;

  private final JsonObject members;
  private final String source;

  private StrictJson(JsonObject members, String source) {
    this.members = members;
    this.source = source;
  }

  static StrictJson read(Path file) throws IfcSealException {
    return parse(new TextDecoder(null, "Save it as UTF-8.", LOG::warn).read(file), file.toString());
  }

  /** Parses one object. Messages call it by its source. */
  public static StrictJson parse(String text, String source) throws IfcSealException {
    JsonReader reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    reader.setNestingLimit(MAX_LEVELS);
    try {
      JsonObject members = value(reader, source).getAsJsonObject();
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new MalformedJsonException("more follows");
      }
      return new StrictJson(members, source);
    } catch (IfcSealException e) {
      throw e;
    } catch (IOException | JsonParseException | IllegalStateException e) {
      throw JsonText.notAnObject(reader, source, e);
    }
  }

  private static JsonElement value(JsonReader reader, String source) throws IOException {
    if (reader.peek() == JsonToken.BEGIN_OBJECT) {
      JsonObject object = new JsonObject();
      reader.beginObject();
      while (reader.hasNext()) {
        String name = reader.nextName();
        if (object.has(name)) {
          throw new IfcSealException(source + " gives \"" + name + "\" twice.");
        }
        object.add(name, value(reader, source));
      }
      reader.endObject();
      return object;
    } else if (reader.peek() == JsonToken.BEGIN_ARRAY) {
      JsonArray array = new JsonArray();
      reader.beginArray();
      while (reader.hasNext()) {
        array.add(value(reader, source));
      }
      reader.endArray();
      return array;
    }
    return JsonParser.parseReader(reader);
  }

  void format(int format) throws IfcSealException {
    if (!new JsonPrimitive(format).equals(members.remove("format"))) {
      throw fault("must have \"format\": " + format);
    }
  }

  public String text(String name) throws IfcSealException {
    if (members.remove(name) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw fault("must set \"" + name + "\" to a text");
  }

  public boolean has(String name) {
    return members.has(name);
  }

  /** False if it is absent. */
  public boolean flag(String name) throws IfcSealException {
    JsonElement value = members.remove(name);
    if (value == null || (value instanceof JsonPrimitive flag && flag.isBoolean())) {
      return value != null && value.getAsBoolean();
    }
    throw fault("must set \"" + name + "\" to true or false");
  }

  /** The constant whose {@code toString} a member gives. */
  public <E extends Enum<E>> E choice(String name, E[] choices) throws IfcSealException {
    JsonElement value = members.remove(name);
    for (E choice : choices) {
      if (new JsonPrimitive(choice.toString()).equals(value)) {
        return choice;
      }
    }
    throw fault(
        "must set \""
            + name
            + "\" to "
            + Arrays.stream(choices).map(each -> "\"" + each + "\"").collect(joining(" or ")));
  }

  public List<String> texts(String name) throws IfcSealException {
    return list(name, "texts", each -> each instanceof JsonPrimitive text && text.isString())
        .stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  public List<StrictJson> objects(String name) throws IfcSealException {
    return list(name, "objects", JsonElement::isJsonObject).stream()
        .map(each -> new StrictJson(each.getAsJsonObject(), source))
        .toList();
  }

  /** Empty if it is absent. */
  private List<JsonElement> list(String name, String kind, Predicate<JsonElement> fits)
      throws IfcSealException {
    JsonElement value = members.remove(name);
    if (value == null) {
      return List.of();
    }
    if (value instanceof JsonArray array && array.asList().stream().allMatch(fits)) {
      return array.asList();
    }
    throw fault("must set \"" + name + "\" to a list of " + kind);
  }

  /** Refuses any member that was not read. */
  public void finish() throws IfcSealException {
    if (!members.isEmpty()) {
      throw fault("has the unknown setting \"" + members.keySet().iterator().next() + "\"");
    }
  }

  IfcSealException fault(String what) {
    return new IfcSealException(source + " " + what + (what.matches("(?s).*[.?]") ? "" : "."));
  }
}
