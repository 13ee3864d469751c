package org.ifcseal.internal.ids;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What some records must have.
 *
 * @param cardinality whether there must, may or must not be such records
 * @param schemas those that it was written for
 */
record Specification(
    String name,
    String instructions,
    List<String> schemas,
    Cardinality cardinality,
    List<Facet> applicability,
    List<Requirement> requirements) {
  enum Cardinality {
    REQUIRED,
    OPTIONAL,
    PROHIBITED
  }

  record Requirement(Facet facet, Cardinality cardinality, String instructions) {
    /** Why a record fails it; null if it does not. */
    @Nullable String fault(CheckedModel subject, int record) {
      String fault;
      if (cardinality == Cardinality.PROHIBITED) {
        if (!facet.occurs(subject, record)) {
          return null;
        }
        fault = "Must not " + facet.verb() + " " + facet;
      } else {
        Facet.Outcome outcome = facet.test(subject, record);
        boolean required = cardinality == Cardinality.REQUIRED;
        if (required ? outcome.match() == Facet.Match.YES : outcome.match() != Facet.Match.OTHER) {
          return null;
        }
        fault =
            (required ? "Must " : "May only ")
                + facet.verb()
                + " "
                + facet
                + ". "
                + outcome.found().get();
      }
      return fault + "." + (instructions.isEmpty() ? "" : " " + instructions);
    }
  }

  /**
   * The records that it applies to, in file order. With no class named, those are objects, unless
   * only attributes are asked for.
   */
  int[] applicable(CheckedModel subject) {
    Model model = subject.model;
    int[] candidates =
        !applicability.isEmpty() && applicability.get(0) instanceof EntityFacet entity
            ? entity.candidates(subject)
            : !applicability.isEmpty()
                    && applicability.stream().allMatch(AttributeFacet.class::isInstance)
                ? withAttribute(model, (AttributeFacet) applicability.get(0))
                : model.all("IfcObjectDefinition");
    return Arrays.stream(candidates)
        .filter(record -> applicability.stream().allMatch(facet -> facet.occurs(subject, record)))
        .toArray();
  }

  private static int[] withAttribute(Model model, AttributeFacet facet) {
    boolean[] wanted = new boolean[model.records().keywords().size()];
    for (int i = 0; i < wanted.length; i++) {
      Entity entity = model.entityOfKeyword(i);
      wanted[i] =
          entity != null
              && entity.attributes().stream()
                  .anyMatch(attribute -> facet.name().admits(attribute.name()));
    }
    return model.records().withKeywords(wanted);
  }

  IdsReport.Result check(CheckedModel subject) {
    Model model = subject.model;
    int[] applicable = applicable(subject);
    List<IdsReport.Failure> failures = new ArrayList<>();
    for (int record : applicable) {
      List<String> reasons =
          cardinality == Cardinality.PROHIBITED
              ? List.of("Must not be in the model.")
              : requirements.stream()
                  .map(each -> each.fault(subject, record))
                  .filter(Objects::nonNull)
                  .toList();
      if (!reasons.isEmpty()) {
        failures.add(
            new IdsReport.Failure(
                model.isObject(record) ? model.globalId(record) : null,
                model.records().number(record),
                model.type(record),
                Objects.requireNonNullElse(subject.text(record, "Name"), ""),
                reasons));
      }
    }
    String fault =
        cardinality == Cardinality.REQUIRED && applicable.length == 0
            ? "Something in the model must "
                + applicability.stream()
                    .map(each -> each.verb() + " " + each)
                    .collect(joining(" and "))
                + ", but nothing does."
            : null;
    String note =
        schemas.stream().anyMatch(each -> Schema.named(each).label().equals(model.schema().label()))
            ? null
            : "It was written for "
                + String.join(", ", schemas)
                + ", and the model is "
                + model.schema().label()
                + ".";
    List<String> subclasses =
        applicable.length == 0
                && !applicability.isEmpty()
                && applicability.get(0) instanceof EntityFacet entity
            ? entity.subclassesIn(model)
            : List.of();
    return new IdsReport.Result(
        name,
        instructions,
        fault,
        note,
        subclasses,
        Arrays.stream(applicable).boxed().toList(),
        failures);
  }
}
