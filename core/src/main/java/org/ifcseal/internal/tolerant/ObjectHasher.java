package org.ifcseal.internal.tolerant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.digest.DigestInput;
import org.ifcseal.internal.digest.Graph;
import org.ifcseal.internal.digest.HashRule;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.step.Records;
import org.jspecify.annotations.Nullable;

/** Hashes the data, shape, placement and relationships of objects. One thread uses it. */
final class ObjectHasher {
  private final LinkGraph links;
  private final Graph graph;
  private final NodeWriter nodes;
  private final Supplier<ModelDigests> exact;
  private final Sha256 hash = new Sha256();

  /** The parts of types, openings and ports, which other objects need too. */
  private final Map<Integer, NodeWriter.Part> data = new HashMap<>();

  private final Map<Integer, NodeWriter.Part> shapes = new HashMap<>();

  /** Is filled only once all that goes into it is hashed. */
  private final DigestInput input = new DigestInput(' ');

  private boolean namesObject;

  private final Predicate<Graph.View> dataShares = this::isDataShare;
  private final Predicate<Graph.View> shapeShares = this::isShapeShare;
  private final Predicate<Graph.View> voidShares = this::isVoidShare;
  private final Predicate<Graph.View> projectionShares = this::isProjectionShare;
  private final Predicate<Graph.View> otherShares = this::isOtherShare;

  /**
   * @param ids gives the id to write for an object's own; null to write that
   * @param exact gives format 1's digests, which stand in for what is irregular
   */
  ObjectHasher(
      LinkGraph links,
      AssignedUnits units,
      @Nullable UnaryOperator<String> ids,
      Supplier<ModelDigests> exact) {
    this.links = links;
    this.exact = exact;
    graph = links.graph;
    nodes = new NodeWriter(links, units, ids);
  }

  /**
   * The digests of an object's data, shape and placement, one after the other, with room for that
   * of its relationships.
   */
  byte[] content(int object, Whereabouts whereabouts) {
    namesObject = false;
    List<Integer> definitions = attached(object, dataShares);
    NodeWriter.Part shape = shape(object, false);
    byte[] placement = own(placement(object, shape), object);
    List<byte[]> inherited = shapes(definitions);
    List<byte[]> voids = features(object, voidShares);
    List<byte[]> projections = features(object, projectionShares);
    Bytes all = new Bytes(4 * Hashes.LENGTH);
    all.add(allData(object, definitions));
    all.add(
        input
            .restart('S')
            .digest(own(shape, object))
            .sorted(inherited)
            .sorted(voids)
            .sorted(projections)
            .hash(hash));
    input.restart('P').digest(placement);
    if (links.rule(object).isProduct) {
      input.digest(whereabouts.map).digest(whereabouts.of(object));
    }
    all.add(input.hash(hash));
    return all.array();
  }

  /** Whether the last {@link #content} holds the id of any object. */
  boolean namedAnObject() {
    return namesObject;
  }

  byte[] relationships(int object) {
    List<byte[]> ports = new ArrayList<>(0);
    for (int port : links.ports(object)) {
      ports.add(
          new DigestInput('T').digest(attachment(object, port)).digest(relations(port)).hash(hash));
    }
    byte[] own = relations(object);
    return input.restart('R').digest(own).sorted(ports).hash(hash);
  }

  byte[] map(List<Integer> georeferencing) {
    return other(
        nodes.part(
            'm',
            Grid.FINE,
            () -> {
              int opened = nodes.encoding.open();
              for (int record : georeferencing) {
                nodes.encoding.item();
                nodes.values.reference(record);
              }
              nodes.encoding.closeSet(opened);
            }));
  }

  byte[] position(int site) {
    long kept = links.rule(site).mask("RefLatitude", "RefLongitude", "RefElevation");
    return other(
        nodes.part('w', Grid.NORMAL, () -> nodes.values.attributes(site, Graph.NONE, ~kept)));
  }

  byte[] loose(int record) {
    return other(nodes.part('l', Grid.NORMAL, () -> nodes.values.reference(record)));
  }

  private boolean isDataShare(Graph.View view) {
    return links.rule(view.record()).isDataLink;
  }

  private boolean isOtherShare(Graph.View view) {
    return !isDataShare(view) && !isShapeShare(view);
  }

  private boolean isVoidShare(Graph.View view) {
    return isShapeShare(view) && links.rule(view.record()).is("IfcRelVoidsElement");
  }

  private boolean isProjectionShare(Graph.View view) {
    return isShapeShare(view) && !isVoidShare(view);
  }

  private boolean isShapeShare(Graph.View view) {
    return links.rule(view.record()).isFeatureLink
        && !HashRule.has(graph.rule(view.record()).byContent(), view.owner());
  }

  /** The objects that count by their content through some of an object's shares. */
  private List<Integer> attached(int object, Predicate<Graph.View> shares) {
    if (!links.hasContentLinks(object)) {
      return List.of();
    }
    List<Integer> found = new ArrayList<>(2);
    for (int share = graph.firstShare(object);
        share != Graph.NONE;
        share = graph.nextShare(share)) {
      Graph.View view = requireNonNull(graph.view(graph.shareNode(share)));
      int content = links.content(view.record());
      if (content != Records.NONE && shares.test(view)) {
        found.add(content);
      }
    }
    return found;
  }

  private List<byte[]> features(int host, Predicate<Graph.View> shares) {
    List<Integer> features = attached(host, shares);
    return features.isEmpty()
        ? List.of()
        : features.stream().map(feature -> attachment(host, feature)).toList();
  }

  private byte[] allData(int object, List<Integer> definitions) {
    List<byte[]> inherited = new ArrayList<>(definitions.size());
    for (int definition : definitions) {
      inherited.add(own(data(definition, true), definition));
    }
    byte[] own = own(data(object, false), object);
    return input.restart('D').digest(own).sorted(inherited).hash(hash);
  }

  private List<byte[]> shapes(List<Integer> definitions) {
    List<byte[]> all = new ArrayList<>(definitions.size());
    for (int definition : definitions) {
      all.add(own(shape(definition, true), definition));
    }
    return all;
  }

  /**
   * An opening or a port as its host sees it, so that it stays the same when the two move together.
   */
  private byte[] attachment(int host, int hosted) {
    List<Integer> definitions = attached(hosted, dataShares);
    NodeWriter.Part shape = shape(hosted, true);
    NodeWriter.Part placement = placement(hosted, shape);
    DigestInput start =
        new DigestInput('A')
            .digest(allData(hosted, definitions))
            .digest(own(shape, hosted))
            .sorted(shapes(definitions));
    Frame outer = worldFrame(host);
    Frame inner = worldFrame(hosted);
    if (outer == null || inner == null || placement.digest() == null) {
      return start.letter('p').digest(own(placement, hosted)).hash(hash);
    }
    return start.letter('o').digest(nodes.axes(outer.seeing(inner), placement.grid())).hash(hash);
  }

  private @Nullable Frame worldFrame(int object) {
    Geometry.Place place = nodes.geometry.place(links.model.target(object, "ObjectPlacement"));
    return place == null || place.endless() || place.base() != Records.NONE ? null : place.frame();
  }

  private NodeWriter.Part data(int object, boolean shared) {
    EntityRule rule = links.rule(object);
    return kept(
        data,
        object,
        shared,
        () ->
            nodes.part(
                'd',
                Grid.NORMAL,
                () -> {
                  nodes.encoding.text(rule.keyword);
                  nodes.values.attributes(object, Graph.NONE, rule.notData);
                  nodes.shares(object, dataShares);
                  hiding(object);
                  requireOneLevel(object, dataShares);
                }));
  }

  /** What is attached to what is attached is not followed, so format 1 must stand in. */
  private void requireOneLevel(int object, Predicate<Graph.View> shares) {
    for (int each : attached(object, shares)) {
      if (!attached(each, shares).isEmpty()) {
        nodes.markIrregular();
      }
    }
  }

  private void hiding(int object) {
    Encoding encoding = nodes.encoding;
    int opened = encoding.open();
    for (EmptyProperties.Label label : links.empty.hidingOn(object)) {
      encoding.item();
      encoding.text(label.set().getBytes(UTF_8));
      encoding.text(label.property().getBytes(UTF_8));
    }
    encoding.closeSet(opened);
  }

  private NodeWriter.Part shape(int object, boolean shared) {
    return kept(
        shapes,
        object,
        shared,
        () ->
            nodes.part(
                's',
                Grid.NORMAL,
                () -> {
                  nodes.values.attributes(object, Graph.NONE, ~links.rule(object).shape);
                  nodes.shares(object, shapeShares);
                  requireOneLevel(object, shapeShares);
                }));
  }

  private NodeWriter.Part kept(
      Map<Integer, NodeWriter.Part> parts,
      int object,
      boolean shared,
      Supplier<NodeWriter.Part> work) {
    return shared || links.rule(object).isDependant
        ? parts.computeIfAbsent(object, any -> work.get())
        : work.get();
  }

  private NodeWriter.Part placement(int object, NodeWriter.Part shape) {
    return nodes.part(
        'p',
        shape.grid(),
        () -> nodes.values.attributes(object, Graph.NONE, ~links.rule(object).placement));
  }

  private byte[] relations(int object) {
    return other(nodes.part('r', Grid.NORMAL, () -> nodes.shares(object, otherShares)));
  }

  /** The digest of a part that format 1's digest of its object covers. */
  private byte[] own(NodeWriter.Part part, int object) {
    namesObject |= part.namesObject();
    byte[] digest = part.digest();
    return digest != null
        ? digest
        : standIn(requireNonNull(exact.get().objects().get(links.model.globalId(object))));
  }

  private byte[] other(NodeWriter.Part part) {
    byte[] digest = part.digest();
    return digest != null ? digest : standIn(exact.get().summary().model());
  }

  private byte[] standIn(Digest digest) {
    return new DigestInput('X').digest(digest.bytes()).hash(hash);
  }
}
