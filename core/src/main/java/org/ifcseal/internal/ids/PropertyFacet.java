package org.ifcseal.internal.ids;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ifcseal.internal.ids.NamedProperties.Property;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Value;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A property or quantity. Every set with the name must have it, and every property with the name
 * must be right.
 *
 * @param dataType empty for any
 */
record PropertyFacet(Constraint set, Constraint name, String dataType, @Nullable Constraint value)
    implements Facet {
  /** Where properties keep their values, each with the attribute that holds their unit. */
  private static final List<List<String>> PLACES =
      List.of(
          List.of("NominalValue", "Unit"),
          List.of("EnumerationValues", "Unit"),
          List.of("ListValues", "Unit"),
          List.of("LowerBoundValue", "Unit"),
          List.of("UpperBoundValue", "Unit"),
          List.of("SetPointValue", "Unit"),
          List.of("DefiningValues", "DefiningUnit"),
          List.of("DefinedValues", "DefinedUnit"));

  /** The properties that it names in one model, and the outcome of each that was tested. */
  private record Prepared(NamedProperties named, Map<Property, Outcome> outcomes) {}

  @Override
  public Outcome test(CheckedModel subject, int record) {
    Map<String, Map<String, Property>> sets = prepared(subject).named().of(record);
    Outcome result =
        sets.isEmpty()
            ? new Outcome(Match.ABSENT, () -> "It has no such property set")
            : Outcome.YES;
    for (Map.Entry<String, Map<String, Property>> each : sets.entrySet()) {
      if (each.getValue().isEmpty()) {
        result = new Outcome(Match.ABSENT, () -> "Its " + each.getKey() + " has no such property");
      }
      for (Property property : each.getValue().values()) {
        Outcome outcome = outcome(subject, property);
        if (outcome.match() == Match.OTHER) {
          return outcome;
        }
        result = outcome.match() == Match.ABSENT ? outcome : result;
      }
    }
    return result;
  }

  @Override
  public boolean occurs(CheckedModel subject, int record) {
    return prepared(subject).named().of(record).values().stream()
        .flatMap(members -> members.values().stream())
        .anyMatch(property -> outcome(subject, property).match() == Match.YES);
  }

  private Prepared prepared(CheckedModel subject) {
    return subject.prepared(
        this,
        Prepared.class,
        () -> new Prepared(new NamedProperties(subject, set, name), new HashMap<>()));
  }

  private Outcome outcome(CheckedModel subject, Property property) {
    return prepared(subject).outcomes().computeIfAbsent(property, any -> test(subject, property));
  }

  private Outcome test(CheckedModel subject, Property property) {
    String title = property.title();
    Model model = subject.model;
    List<@Nullable ModelValue> stated = values(subject, property);
    List<ModelValue> all = stated.stream().filter(Objects::nonNull).toList();
    if (all.isEmpty()) {
      boolean unsupported =
          Stream.of("IfcComplexProperty", "IfcPhysicalComplexQuantity", "IfcPropertyReferenceValue")
              .anyMatch(type -> model.isA(property.record(), type));
      return new Outcome(
          stated.isEmpty() && !unsupported ? Match.ABSENT : Match.OTHER,
          () ->
              title
                  + (unsupported
                      ? " is an " + model.type(property.record()) + ", which IDS cannot check"
                      : " is empty"));
    }
    List<ModelValue> typed =
        dataType.isEmpty()
            ? all
            : all.stream().filter(datum -> datum.type().equals(dataType)).toList();
    if (typed.isEmpty()) {
      return Outcome.other(() -> title + " is of the type " + all.get(0).type());
    }
    return admits(model, property.record(), typed)
        ? Outcome.YES
        : Outcome.other(
            () ->
                title
                    + " is "
                    + Wording.some(typed, 5)
                    + (typed.get(0).isMeasure() ? " in SI units" : ""));
  }

  /**
   * One of several values is enough, but a range must hold them all, and so both ends of a bounded
   * one.
   */
  private boolean admits(Model model, int property, List<ModelValue> data) {
    Constraint wanted = value;
    if (wanted == null) {
      return true;
    }
    boolean lower = wanted.has(Constraint.Kind::isLower);
    boolean upper = wanted.has(Constraint.Kind::isUpper);
    boolean openBelow = model.value(property, "LowerBoundValue") instanceof Value.Absent;
    boolean openAbove = model.value(property, "UpperBoundValue") instanceof Value.Absent;
    if (model.isA(property, "IfcPropertyBoundedValue")
        && ((lower && openBelow) || (upper && openAbove))) {
      return false;
    }
    return (lower || upper)
        ? data.stream().allMatch(wanted::admits)
        : data.stream().anyMatch(wanted::admits);
  }

  /** The values that a property states; null for one that is empty. */
  private static List<@Nullable ModelValue> values(CheckedModel subject, Property property) {
    Model model = subject.model;
    int record = property.record();
    List<@Nullable ModelValue> values = new ArrayList<>();
    int position = model.isA(record, "IfcPhysicalSimpleQuantity") ? 3 : property.attribute();
    if (position >= 0) {
      List<Entity.Attribute> attributes = requireNonNull(model.entity(record)).attributes();
      for (Value member :
          position < attributes.size()
              ? model.records().attribute(record, position).members()
              : List.<Value>of()) {
        values.add(
            ModelValue.of(
                subject,
                member,
                attributes.get(position).declared(),
                model.target(record, "Unit")));
      }
      return values;
    }
    int unitHolder =
        model.isA(record, "IfcPropertyEnumeratedValue")
            ? model.target(record, "EnumerationReference")
            : record;
    for (List<String> place :
        model.isA(record, "IfcPropertySingleValue") ? PLACES.subList(0, 1) : PLACES) {
      Value stated = model.value(record, place.get(0));
      for (Value member : stated instanceof Value.Typed ? List.of(stated) : stated.members()) {
        values.add(ModelValue.of(subject, member, "", model.target(unitHolder, place.get(1))));
      }
    }
    return values;
  }

  @Override
  public String toString() {
    return "the property "
        + name
        + " in "
        + set
        + (dataType.isEmpty() ? "" : ", of the type " + dataType)
        + (value == null ? "" : ", with a value that is " + value);
  }
}
