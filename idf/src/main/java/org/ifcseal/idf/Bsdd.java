package org.ifcseal.idf;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.JsonText;

/**
 * A dictionary in bSDD's JSON import model, as the rows that its tables would have.
 *
 * @param mappings what it says of IFC: its classes' entities, and its properties' sets
 */
record Bsdd(String name, List<Row> items, List<Row> mappings) {
  private static final Map<String, String> TYPES =
      Map.of("boolean", "IFCBOOLEAN", "integer", "IFCINTEGER");

  /** The SI size of each unit that bSDD's limits are often given in. */
  private static final Map<String, String> UNITS =
      Map.of(
          "mm", "1e-3", "cm", "1e-2", "km", "1e3", "mm2", "1e-6", "cm2", "1e-4", "l", "1e-3", "kN",
          "1e3", "kW", "1e3", "kPa", "1e3", "MPa", "1e6");

  private static final Pattern SI =
      Pattern.compile("((m|kg|s|A|K|N|Pa|W|J|V|Hz|rad|lx|lm)\\d?[/·*() ]*)*");

  static Bsdd read(Path file, String text, Consumer<String> warn) throws IfcSealException {
    try {
      return parse(file, text, warn);
    } catch (JsonParseException e) {
      throw new IfcSealException(file + " is no bSDD dictionary: " + e.getMessage() + ".", e);
    }
  }

  private static Bsdd parse(Path file, String text, Consumer<String> warn) throws IfcSealException {
    JsonObject json = JsonText.object(text, file.toString());
    if (!(member(json, "Classes", "Classifications") instanceof JsonArray)) {
      throw new IfcSealException(file + " is no bSDD dictionary: it has no list of Classes.");
    }
    Bsdd bsdd =
        new Bsdd(
            text(json, "DictionaryName", "DomainName", "Name"),
            new ArrayList<>(),
            new ArrayList<>());
    Map<String, JsonObject> properties = new HashMap<>();
    for (JsonObject property : objects(json, "Properties")) {
      properties.put(text(property, "Code"), property);
      bsdd.items.add(item(file, "property", property));
    }
    for (JsonObject each : objects(json, "Classes", "Classifications")) {
      Row row =
          item(file, "class", each)
              .with("parent", text(each, "ParentClassCode", "ParentClassificationCode"));
      bsdd.items.add(row);
      if (member(each, "RelatedIfcEntityNamesList", "RelatedIfcEntityNames")
          instanceof JsonArray entities) {
        entities.asList().stream()
            .filter(JsonElement::isJsonPrimitive)
            .forEach(
                entity ->
                    bsdd.mappings.add(
                        new Row(row.place())
                            .with("concept", row.get("code"))
                            .with("mapsto", entity.getAsString())));
      }
      objects(each, "ClassProperties", "ClassificationProperties")
          .forEach(use -> bsdd.addUsage(row, use, properties, warn));
    }
    return bsdd;
  }

  private static Row item(Path file, String kind, JsonObject json) {
    return new Row(file + ", " + kind + " " + text(json, "Code"))
        .with("code", text(json, "Code"))
        .with("kind", kind)
        .with("name", text(json, "Name"))
        .with("description", text(json, "Definition"));
  }

  /**
   * What a class says of a property comes before what the property says itself. Text and reals have
   * many IFC types, so they get none.
   */
  private void addUsage(
      Row owner, JsonObject use, Map<String, JsonObject> properties, Consumer<String> warn) {
    String code =
        text(use, "PropertyCode").isEmpty()
            ? text(use, "PropertyUri", "PropertyNamespaceUri", "Code").replaceFirst(".*/", "")
            : text(use, "PropertyCode");
    JsonObject property = properties.getOrDefault(code, use);
    // An allowed value's Code goes into a model. Its Value is a label, which may be translated.
    List<String> values =
        Stream.of(use, property)
            .map(
                each ->
                    objects(each, "AllowedValues").stream()
                        .map(
                            value ->
                                text(value, "Code").isBlank()
                                    ? text(value, "Value")
                                    : text(value, "Code"))
                        .toList())
            .filter(each -> !each.isEmpty())
            .findFirst()
            .orElse(List.of());
    Row row =
        new Row(owner.place() + ", property " + code)
            .with("code", code)
            .with("kind", "property")
            .with("appliesto", owner.get("code"))
            .with("set", text(use, "PropertySet"))
            .with(
                "datatype",
                TYPES.getOrDefault(text(property, "DataType").toLowerCase(Locale.ROOT), ""))
            .with("required", text(use, "IsRequired"))
            .with("required", "no")
            .with(
                "values",
                text(use, "PredefinedValue").isEmpty()
                    ? values
                    : List.of(text(use, "PredefinedValue")));
    Terms.RESTRICTIONS.forEach(
        each ->
            row.with(each.get(1), text(use, each.get(0)))
                .with(each.get(1), text(property, each.get(0))));
    String unit =
        text(use, "Unit").isEmpty()
                && member(property, "Units") instanceof JsonArray units
                && !units.isEmpty()
                && units.get(0) instanceof JsonPrimitive first
            ? first.getAsString()
            : text(use, "Unit");
    toSi(row, unit.replace('²', '2').replace('³', '3'), warn);
    items.add(row);
    if (!row.get("set").isEmpty()) {
      mappings.add(
          new Row(row.place()).with("concept", code).with("mapsto", row.get("set") + "." + code));
    }
  }

  /**
   * The first of some members that is there. The service's own answers spell them with a small
   * first letter.
   */
  private static JsonElement member(JsonObject json, String... names) {
    return Arrays.stream(names)
        .flatMap(
            name -> json.entrySet().stream().filter(each -> each.getKey().equalsIgnoreCase(name)))
        .map(Map.Entry::getValue)
        .filter(each -> !each.isJsonNull())
        .findFirst()
        .orElse(JsonNull.INSTANCE);
  }

  private static String text(JsonObject json, String... names) {
    return member(json, names) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  private static List<JsonObject> objects(JsonObject json, String... names) {
    JsonElement found = member(json, names);
    if (found instanceof JsonArray array
        && array.asList().stream().allMatch(JsonElement::isJsonObject)) {
      return array.asList().stream().map(JsonElement::getAsJsonObject).toList();
    }
    if (!found.isJsonNull()) {
      throw new JsonParseException(
          names[0]
              + (text(json, "Code").isEmpty() ? "" : " of " + text(json, "Code"))
              + " must be a list of objects");
    }
    return List.of();
  }

  private static void toSi(Row row, String unit, Consumer<String> warn) {
    List<String> columns =
        Stream.of("min", "above", "max", "below", "values")
            .filter(column -> !row.get(column).isEmpty())
            .toList();
    String factor = UNITS.get(unit);
    if (factor != null) {
      columns.forEach(
          column ->
              row.all(column)
                  .replaceAll(
                      text ->
                          text.matches("-?\\d+(\\.\\d+)?")
                              ? new BigDecimal(text)
                                  .multiply(new BigDecimal(factor))
                                  .toPlainString()
                              : text));
    } else if (!columns.isEmpty() && (unit.length() > 20 || !SI.matcher(unit).matches())) {
      warn.accept(
          row.place()
              + ": its values in "
              + unit
              + " are taken as they are, but IDS compares measures in SI units.");
    }
  }
}
