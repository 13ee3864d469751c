package org.ifcseal.change.changeset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ifcseal.change.describe.Change;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/**
 * The changes that a model carries, in the extension's entities or as plain property sets. Its
 * components are the members of its JSON.
 *
 * @param faults where the model breaks the extended schema
 */
public record ChangeSets(List<Entry> changes, List<String> faults) {
  private static final Pattern PLAIN =
      Pattern.compile(ChangeSetWriter.PREFIX + "(\\w+Change)_\\d+");

  /** A change, with the object that carries it. */
  public record Entry(
      String globalId,
      String type,
      String name,
      String version,
      String description,
      Change change) {}

  public static ChangeSets in(Model model) {
    Records records = model.records();
    Map<Integer, List<Integer>> carriers = new HashMap<>();
    for (int link : model.all("IfcRelDefinesByProperties")) {
      for (int set : model.targets(link, "RelatingPropertyDefinition")) {
        Arrays.stream(model.targets(link, "RelatedObjects"))
            .forEach(carriers.computeIfAbsent(set, any -> new ArrayList<>())::add);
      }
    }
    for (int type : model.all("IfcTypeObject")) {
      Arrays.stream(model.targets(type, "HasPropertySets"))
          .forEach(set -> carriers.computeIfAbsent(set, any -> new ArrayList<>()).add(type));
    }
    ChangeSets found = new ChangeSets(new ArrayList<>(), new ArrayList<>());
    for (int record = 0; record < records.size(); record++) {
      int each = record;
      List<Integer> objects = carriers.getOrDefault(record, List.of());
      if (ChangeSetSchema.declares(records.keyword(record))) {
        List<String> faults = ChangeSetSchema.faults(model, record);
        faults.forEach(fault -> found.fault(model, each, fault));
        if (faults.isEmpty()) {
          Map<String, Value> vector =
              properties(model, ChangeSetSchema.value(records, record, "TransVector"));
          found.add(
              model,
              record,
              records.keyword(record),
              name -> vector.getOrDefault(name, ChangeSetSchema.value(records, each, name)),
              objects);
        }
      } else if (records.keyword(record).equals("IFCPROPERTYSET")) {
        Matcher name = PLAIN.matcher(model.name(record));
        if (name.matches()) {
          Map<String, Value> properties = properties(model, model.value(record, "HasProperties"));
          found.add(
              model,
              record,
              "Ifc" + name.group(1),
              property -> properties.getOrDefault(property, Value.Absent.UNSET),
              objects);
        }
      }
    }
    return found;
  }

  private static Map<String, Value> properties(Model model, Value list) {
    Map<String, Value> properties = new HashMap<>();
    list.members().stream()
        .map(model.records()::target)
        .forEach(
            each ->
                properties.put(
                    Display.value(model, model.value(each, "Name")),
                    model.value(each, "NominalValue")));
    return properties;
  }

  private void fault(Model model, int record, String phrase) {
    faults.add(
        "#"
            + model.records().number(record)
            + "="
            + model.records().keyword(record)
            + " "
            + phrase
            + ".");
  }

  private void add(
      Model model,
      int record,
      String entity,
      Function<String, Value> values,
      List<Integer> objects) {
    UnaryOperator<String> words = name -> Display.value(model, values.apply(name));
    Change.Kind kind =
        Arrays.stream(Change.Kind.values())
            .filter(each -> ChangeSetSchema.entity(each).equalsIgnoreCase(entity))
            .findFirst()
            .orElse(null);
    if (kind == null || !words.apply("ChangeType").matches("ADDED|DELETED|MODIFIED")) {
      fault(model, record, "is no known class or type of change");
      return;
    } else if (objects.isEmpty()) {
      fault(model, record, "is attached to no object");
    }
    Change change =
        new Change(
            kind,
            Change.Action.valueOf(words.apply("ChangeType")),
            words.apply("Name"),
            values.apply("OldValue") instanceof Value.Absent ? null : words.apply("OldValue"),
            values.apply("NewValue") instanceof Value.Absent ? null : words.apply("NewValue"),
            ChangeSetWriter.AXES.stream()
                .map(axis -> values.apply(axis).asNumber())
                .filter(Objects::nonNull)
                .toList(),
            0);
    String description =
        Objects.requireNonNullElse(model.records().attribute(record, 3).text(), change.describe());
    objects.forEach(
        object ->
            changes.add(
                new Entry(
                    model.globalId(object),
                    model.type(object),
                    model.name(object),
                    words.apply("Version"),
                    description,
                    change)));
  }
}
