package org.ifcseal.plugin.drawing;

import java.util.List;

/**
 * Some objects of a model, as a STEP file that holds all that their shapes need.
 *
 * @param step in ASCII, with records numbered from 1
 */
public record Piece(List<Member> objects, String step) {
  /**
   * An object to draw.
   *
   * @param number its record's in this piece
   * @param name its class, if it has none
   */
  public record Member(int number, String globalId, String name) {}
}
