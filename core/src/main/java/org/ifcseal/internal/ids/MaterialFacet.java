package org.ifcseal.internal.ids;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.internal.model.Reachability;
import org.ifcseal.internal.model.Relations;
import org.jspecify.annotations.Nullable;

/**
 * A material, by the name or category of it or of its layer, profile or constituent. A record's own
 * overrides its type's.
 */
record MaterialFacet(@Nullable Constraint value) implements Facet {
  /** How many parts of a material a message looks through for names. */
  private static final int SEARCHED = 50;

  private static final int NAMED = 5;

  @Override
  public Outcome test(CheckedModel subject, int record) {
    List<Integer> materials = subject.relations.materials(record);
    Constraint wanted = value;
    if (materials.isEmpty() || wanted == null) {
      return materials.isEmpty() ? Outcome.NONE : Outcome.YES;
    }
    Reachability reach =
        subject.prepared(
            this,
            Reachability.class,
            () ->
                new Reachability(
                    subject.relations::materialParts,
                    part -> names(subject, part).anyMatch(wanted::admits)));
    return materials.stream().anyMatch(reach::from)
        ? Outcome.YES
        : Outcome.other(() -> describe(subject, materials));
  }

  private static Stream<String> names(CheckedModel subject, int part) {
    return Stream.of("Name", "Category", "LayerSetName")
        .map(attribute -> subject.text(part, attribute))
        .filter(Objects::nonNull);
  }

  private static String describe(CheckedModel subject, List<Integer> materials) {
    Set<Integer> parts = Relations.reach(materials, subject.relations::materialParts, SEARCHED);
    List<String> names = parts.stream().flatMap(part -> names(subject, part)).distinct().toList();
    boolean all = parts.size() < SEARCHED;
    if (names.isEmpty()) {
      return all ? "Its material has no name" : "It has other materials";
    }
    return names.stream()
        .limit(NAMED)
        .collect(joining(", ", "It has ", all && names.size() <= NAMED ? "" : " and more"));
  }

  @Override
  public String toString() {
    return "a material" + (value == null ? "" : " that is " + value);
  }
}
