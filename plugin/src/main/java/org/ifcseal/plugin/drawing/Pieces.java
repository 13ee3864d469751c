package org.ifcseal.plugin.drawing;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Relations;

/**
 * The pieces of a model, each made when it is asked for. The first are small, so that there is soon
 * something to see.
 */
public final class Pieces implements Iterator<Piece> {
  private static final Relations.Path OPENINGS =
      new Relations.Path("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement");
  private static final Relations.Path WHOLE =
      new Relations.Path("IfcRelAggregates", "RelatedObjects", "RelatingObject");
  private static final int FIRST_LENGTH = 64 << 10;
  private static final int USUAL_LENGTH = 512 << 10;
  private static final int MAX_LENGTH = 64 << 20;

  private final Model model;
  private final Relations relations;
  private final DrawnObjects drawn;
  private final Iterator<Integer> waiting;
  private final PieceWriter writer;
  private final int[] projects;
  private long length = FIRST_LENGTH;

  public Pieces(Model model) {
    this.model = model;
    relations = new Relations(model);
    drawn = DrawnObjects.of(model);
    waiting = drawn.records().iterator();
    writer = new PieceWriter(model);
    projects = model.all("IfcProject");
  }

  /** How many objects the pieces hold in all. */
  public int objects() {
    return drawn.records().size();
  }

  /** How many objects are in no piece, because they have only lines, points or text. */
  public int withoutSurface() {
    return drawn.withoutSurface();
  }

  @Override
  public boolean hasNext() {
    return waiting.hasNext();
  }

  @Override
  public Piece next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    if (projects.length > 0) {
      writer.add(projects[0]); // for its units
    }
    List<Piece.Member> members = new ArrayList<>();
    members.add(add(waiting.next()));
    // The first object may bring a large shape that the next ones share. As much again must follow,
    // or that shape would be written once for each of them.
    long end = writer.length() + Math.min(MAX_LENGTH, Math.max(length, writer.length()));
    while (waiting.hasNext() && writer.length() < end) {
      members.add(add(waiting.next()));
    }
    length = Math.min(USUAL_LENGTH, 2 * length);
    return new Piece(members, writer.finish());
  }

  private Piece.Member add(int object) {
    // An opening in a whole, such as a wall of several layers, goes through its parts.
    Set<Integer> openings = new LinkedHashSet<>(relations.of(object, OPENINGS));
    relations.of(object, WHOLE).forEach(whole -> openings.addAll(relations.of(whole, OPENINGS)));
    openings.forEach(opening -> writer.cut(object, opening));
    String name = model.name(object);
    return new Piece.Member(
        writer.add(object), model.globalId(object), name.isEmpty() ? model.type(object) : name);
  }
}
