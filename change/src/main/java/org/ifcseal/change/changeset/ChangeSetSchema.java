package org.ifcseal.change.changeset;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.ifcseal.change.describe.Change;
import org.ifcseal.internal.io.Resource;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.ifcseal.internal.text.Wording;

/** The EXPRESS extension, and the check of a model's records against it. */
public final class ChangeSetSchema {
  /** The declarations. */
  public static final String TEXT =
      String.join("\n", Resource.lines(ChangeSetSchema.class, "IfcChangeSet.exp")) + "\n";

  private static final Pattern ENTITY =
      Pattern.compile("(?s)\\bENTITY (\\w+)(.*?)SUBTYPE OF \\((\\w+)\\);(.*?)END_ENTITY");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(\\w+) : (OPTIONAL )?(?:LIST \\[(\\d+):\\d+] OF )?(\\w+);");
  private static final Pattern CHOICE =
      Pattern.compile("TYPE (\\w+) = (?:SELECT|ENUMERATION OF) \\((.*?)\\)");
  private static final List<Attribute> ROOT =
      List.of(
          new Attribute("GlobalId", false, 0, "IfcGloballyUniqueId"),
          new Attribute("OwnerHistory", true, 0, "IfcOwnerHistory"),
          new Attribute("Name", true, 0, "IfcLabel"),
          new Attribute("Description", true, 0, "IfcText"));
  private static final Map<String, List<Attribute>> ENTITIES = new HashMap<>();
  private static final Set<String> ABSTRACT = new HashSet<>();
  private static final Map<String, List<String>> CHOICES =
      CHOICE
          .matcher(TEXT)
          .results()
          .collect(toMap(each -> each.group(1), each -> List.of(each.group(2).split(", ", -1))));

  /** An attribute. A list has a fixed size; any other has the size 0. */
  private record Attribute(String name, boolean optional, int size, String type) {}

  static {
    ENTITY
        .matcher(TEXT)
        .results()
        .forEach(
            entity -> {
              List<Attribute> attributes =
                  new ArrayList<>(
                      ENTITIES.getOrDefault(entity.group(3).toUpperCase(Locale.ROOT), ROOT));
              ATTRIBUTE
                  .matcher(entity.group(4))
                  .results()
                  .forEach(
                      each ->
                          attributes.add(
                              new Attribute(
                                  each.group(1),
                                  each.group(2) != null,
                                  each.group(3) == null ? 0 : Integer.parseInt(each.group(3)),
                                  each.group(4))));
              ENTITIES.put(entity.group(1).toUpperCase(Locale.ROOT), attributes);
              if (entity.group(2).contains("ABSTRACT")) {
                ABSTRACT.add(entity.group(1).toUpperCase(Locale.ROOT));
              }
            });
  }

  private ChangeSetSchema() {}

  /** The entity for a class of change. */
  static String entity(Change.Kind kind) {
    return "Ifc" + kind.name().charAt(0) + Wording.word(kind).substring(1) + "Change";
  }

  static boolean declares(String keyword) {
    return ENTITIES.containsKey(keyword);
  }

  /** An attribute of a record of the extension; unset if its entity has none of that name. */
  static Value value(Records records, int record, String attribute) {
    return records.attribute(
        record,
        requireNonNull(ENTITIES.get(records.keyword(record))).stream()
            .map(Attribute::name)
            .toList()
            .indexOf(attribute));
  }

  /** What is wrong with a record of the extension, as phrases. */
  static List<String> faults(Model model, int record) {
    String keyword = model.records().keyword(record);
    List<Attribute> attributes = requireNonNull(ENTITIES.get(keyword));
    List<Value> values = model.records().attributes(record);
    if (ABSTRACT.contains(keyword)) {
      return List.of("is of an abstract entity");
    } else if (values.size() != attributes.size()) {
      return List.of(
          "has "
              + Wording.count(values.size(), "attribute")
              + ", and must have "
              + attributes.size());
    }
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Attribute attribute = attributes.get(i);
      if (!fits(model, values.get(i), attribute)) {
        faults.add(
            "must have "
                + (attribute.size() > 0 ? "a list of " + attribute.size() : "an")
                + " "
                + attribute.type()
                + " as its "
                + attribute.name());
      }
    }
    return faults;
  }

  private static boolean fits(Model model, Value value, Attribute attribute) {
    if (value == Value.Absent.UNSET) {
      return attribute.optional();
    }
    return attribute.size() == 0
        ? isOf(model, value, attribute.type())
        : value instanceof Value.Aggregate list
            && list.items().size() == attribute.size()
            && list.items().stream().allMatch(item -> isOf(model, item, attribute.type()));
  }

  private static boolean isOf(Model model, Value value, String type) {
    List<String> choices = CHOICES.getOrDefault(type, List.of(type));
    if (value instanceof Value.Enumeration word) {
      return choices.contains(word.name());
    } else if (value instanceof Value.Typed typed) {
      return type.equals("IfcValue") && model.schema().type(typed.type()) != null;
    } else if (value instanceof Value.Text text) {
      return type.equals("IfcGloballyUniqueId")
          ? GlobalIds.isWellFormed(text.value())
          : new Type("", "STRING").equals(model.schema().type(type));
    }
    return choices.stream().anyMatch(each -> model.isA(model.records().target(value), each));
  }
}
