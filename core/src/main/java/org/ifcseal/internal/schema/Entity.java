package org.ifcseal.internal.schema;

import java.util.List;

/**
 * An entity of a schema. Its lists include what it inherits, from the root down.
 *
 * @param lineage its own name, then its supertypes' names
 */
public record Entity(List<String> lineage, List<Attribute> attributes, List<Inverse> inverses) {

  /**
   * An explicit attribute. One that a subtype derives is written as {@code *}.
   *
   * @param declared the name of its type, or of its members' type
   */
  public record Attribute(String name, String declared, Type type, boolean derived) {}

  /** An inverse attribute: the records of {@code entity} whose {@code attribute} points here. */
  public record Inverse(String name, String entity, String attribute) {}

  public String name() {
    return lineage.get(0);
  }

  /** Whether this is the named entity or a subtype of it. */
  public boolean isA(String entity) {
    return lineage.contains(entity);
  }

  /** The position of an attribute in a record, or -1. */
  public int position(String attribute) {
    for (int i = 0; i < attributes.size(); i++) {
      if (attributes.get(i).name().equals(attribute)) {
        return i;
      }
    }
    return -1;
  }
}
