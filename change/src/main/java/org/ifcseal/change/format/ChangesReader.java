package org.ifcseal.change.format;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Slot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads the content of a change record, and checks all that can be checked without a model. What
 * could break out of its place in a STEP file is refused.
 */
public final class ChangesReader {
  private static final int MAX_ATTRIBUTES = 100_000;
  private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
  private static final Pattern WHOLE = Pattern.compile("-?\\d+");
  private static final Pattern WORD = Pattern.compile("[!A-Z0-9_-]*");
  private static final Pattern LITERAL = Pattern.compile("[A-Z0-9#.+-]+|[+-]?NAN\\((IND|SNAN)\\)");

  private final String file;

  /** The table or the entry that is being read. */
  private String place = "changes";

  /** Reads one kind of thing from a part of the JSON. */
  @FunctionalInterface
  private interface Reading<J, T> {
    T read(J json) throws IfcSealException;
  }

  private ChangesReader(String file) {
    this.file = file;
  }

  /** Reads the member "changes" of a file, which messages call by a name. */
  public static Changes read(JsonObject json, String file) throws IfcSealException {
    return new ChangesReader(file).changes(json);
  }

  private Changes changes(JsonObject json) throws IfcSealException {
    if (json.has(JsonKeys.REPLACE)) {
      place = JsonKeys.REPLACE;
      if (json.get(JsonKeys.REPLACE) instanceof JsonArray both && both.size() == 2) {
        return new Changes.Replacement(text(both.get(0)), text(both.get(1)));
      }
      throw unexpected(json.get(JsonKeys.REPLACE), "two models");
    }
    return new ChangeTables(
        table(json, JsonKeys.MODIFY, this::nameChange, this::parts),
        table(json, JsonKeys.SHARED, this::nameChange, this::parts),
        table(json, JsonKeys.COPY, this::nameChange, this::parts),
        table(json, JsonKeys.INSERT, this::name, this::definition),
        table(json, JsonKeys.DELETE, this::name, this::definition),
        roots(json, JsonKeys.LOOSE),
        roots(json, JsonKeys.STANDING));
  }

  private <K, V> Map<K, V> table(
      JsonObject changes, String table, Reading<String, K> key, Reading<JsonObject, V> entry)
      throws IfcSealException {
    place = table;
    Map<K, V> entries = new LinkedHashMap<>();
    for (Map.Entry<String, JsonElement> each : member(changes, table).entrySet()) {
      place = each.getKey();
      entries.put(key.read(each.getKey()), entry.read(object(each.getValue())));
    }
    return entries;
  }

  private Patch.Members roots(JsonObject changes, String table) throws IfcSealException {
    place = table;
    JsonObject json = member(changes, table);
    return new Patch.Members(
        Map.of(),
        list(json, JsonKeys.DELETE, this::recordRef),
        list(json, JsonKeys.INSERT, this::recordRef));
  }

  private Definition definition(JsonObject json) throws IfcSealException {
    Integer count = null;
    Slot holder = null;
    Map<Slot, StatedValue> attributes = new LinkedHashMap<>();
    for (Map.Entry<String, JsonElement> each : json.entrySet()) {
      switch (each.getKey()) {
        case JsonKeys.COUNT -> count = number(each.getValue(), MAX_ATTRIBUTES + 1);
        case JsonKeys.HOLDER -> holder = slot(text(each.getValue()));
        case JsonKeys.LINKS -> {}
        default -> attributes.put(slot(each.getKey()), value(each.getValue()));
      }
    }
    return new Definition(count, holder, attributes, list(json, JsonKeys.LINKS, this::recordRef));
  }

  /** The form of an edit tells its kind: only a set's has names, or lists with no place. */
  private Patch patch(JsonElement edit) throws IfcSealException {
    if (edit instanceof JsonArray swap && swap.size() == 2) {
      return new Patch.Swap(value(swap.get(0)), value(swap.get(1)));
    }
    if (!(edit instanceof JsonObject json)) {
      throw unexpected(edit, "an edit");
    }
    if (json.has(JsonKeys.AT)) {
      return new Patch.Splice(
          number(json.get(JsonKeys.AT), Integer.MAX_VALUE),
          list(json, JsonKeys.DELETE, this::value),
          list(json, JsonKeys.INSERT, this::value));
    }
    return json.keySet().stream().anyMatch(key -> isList(key) || key.contains("#"))
        ? members(json, this::value)
        : parts(json);
  }

  private static boolean isList(String key) {
    return key.equals(JsonKeys.DELETE) || key.equals(JsonKeys.INSERT);
  }

  private Patch.Parts parts(JsonObject json) throws IfcSealException {
    Map<Slot, Patch> slots = new LinkedHashMap<>();
    for (Map.Entry<String, JsonElement> each : json.entrySet()) {
      if (!each.getKey().equals(JsonKeys.LINKS)) {
        slots.put(slot(each.getKey()), patch(each.getValue()));
      }
    }
    return new Patch.Parts(slots, members(member(json, JsonKeys.LINKS), this::recordRef), false);
  }

  private Patch.Members members(JsonObject json, Reading<JsonElement, StatedValue> member)
      throws IfcSealException {
    if (json.isEmpty()) {
      return Patch.Members.NONE;
    }
    Map<NameChange, Patch.Parts> edited = new LinkedHashMap<>();
    for (Map.Entry<String, JsonElement> each : json.entrySet()) {
      if (!isList(each.getKey())) {
        edited.put(nameChange(each.getKey()), parts(object(each.getValue())));
      }
    }
    return new Patch.Members(
        edited, list(json, JsonKeys.DELETE, member), list(json, JsonKeys.INSERT, member));
  }

  private StatedValue value(JsonElement json) throws IfcSealException {
    if (json instanceof JsonPrimitive plain) {
      return plain.isString()
          ? new StatedValue.Plain(new Value.Text(plain.getAsString()))
          : numeric(plain.getAsString());
    } else if (json instanceof JsonArray) {
      return new StatedValue.Items(list(json, this::value));
    } else if (json.isJsonNull()) {
      return new StatedValue.Plain(Value.Absent.UNSET);
    }
    Map.Entry<String, JsonElement> first =
        object(json).entrySet().stream().findFirst().orElseThrow(() -> unexpected(json, "a value"));
    String kind = first.getKey();
    JsonElement content = first.getValue();
    return switch (kind) {
      case JsonKeys.OBJECT -> new StatedValue.ObjectRef(text(content));
      case JsonKeys.REF, JsonKeys.RANK ->
          content.isJsonNull() ? StatedValue.Dangling.REFERENCE : recordRef(json);
      case JsonKeys.ENUM -> new StatedValue.Plain(new Value.Enumeration(word(WORD, text(content))));
      case JsonKeys.BINARY -> new StatedValue.Plain(new Value.Binary(word(WORD, text(content))));
      case JsonKeys.LITERAL ->
          new StatedValue.Plain(new Value.Literal(word(LITERAL, text(content))));
      default ->
          kind.endsWith(JsonKeys.PARAMETERS)
              ? new StatedValue.Typed(
                  word(WORD, kind.substring(0, kind.length() - JsonKeys.PARAMETERS.length())),
                  list(content, this::value))
              : new StatedValue.Typed(word(WORD, kind), List.of(value(content)));
    };
  }

  private StatedValue numeric(String digits) throws IfcSealException {
    try {
      if (WHOLE.matcher(digits).matches()) {
        return new StatedValue.Numeric(Long.parseLong(digits));
      }
      double real = Double.parseDouble(digits);
      if (Double.isFinite(real)) {
        return new StatedValue.Numeric(real);
      }
    } catch (NumberFormatException e) {
      // Too long, or true or false: the same error as for one that is too large.
    }
    throw damaged(Display.cut(digits) + " is no number of STEP");
  }

  private StatedValue recordRef(JsonElement json) throws IfcSealException {
    JsonObject reference = object(json);
    return new StatedValue.RecordRef(
        name(text(reference.get(JsonKeys.REF))),
        reference.has(JsonKeys.RANK) ? number(reference.get(JsonKeys.RANK), Integer.MAX_VALUE) : 0);
  }

  private Name name(String text) throws IfcSealException {
    int mark = text.indexOf('#');
    if (mark < 0) {
      throw damaged("'" + Display.cut(text) + "' is no name of the form Class#tag");
    }
    String type = text.substring(0, mark);
    word(WORD, type.toUpperCase(Locale.ROOT));
    return new Name(type, text.substring(mark + 1));
  }

  private NameChange nameChange(String text) throws IfcSealException {
    int mark = text.indexOf('>');
    Name before = name(mark < 0 ? text : text.substring(0, mark));
    return new NameChange(before, mark < 0 ? before.tag() : text.substring(mark + 1));
  }

  private static Slot slot(String text) {
    return INDEX.matcher(text).matches()
        ? new Slot.Position(Integer.parseInt(text))
        : new Slot.Attribute(text);
  }

  /** A position or a count, which is less than a limit. */
  private int number(JsonElement json, int limit) throws IfcSealException {
    String digits = text(json);
    if (!INDEX.matcher(digits).matches() || Integer.parseInt(digits) >= limit) {
      throw damaged("'" + Display.cut(digits) + "' is no number below " + limit);
    }
    return Integer.parseInt(digits);
  }

  private String word(Pattern pattern, String text) throws IfcSealException {
    if (!pattern.matcher(text).matches()) {
      throw damaged("'" + Display.cut(text) + "' is no word of STEP");
    }
    return text;
  }

  private String text(@Nullable JsonElement json) throws IfcSealException {
    if (json instanceof JsonPrimitive text) {
      return text.getAsString();
    }
    throw unexpected(json, "text");
  }

  private JsonObject object(JsonElement json) throws IfcSealException {
    if (json instanceof JsonObject object) {
      return object;
    }
    throw unexpected(json, "an object");
  }

  /** A member that holds an object; empty if it is absent. */
  private JsonObject member(JsonObject json, String key) throws IfcSealException {
    return json.has(key) ? object(json.get(key)) : new JsonObject();
  }

  /** A member that holds a list; empty if it is absent. */
  private List<StatedValue> list(
      JsonObject json, String key, Reading<JsonElement, StatedValue> item) throws IfcSealException {
    return json.has(key) ? list(json.get(key), item) : List.of();
  }

  private List<StatedValue> list(JsonElement json, Reading<JsonElement, StatedValue> item)
      throws IfcSealException {
    if (!(json instanceof JsonArray array)) {
      throw unexpected(json, "a list");
    }
    List<StatedValue> items = new ArrayList<>(array.size());
    for (JsonElement each : array) {
      items.add(item.read(each));
    }
    return items;
  }

  private IfcSealException unexpected(@Nullable JsonElement json, String expected) {
    return damaged(
        (json == null ? "nothing" : Display.cut(json.toString()))
            + " stands where "
            + expected
            + " must");
  }

  private IfcSealException damaged(String fault) {
    return new IfcSealException(
        file + " is damaged: in " + Display.cut(place) + ", " + fault + ".");
  }
}
