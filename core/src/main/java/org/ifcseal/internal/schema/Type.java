package org.ifcseal.internal.schema;

/**
 * The type of an attribute, or what a defined type stands for, with defined types resolved.
 *
 * @param aggregates a letter for each level of aggregation, the outermost first: S for SET, B for
 *     BAG, L for LIST and A for ARRAY
 * @param base an entity's name, or one of the words BINARY, BOOLEAN, ENUMERATION, INTEGER, LOGICAL,
 *     NUMBER, REAL, SELECT and STRING
 */
public record Type(String aggregates, String base) {

  /** Whether the order of members at a level of aggregation means nothing. */
  public boolean isUnordered(int level) {
    return level < aggregates.length()
        && (aggregates.charAt(level) == 'S' || aggregates.charAt(level) == 'B');
  }
}
