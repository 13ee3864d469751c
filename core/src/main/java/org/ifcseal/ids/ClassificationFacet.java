package org.ifcseal.ids;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ifcseal.io.Plain;
import org.ifcseal.model.Model;
import org.ifcseal.model.Relations;
import org.jspecify.annotations.Nullable;

/**
 * A classification. A reference also stands for those above it, and a record's own overrides its
 * type's in that system.
 */
record ClassificationFacet(Constraint system, @Nullable Constraint value) implements Facet {
  private static final List<Relations.Path> PATHS =
      List.of(
          Relations.CLASSIFICATION,
          new Relations.Path(
              "IfcExternalReferenceRelationship", "RelatedResourceObjects", "RelatingReference"),
          new Relations.Path(
              "IfcMaterialClassificationRelationship",
              "ClassifiedMaterial",
              "MaterialClassifications"));

  private record Reference(String system, List<String> codes) {
    @Override
    public String toString() {
      return (codes.isEmpty() ? "" : "\"" + codes.get(0) + "\" ")
          + (system.isEmpty() ? "in no named system" : "in \"" + system + "\"");
    }
  }

  @Override
  public Outcome test(Subject subject, int record) {
    List<Reference> all = references(subject, record);
    Set<String> own = all.stream().map(Reference::system).collect(toSet());
    subject
        .types(record)
        .forEach(
            type ->
                references(subject, type).stream()
                    .filter(each -> !own.contains(each.system()))
                    .forEach(all::add));
    Constraint wanted = value;
    if (all.stream()
        .anyMatch(
            each ->
                system.admits(each.system())
                    && (wanted == null || each.codes().stream().anyMatch(wanted::admits)))) {
      return Outcome.YES;
    }
    return all.isEmpty()
        ? Outcome.NONE
        : Outcome.other(
            () ->
                "It is classified "
                    + Plain.some(all.stream().map(Reference::toString).toList(), 3));
  }

  private static List<Reference> references(Subject subject, int record) {
    Model model = subject.model;
    List<Reference> references = new ArrayList<>();
    for (int reference : subject.relations.of(record, PATHS)) {
      String system = "";
      List<String> codes = new ArrayList<>();
      for (int each :
          Relations.reach(
              List.of(reference),
              from -> Arrays.stream(model.targets(from, "ReferencedSource")).boxed().toList())) {
        system =
            model.isA(each, "IfcClassification")
                ? Objects.requireNonNullElse(subject.text(each, "Name"), "")
                : system;
        Optional.ofNullable(subject.text(each, "Identification", "ItemReference"))
            .ifPresent(codes::add);
      }
      if (model.type(reference).startsWith("IfcClassification")) {
        references.add(new Reference(system, codes));
      }
    }
    return references;
  }

  @Override
  public String toString() {
    return "a classification " + (value == null ? "" : value + " ") + "in the system " + system;
  }
}
