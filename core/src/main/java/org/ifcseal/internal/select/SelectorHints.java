package org.ifcseal.internal.select;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.ifcseal.internal.step.Numbers;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.text.Suggestions;
import org.ifcseal.internal.text.Wording;

/** Explains what is wrong with a selector, and suggests what was meant. */
final class SelectorHints {
  private static final String OBJECT = "IfcObjectDefinition";

  private final Model model;
  private final ObjectValues facts;

  SelectorHints(Model model, ObjectValues facts) {
    this.model = model;
    this.facts = facts;
  }

  /** Checks the classes and attributes that a selector names, with no model at hand. */
  static void requireKnownNames(Query query) throws IfcSealException {
    for (List<Filter> group : query.groups) {
      for (Filter filter : group) {
        requireKnownName(filter, Schema.named("IFC4"));
      }
    }
  }

  /** A name that does not exist is a mistake, even if the rest of the selector finds objects. */
  private static void requireKnownName(Filter filter, Schema schema) throws IfcSealException {
    if (filter.facet() instanceof Filter.OfClass named) {
      Entity entity = schema.entity(named.name());
      if (entity == null) {
        String typed =
            named.name().regionMatches(true, 0, "if", 0, 2) ? named.name() : "Ifc" + named.name();
        List<String> names = objectClasses(schema).map(Entity::name).toList();
        String exact =
            names.stream()
                .filter(typed::equalsIgnoreCase)
                .map(name -> " Did you mean \"" + name + "\"?")
                .findFirst()
                .orElse(Suggestions.suggest(typed, names));
        throw new IfcSealException("IFC has no class " + named.name() + "." + exact);
      } else if (!entity.isA(OBJECT) && !entity.name().equals("IfcRoot")) {
        throw new IfcSealException(
            entity.name() + " is no object. It is signed with the objects that use it.");
      }
    } else if (filter.facet() instanceof Filter.Attribute attribute) {
      Set<String> names =
          objectClasses(schema)
              .flatMap(each -> each.attributes().stream())
              .map(Entity.Attribute::name)
              .collect(Collectors.toCollection(HashSet::new));
      if (!names.contains(attribute.name())) {
        Arrays.stream(Filter.Kind.values()).forEach(kind -> names.add(Wording.word(kind)));
        throw new IfcSealException(
            "No object has an attribute "
                + attribute.name()
                + "."
                + Suggestions.suggest(attribute.name(), names));
      }
    }
  }

  void requireKnown(Filter filter) throws IfcSealException {
    requireKnownName(filter, model.schema());
    if (filter.facet() instanceof Filter.Property property
        && property.set() instanceof Term.Text set
        && filter.text().contains(set.text() + ".")
        && isAbsent(property)) {
      for (Filter.Kind kind : Filter.Kind.values()) {
        if (kind.name().equalsIgnoreCase(set.text())) {
          throw new IfcSealException(
              "In '"
                  + filter.text()
                  + "', "
                  + set.text()
                  + " is read as a property set, and no object has that property. To compare an"
                  + " object's "
                  + Wording.word(kind)
                  + ", write "
                  + Wording.word(kind)
                  + "=... or "
                  + Wording.word(kind)
                  + "!=...");
        }
      }
    }
    if (filter.facet() instanceof Filter.WithNumber number) {
      int record = model.records().indexOf(number.number());
      if (record == Records.NONE || !model.isObject(record)) {
        throw new IfcSealException(
            "The record #"
                + number.number()
                + (record == Records.NONE
                    ? " does not exist."
                    : " is an " + model.type(record) + ", which is no object."));
      }
    } else if (filter.facet() instanceof Filter.WithIds ids) {
      // An object to remove may be gone already, but what is no GlobalId is a slip.
      List<String> absent =
          ids.globalIds().stream()
              .filter(id -> !model.objects().containsKey(id))
              .filter(id -> !filter.negated() || !GlobalIds.isWellFormed(id))
              .toList();
      if (!absent.isEmpty()) {
        throw new IfcSealException(
            "The model has no object with the GlobalId "
                + Wording.some(absent, 5)
                + "."
                + (absent.get(0).matches("\\d{1,21}")
                    ? " A comma ends a filter, so a number needs a decimal point."
                    : ""));
      }
    }
  }

  /** Whether no object of the model has a property, with or without a value. */
  private boolean isAbsent(Filter.Property property) {
    BitSet all = new BitSet();
    Arrays.stream(model.all(OBJECT)).forEach(all::set);
    return facts.all(all, property).findAny().isEmpty();
  }

  private static Stream<Entity> objectClasses(Schema schema) {
    return schema.entityNames().stream()
        .map(name -> requireNonNull(schema.entity(name)))
        .filter(entity -> entity.isA(OBJECT));
  }

  /** Why a filter left none of the objects that came before it. */
  String whyNone(Filter filter, BitSet before) {
    if (filter.facet() instanceof Filter.OfClass named && !filter.negated()) {
      Set<String> present =
          model.objects().values().stream()
              .map(records -> model.type(records.get(0)))
              .collect(toSet());
      return "The model has no " + named.name() + "." + Suggestions.suggest(named.name(), present);
    }
    return "None is left after '"
        + filter.text()
        + "'."
        + (filter.facet() instanceof Filter.Testing test ? meant(test, before, any -> true) : "");
  }

  /**
   * Why a filter that excludes by a name removed nothing, if a near name occurs or its own does
   * not.
   */
  Optional<String> whyAll(Filter filter, BitSet before) {
    if (!(filter.facet() instanceof Filter.Testing test)
        || test.comparison().given(false) == filter.negated()) {
      return Optional.empty();
    }
    // Level 1 is near Level 2, and no slip for it.
    String typed =
        test.comparison().term() instanceof Term.Text text ? withoutDigits(text.text()) : "";
    Predicate<String> mayBeMeant =
        value -> test.comparison().operator().equals("=") && !withoutDigits(value).equals(typed);
    return Optional.of(meant(test, before, mayBeMeant))
        .filter(meant -> !meant.isEmpty())
        .map(meant -> "'" + filter.text() + "' removes nothing." + meant)
        .or(
            () ->
                Optional.of(
                        "'"
                            + filter.text()
                            + "' removes nothing, since no object has that property.")
                    .filter(any -> test instanceof Filter.Property property && isAbsent(property)));
  }

  /** Suggests a property or a value that some objects have, in place of one that they lack. */
  private String meant(Filter.Testing test, BitSet before, Predicate<String> mayBeMeant) {
    Set<String> values =
        facts
            .all(before, test)
            .flatMap(value -> value.members().stream())
            .map(value -> Condition.textOf(value.untyped()))
            .collect(toSet());
    if (values.isEmpty()
        && test instanceof Filter.Property property
        && property.set() instanceof Term.Text set
        && property.name() instanceof Term.Text name) {
      return Suggestions.suggest(set.text() + "." + name.text(), facts.propertyNames(before));
    }
    return test.comparison().term() instanceof Term.Text wanted
            && Numbers.parse(wanted.text()) == null
        ? Suggestions.suggest(wanted.text(), values.stream().filter(mayBeMeant).toList())
        : "";
  }

  private static String withoutDigits(String text) {
    return text.replaceAll("\\d", "");
  }
}
