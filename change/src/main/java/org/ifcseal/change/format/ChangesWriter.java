package org.ifcseal.change.format;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ifcseal.internal.step.Value;

/** Writes the content of a change record as JSON. What is empty is left out. */
public final class ChangesWriter {
  private ChangesWriter() {}

  public static JsonObject json(Changes changes) {
    if (changes instanceof Changes.Replacement both) {
      return only(
          JsonKeys.REPLACE, pair(new JsonPrimitive(both.old()), new JsonPrimitive(both.now())));
    }
    ChangeTables tables = (ChangeTables) changes;
    JsonObject json = new JsonObject();
    put(json, JsonKeys.MODIFY, table(tables.modify(), ChangesWriter::patch));
    put(json, JsonKeys.SHARED, table(tables.shared(), ChangesWriter::patch));
    put(json, JsonKeys.COPY, table(tables.copy(), ChangesWriter::patch));
    put(json, JsonKeys.INSERT, table(tables.insert(), ChangesWriter::definition));
    put(json, JsonKeys.DELETE, table(tables.delete(), ChangesWriter::definition));
    put(json, JsonKeys.LOOSE, members(tables.loose()));
    put(json, JsonKeys.STANDING, members(tables.standing()));
    return json;
  }

  /** A value as its file spells it. */
  public static String text(StatedValue value) {
    return value(value).toString();
  }

  private static JsonElement patch(Patch patch) {
    if (patch instanceof Patch.Swap swap) {
      return pair(value(swap.old()), value(swap.now()));
    } else if (patch instanceof Patch.Parts parts) {
      JsonObject json = table(parts.slots(), ChangesWriter::patch);
      put(json, JsonKeys.LINKS, members(parts.links()));
      return json;
    } else if (patch instanceof Patch.Splice splice) {
      JsonObject json = new JsonObject();
      put(json, JsonKeys.DELETE, splice.deleted());
      put(json, JsonKeys.INSERT, splice.inserted());
      json.addProperty(JsonKeys.AT, splice.at());
      return json;
    }
    return members((Patch.Members) patch);
  }

  private static JsonObject members(Patch.Members members) {
    JsonObject json = table(members.edited(), ChangesWriter::patch);
    put(json, JsonKeys.DELETE, members.deleted());
    put(json, JsonKeys.INSERT, members.inserted());
    return json;
  }

  private static JsonObject definition(Definition definition) {
    JsonObject json = new JsonObject();
    if (definition.count() != null) {
      json.addProperty(JsonKeys.COUNT, definition.count());
    }
    if (definition.holder() != null) {
      json.addProperty(JsonKeys.HOLDER, definition.holder().toString());
    }
    definition.attributes().forEach((slot, value) -> json.add(slot.toString(), value(value)));
    put(json, JsonKeys.LINKS, definition.links());
    return json;
  }

  private static JsonElement value(StatedValue value) {
    if (value instanceof StatedValue.Plain plain) {
      return plain(plain.value());
    } else if (value instanceof StatedValue.Numeric number) {
      return new JsonPrimitive(number.amount());
    } else if (value instanceof StatedValue.Items list) {
      return list(list.items());
    } else if (value instanceof StatedValue.Typed typed) {
      return typed.items().size() == 1
          ? only(typed.type(), value(typed.items().get(0)))
          : only(typed.type() + JsonKeys.PARAMETERS, list(typed.items()));
    } else if (value instanceof StatedValue.ObjectRef object) {
      return only(JsonKeys.OBJECT, new JsonPrimitive(object.key()));
    } else if (value instanceof StatedValue.RecordRef record) {
      JsonObject json = only(JsonKeys.REF, new JsonPrimitive(record.name().toString()));
      if (record.rank() > 0) {
        json.addProperty(JsonKeys.RANK, record.rank());
      }
      return json;
    }
    return only(JsonKeys.REF, JsonNull.INSTANCE);
  }

  private static JsonElement plain(Value value) {
    if (value instanceof Value.Text text) {
      return new JsonPrimitive(text.value());
    } else if (value instanceof Value.Enumeration enumeration) {
      return only(JsonKeys.ENUM, new JsonPrimitive(enumeration.name()));
    } else if (value instanceof Value.Binary binary) {
      return only(JsonKeys.BINARY, new JsonPrimitive(binary.digits()));
    }
    return value instanceof Value.Literal literal
        ? only(JsonKeys.LITERAL, new JsonPrimitive(literal.text()))
        : JsonNull.INSTANCE;
  }

  private static <V> JsonObject table(Map<?, V> entries, Function<V, JsonElement> spelling) {
    JsonObject json = new JsonObject();
    entries.forEach((key, entry) -> json.add(key.toString(), spelling.apply(entry)));
    return json;
  }

  private static JsonArray list(List<StatedValue> values) {
    JsonArray array = new JsonArray(values.size());
    values.forEach(value -> array.add(value(value)));
    return array;
  }

  private static JsonArray pair(JsonElement old, JsonElement now) {
    JsonArray pair = new JsonArray(2);
    pair.add(old);
    pair.add(now);
    return pair;
  }

  private static JsonObject only(String key, JsonElement value) {
    JsonObject json = new JsonObject();
    json.add(key, value);
    return json;
  }

  private static void put(JsonObject json, String key, JsonObject table) {
    if (!table.isEmpty()) {
      json.add(key, table);
    }
  }

  private static void put(JsonObject json, String key, List<StatedValue> values) {
    if (!values.isEmpty()) {
      json.add(key, list(values));
    }
  }
}
