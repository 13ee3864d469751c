package org.ifcseal.ids;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.io.Plain;
import org.jspecify.annotations.Nullable;

/**
 * A material, by the name or category of it or of its layer, profile or constituent. A record's own
 * overrides its type's.
 */
record MaterialFacet(@Nullable Constraint value) implements Facet {
  @Override
  public Outcome test(Subject subject, int record) {
    Set<Integer> parts = subject.relations.materials(record);
    Constraint wanted = value;
    if (parts.isEmpty() || wanted == null) {
      return parts.isEmpty() ? Outcome.NONE : Outcome.YES;
    }
    List<String> names =
        parts.stream()
            .flatMap(
                part ->
                    Stream.of("Name", "Category", "LayerSetName")
                        .map(attribute -> subject.text(part, attribute)))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return names.stream().anyMatch(wanted::admits)
        ? Outcome.YES
        : Outcome.other(
            () -> names.isEmpty() ? "Its material has no name" : "It has " + Plain.some(names, 5));
  }

  @Override
  public String toString() {
    return "a material" + (value == null ? "" : " that is " + value);
  }
}
