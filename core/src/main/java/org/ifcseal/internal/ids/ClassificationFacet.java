package org.ifcseal.internal.ids;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.internal.model.Reachability;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.text.Wording;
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

  private record Reference(int record, String system, @Nullable String code) {
    @Override
    public String toString() {
      return (code == null ? "" : "\"" + code + "\" ")
          + (system.isEmpty() ? "in no named system" : "in \"" + system + "\"");
    }
  }

  /**
   * What is known of one model's references.
   *
   * @param systems the name of the system that each is in
   * @param coded whether it, or one above it, has the wanted code
   */
  private record Prepared(Map<Integer, String> systems, Reachability coded) {}

  @Override
  public Outcome test(CheckedModel subject, int record) {
    Prepared prepared =
        subject.prepared(
            this,
            Prepared.class,
            () ->
                new Prepared(
                    new HashMap<>(),
                    new Reachability(
                        subject.relations::source, each -> admits(code(subject, each)))));
    List<Reference> all = references(subject, prepared.systems(), record);
    Set<String> own = all.stream().map(Reference::system).collect(toSet());
    for (int type : subject.types(record)) {
      references(subject, prepared.systems(), type).stream()
          .filter(each -> !own.contains(each.system()))
          .forEach(all::add);
    }
    if (all.stream()
        .anyMatch(each -> system.admits(each.system()) && prepared.coded().from(each.record()))) {
      return Outcome.YES;
    }
    return all.isEmpty()
        ? Outcome.NONE
        : Outcome.other(() -> "It is classified " + Wording.some(all, 3));
  }

  private boolean admits(@Nullable String code) {
    return value == null || (code != null && value.admits(code));
  }

  private static @Nullable String code(CheckedModel subject, int reference) {
    return subject.text(reference, "Identification", "ItemReference");
  }

  private static List<Reference> references(
      CheckedModel subject, Map<Integer, String> systems, int record) {
    List<Reference> references = new ArrayList<>();
    for (int reference : subject.relations.of(record, PATHS)) {
      if (subject.model.type(reference).startsWith("IfcClassification")) {
        references.add(
            new Reference(
                reference, systemOf(subject, systems, reference), code(subject, reference)));
      }
    }
    return references;
  }

  /**
   * Climbs to the system, or to a reference whose system is known, and notes it for all on the way.
   */
  private static String systemOf(
      CheckedModel subject, Map<Integer, String> systems, int reference) {
    Set<Integer> way =
        Relations.reach(
            List.of(reference),
            each -> systems.containsKey(each) ? List.of() : subject.relations.source(each));
    int top = List.copyOf(way).get(way.size() - 1);
    String name =
        systems.getOrDefault(
            top, subject.model.isA(top, "IfcClassification") ? subject.nameOf(top) : "");
    way.forEach(each -> systems.put(each, name));
    return name;
  }

  @Override
  public String toString() {
    return "a classification " + (value == null ? "" : value + " ") + "in the system " + system;
  }
}
