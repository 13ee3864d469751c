package org.ifcseal.internal.tolerant;

import java.util.function.DoubleConsumer;
import org.ifcseal.internal.digest.Graph;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Tape;
import org.jspecify.annotations.Nullable;

/** A face set whose faces can be written in any order, with what its maps say of each face. */
final class Mesh {
  private final LinkGraph links;
  private final Geometry geometry;
  private final int record;
  private final byte[] tape;
  private Geometry.@Nullable Rows normals;
  private Geometry.@Nullable Rows colours;
  private Geometry.@Nullable Rows texture;
  private int colourMap = Records.NONE;
  private int textureMap = Records.NONE;
  private int renumbering = -1;
  private int renumbered;

  Mesh(LinkGraph links, Geometry geometry, int record) {
    this.links = links;
    this.geometry = geometry;
    this.record = record;
    tape = links.records.tape(record);
  }

  /** Writes it, unless something about it is irregular. It must then be written in its order. */
  boolean write(NodeWriter nodes) {
    Encoding encoding = nodes.encoding;
    int size = encoding.out.size();
    int opened = encoding.open();
    EntityRule rule = links.rule(record);
    Geometry.Rows points =
        geometry.rows(
            links.target(tape, links.attributeAt(record, 0)), "IfcCartesianPointList3D", 3);
    if (points == null
        || !geometry.isUnsetFrom(record, rule.entity.attributes().size())
        || !findNormals(points)
        || !findMaps()) {
      return false;
    }
    encoding.out.add('M');
    encoding.text(rule.keyword);
    nodes.values.attribute(record, "Closed");
    encoding.out.add(normals == null ? '$' : 'n');
    map(nodes, 'c', colourMap, "Opacity");
    map(nodes, 't', textureMap, "Maps");
    if (!faces(nodes, points)) {
      return encoding.discard(size, opened);
    }
    nodes.shares(record, view -> view.record() != colourMap && view.record() != textureMap);
    return true;
  }

  private static void map(NodeWriter nodes, char letter, int map, String attribute) {
    nodes.encoding.out.add(map == Records.NONE ? '$' : letter);
    if (map != Records.NONE) {
      nodes.values.attribute(map, attribute);
    }
  }

  private boolean findNormals(Geometry.Rows points) {
    int at = links.attributeAt(record, "PnIndex");
    if (!TapeNumbers.isUnset(tape, at)) {
      renumbering = at;
      renumbered = TapeNumbers.numbers(tape, at);
    }
    at = links.attributeAt(record, "Normals");
    if (TapeNumbers.isUnset(tape, at)) {
      return renumbered >= 0;
    }
    normals = new Geometry.Rows(tape, at, points.count(), 3);
    return renumbering < 0 && TapeNumbers.rows(tape, at, 3) == points.count();
  }

  private boolean findMaps() {
    Graph graph = links.graph;
    for (int share = graph.firstShare(record);
        share != Graph.NONE;
        share = graph.nextShare(share)) {
      int map = graph.recordOf(graph.shareNode(share));
      if (links.rule(map).is("IfcIndexedColourMap")) {
        colours = colourMap == Records.NONE ? rows(map, "Colours", "IfcColourRgbList", 3) : null;
        colourMap = map;
      } else if (links.rule(map).is("IfcIndexedTextureMap")) {
        texture =
            textureMap == Records.NONE ? rows(map, "TexCoords", "IfcTextureVertexList", 2) : null;
        textureMap = map;
      }
    }
    return (colourMap == Records.NONE || colours != null)
        && (textureMap == Records.NONE || texture != null);
  }

  private Geometry.@Nullable Rows rows(int map, String attribute, String entity, int width) {
    return links.hasShares(map)
        ? null
        : geometry.rows(links.model.target(map, attribute), entity, width);
  }

  private boolean faces(NodeWriter nodes, Geometry.Rows points) {
    boolean triangles = links.rule(record).is("IfcTriangulatedFaceSet");
    int list = links.attributeAt(record, triangles ? "CoordIndex" : "Faces");
    int count = TapeNumbers.members(tape, list);
    int colourList = colours == null ? -1 : links.attributeAt(colourMap, "ColourIndex");
    int corners = texture == null ? -1 : links.attributeAt(textureMap, "TexCoordIndex");
    if (count < 0
        || (colours != null
            && TapeNumbers.numbers(links.records.tape(colourMap), colourList) != count)
        || (texture != null
            && (!triangles
                || TapeNumbers.members(links.records.tape(textureMap), corners) != count))) {
      return false;
    }
    corners += Tape.HEAD;
    int opened = nodes.encoding.open();
    for (int i = 0, at = list + Tape.HEAD; i < count; i++, at = Tape.skip(tape, at)) {
      nodes.encoding.item();
      if (!(triangles
              ? triangle(nodes, points, at, corners)
              : polygon(nodes, points, links.target(tape, at)))
          || !colour(nodes.encoding, TapeNumbers.member(colourList, i))) {
        return false;
      }
      corners = texture == null ? corners : Tape.skip(links.records.tape(textureMap), corners);
    }
    nodes.encoding.closeSet(opened);
    return true;
  }

  private boolean triangle(NodeWriter nodes, Geometry.Rows points, int at, int corners) {
    boolean written = loop(nodes, points, tape, at, corners);
    nodes.encoding.out.addCount(0);
    return written;
  }

  private boolean polygon(NodeWriter nodes, Geometry.Rows points, int face) {
    String name = face == Records.NONE ? "" : links.rule(face).entity.name();
    int attributes =
        name.equals("IfcIndexedPolygonalFace")
            ? 1
            : name.equals("IfcIndexedPolygonalFaceWithVoids") ? 2 : -1;
    if (attributes < 0 || links.attributeCount(face) != attributes || links.hasShares(face)) {
      return false;
    }
    byte[] own = links.records.tape(face);
    int voids = links.attributeAt(face, 1);
    int count = attributes == 1 ? 0 : TapeNumbers.members(own, voids);
    if (count < 0 || !loop(nodes, points, own, links.attributeAt(face, 0), -1)) {
      return false;
    }
    int opened = nodes.encoding.open();
    for (int i = 0, at = voids + Tape.HEAD; i < count; i++, at = Tape.skip(own, at)) {
      nodes.encoding.item();
      if (!loop(nodes, points, own, at, -1)) {
        return false;
      }
    }
    nodes.encoding.closeSet(opened);
    return true;
  }

  /**
   * Writes the ring of corners that some indices name, each with its normal and its place in a
   * texture.
   */
  private boolean loop(
      NodeWriter nodes, Geometry.Rows points, byte[] indices, int at, int corners) {
    Encoding encoding = nodes.encoding;
    int count = TapeNumbers.numbers(indices, at);
    if (count < 1
        || (texture != null
            && TapeNumbers.numbers(links.records.tape(textureMap), corners) != count)) {
      return false;
    }
    int opened = encoding.open();
    for (int i = 0; i < count; i++) {
      int point =
          TapeNumbers.index(
              indices, TapeNumbers.member(at, i), renumbering < 0 ? points.count() : renumbered);
      if (point >= 0 && renumbering >= 0) {
        point = TapeNumbers.index(tape, TapeNumbers.member(renumbering, point), points.count());
      }
      int mapped =
          texture == null
              ? 0
              : TapeNumbers.index(
                  links.records.tape(textureMap), TapeNumbers.member(corners, i), texture.count());
      if (point < 0 || mapped < 0) {
        return false;
      }
      encoding.item();
      nodes.forms.point(points.tape(), points.row(point));
      if (normals != null) {
        numbers(normals, point, encoding::angle);
      }
      if (texture != null) {
        numbers(texture, mapped, encoding::angle);
      }
    }
    encoding.closeRing(opened);
    return true;
  }

  private boolean colour(Encoding encoding, int at) {
    if (colours == null) {
      return true;
    }
    int colour = TapeNumbers.index(links.records.tape(colourMap), at, colours.count());
    if (colour >= 0) {
      numbers(colours, colour, encoding::real);
    }
    return colour >= 0;
  }

  private static void numbers(Geometry.Rows rows, int index, DoubleConsumer each) {
    for (int i = 0; i < rows.width(); i++) {
      each.accept(TapeNumbers.number(rows.tape(), TapeNumbers.member(rows.row(index), i)));
    }
  }
}
