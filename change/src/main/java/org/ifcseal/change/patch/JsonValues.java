package org.ifcseal.change.patch;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ifcseal.change.snapshot.Names;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** Attribute values as a change record spells them. */
public final class JsonValues {
  private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
  private static final Pattern WORD = Pattern.compile("[!A-Z0-9_-]*");
  private static final Pattern LITERAL = Pattern.compile("[A-Z0-9#.+-]+");

  private JsonValues() {}

  static JsonElement write(Snapshot side, Value value) {
    if (value instanceof Value.Reference) {
      int target = side.records.target(value);
      if (target == Records.NONE) {
        return of(Names.REF, JsonNull.INSTANCE);
      }
      return side.model.isObject(target)
          ? of(Names.OBJECT, side.key(target))
          : of(Names.REF, side.name(target));
    } else if (value instanceof Value.Real real) {
      return new JsonPrimitive(real.value());
    } else if (value instanceof Value.Whole whole) {
      return new JsonPrimitive(whole.value());
    } else if (value instanceof Value.Text text) {
      return new JsonPrimitive(text.value());
    } else if (value instanceof Value.Aggregate aggregate) {
      return write(side, aggregate.items());
    } else if (value instanceof Value.Typed typed) {
      return typed.items().size() == 1
          ? of(typed.type(), write(side, typed.items().get(0)))
          : of(typed.type() + "()", write(side, typed.items()));
    } else if (value instanceof Value.Enumeration enumeration) {
      return of("enum", enumeration.name());
    } else if (value instanceof Value.Binary binary) {
      return of("binary", binary.digits());
    }
    return value instanceof Value.Literal literal
        ? of("literal", literal.text())
        : JsonNull.INSTANCE;
  }

  static JsonArray write(Snapshot side, List<Value> values) {
    JsonArray array = new JsonArray(values.size());
    values.forEach(value -> array.add(write(side, value)));
    return array;
  }

  /** A held link: the name of its view, and the holder's place in it if that counts. */
  static JsonObject link(Snapshot side, int view, int rank) {
    JsonObject json = of(Names.REF, side.name(view));
    if (rank > 0) {
      json.addProperty(Names.RANK, rank);
    }
    return json;
  }

  static JsonObject of(String name, String text) {
    return of(name, new JsonPrimitive(text));
  }

  static JsonObject of(String name, JsonElement value) {
    JsonObject json = new JsonObject();
    json.add(name, value);
    return json;
  }

  /** A member that holds an object; empty if it is absent. */
  public static JsonObject table(JsonObject json, String name) {
    return json.has(name) ? object(json.get(name)) : new JsonObject();
  }

  static List<JsonElement> list(JsonObject json, String name) {
    return json.has(name) ? array(json.get(name)).asList() : List.of();
  }

  static JsonObject object(@Nullable JsonElement json) {
    if (json instanceof JsonObject object) {
      return object;
    }
    throw unexpected(json, "an object");
  }

  private static JsonArray array(JsonElement json) {
    if (json instanceof JsonArray array) {
      return array;
    }
    throw unexpected(json, "a list");
  }

  static String text(@Nullable JsonElement json) {
    if (json instanceof JsonPrimitive text) {
      return text.getAsString();
    }
    throw unexpected(json, "text");
  }

  /** A position or a count, which is less than a limit. */
  static int index(String digits, int limit) {
    if (!INDEX.matcher(digits).matches() || Integer.parseInt(digits) >= limit) {
      throw new PatchMismatchException("'" + Display.cut(digits) + "' is no number below " + limit);
    }
    return Integer.parseInt(digits);
  }

  static PatchMismatchException unexpected(@Nullable JsonElement json, String expected) {
    return new PatchMismatchException(
        (json == null ? "nothing" : Display.cut(json.toString()))
            + " stands where "
            + expected
            + " must");
  }

  /** Reads a value. What could break out of its place in a STEP file is refused. */
  static Value read(JsonElement json, Function<JsonObject, Value> references) {
    if (json instanceof JsonPrimitive text && text.isString()) {
      return new Value.Text(text.getAsString());
    } else if (json instanceof JsonPrimitive number) {
      String digits = number.getAsString();
      try {
        return digits.chars().allMatch(c -> c == '-' || Character.isDigit(c))
            ? new Value.Whole(Long.parseLong(digits))
            : new Value.Real(Double.parseDouble(digits));
      } catch (NumberFormatException e) {
        throw new PatchMismatchException(Display.cut(digits) + " is no number of STEP", e);
      }
    } else if (json instanceof JsonArray array) {
      return new Value.Aggregate(
          array.asList().stream().map(item -> read(item, references)).toList());
    } else if (json.isJsonNull()) {
      return Value.Absent.UNSET;
    }
    Map.Entry<String, JsonElement> only =
        object(json).entrySet().stream().findFirst().orElseThrow(() -> unexpected(json, "a value"));
    String kind = only.getKey();
    return switch (kind) {
      case Names.REF, Names.OBJECT -> references.apply(json.getAsJsonObject());
      case "enum" -> new Value.Enumeration(word(text(only.getValue())));
      case "binary" -> new Value.Binary(word(text(only.getValue())));
      case "literal" -> new Value.Literal(matching(LITERAL, text(only.getValue())));
      default ->
          kind.endsWith("()")
              ? new Value.Typed(
                  word(kind.substring(0, kind.length() - 2)),
                  read(only.getValue(), references).members())
              : new Value.Typed(word(kind), List.of(read(only.getValue(), references)));
    };
  }

  static String word(String text) {
    return matching(WORD, text);
  }

  private static String matching(Pattern pattern, String text) {
    if (!pattern.matcher(text).matches()) {
      throw new PatchMismatchException("'" + text + "' is no word of STEP");
    }
    return text;
  }

  /**
   * A text that is equal for values that differ only in how numbers are spelled or members ordered.
   */
  static String key(JsonElement json) {
    if (json instanceof JsonArray array) {
      return array.asList().stream().map(JsonValues::key).sorted().collect(joining(",", "[", "]"));
    } else if (json instanceof JsonObject object) {
      return object.entrySet().stream()
          .map(each -> each.getKey() + ":" + key(each.getValue()))
          .sorted()
          .collect(joining(",", "{", "}"));
    } else if (json instanceof JsonPrimitive plain) {
      return plain.isNumber()
          ? Long.toHexString(Double.doubleToLongBits(plain.getAsDouble() + 0.0))
          : plain.getAsString().length() + "'" + plain.getAsString();
    }
    return "null";
  }

  static JsonArray swap(JsonElement before, JsonElement after) {
    JsonArray pair = new JsonArray(2);
    pair.add(before);
    pair.add(after);
    return pair;
  }

  /** Adds a list or table, unless it is empty. */
  public static void put(JsonObject json, String name, JsonElement value) {
    if (value instanceof JsonObject object
        ? !object.isEmpty()
        : !value.getAsJsonArray().isEmpty()) {
      json.add(name, value);
    }
  }
}
