package org.ifcseal.idf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ifcseal.internal.io.Resource;
import org.ifcseal.internal.schema.Schema;

/** The words that one IFC schema has for the predefined types of its classes. */
final class PredefinedTypes {
  private final Schema schema;
  private final Map<String, List<String>> byEnumeration = new HashMap<>();

  PredefinedTypes(String name) {
    schema = Schema.named(name);
    for (String line : Resource.lines(PredefinedTypes.class, name + "-predefined.txt")) {
      List<String> words = List.of(line.split(" ", -1));
      byEnumeration.put(words.get(0), words.subList(1, words.size()));
    }
  }

  /** A class's own, or else those of its type's class. */
  List<String> of(String name) {
    return Stream.of(name, name + "Type")
        .map(schema::entity)
        .filter(Objects::nonNull)
        .flatMap(entity -> entity.attributes().stream())
        .filter(attribute -> attribute.name().equals("PredefinedType"))
        .findFirst()
        .map(attribute -> byEnumeration.get(attribute.declared()))
        .orElse(List.of());
  }
}
