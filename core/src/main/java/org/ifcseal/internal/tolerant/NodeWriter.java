package org.ifcseal.internal.tolerant;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.digest.Graph;
import org.ifcseal.internal.step.Records;
import org.jspecify.annotations.Nullable;

/** Hashes nodes and parts by descent, each node once on each grid. One thread uses it. */
final class NodeWriter {
  private static final int MAX_CHAIN_NODES = 150;

  final Encoding encoding;
  final Geometry geometry;
  final ShortForms forms;
  final ValueWriter values;
  private final LinkGraph links;
  private final Graph graph;
  private final OutlineWriter outlines;
  private final byte @Nullable [] lengthUnit;
  private final Bytes out;
  private final Sha256 hash = new Sha256();
  private final @Nullable NodeStore[] stores = new NodeStore[Grid.values().length];

  /**
   * Of the nodes that the one being written refers to: the longest chain, and their largest and
   * their total zoom.
   */
  private int height;

  private int largestZoom;
  private int totalZoom;
  private int depth;

  /** Set when the descent turns back, since the part that it serves is already irregular. */
  private boolean tooDeep;

  /**
   * A hashed part.
   *
   * @param digest null if it is irregular
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Part(byte @Nullable [] digest, Grid grid, boolean namesObject) {}

  /**
   * @param names gives the id to write for an object's own; null to write that
   */
  NodeWriter(LinkGraph links, AssignedUnits units, @Nullable UnaryOperator<String> names) {
    this.links = links;
    graph = links.graph;
    encoding = new Encoding(units.metres());
    out = encoding.out;
    lengthUnit = units.digests().get(Measure.LENGTH_UNIT);
    geometry = new Geometry(links, units.metres());
    forms = new ShortForms(links, geometry, encoding);
    outlines = new OutlineWriter(links, geometry, forms, encoding);
    values = new ValueWriter(links, units, names, this);
  }

  /** Hashes a part on the grid that its numbers call for, and at least on a given one. */
  Part part(char letter, Grid least, Runnable body) {
    write(letter, Grid.NORMAL, body);
    Grid grid =
        Grid.fitting(Long.SIZE - Long.numberOfLeadingZeros(encoding.span), largestZoom)
            .atLeast(least);
    if (grid != Grid.NORMAL && !isIrregular()) {
      write(letter, grid, body);
    }
    if (isIrregular()) {
      return new Part(null, Grid.EXACT, false);
    }
    if (encoding.holdsLength && lengthUnit != null) {
      out.add(lengthUnit);
    }
    hash.update(out.array(), 0, out.size());
    return new Part(hash.digest(), grid, encoding.namesObject);
  }

  /** A record's digest on the normal grid; null if it is irregular. */
  byte @Nullable [] digestOf(int record) {
    write(' ', Grid.NORMAL, () -> node(record));
    return isIrregular()
        ? null
        : Arrays.copyOfRange(out.array(), out.size() - Hashes.LENGTH, out.size());
  }

  /** The numbers of a frame on a grid. */
  byte[] axes(Frame frame, Grid grid) {
    out.truncate(0);
    encoding.use(grid);
    forms.axes(frame, false);
    return out.toArray();
  }

  private void write(char letter, Grid grid, Runnable body) {
    out.truncate(0);
    encoding.use(grid);
    forget();
    tooDeep = false;
    out.add(letter);
    out.add(grid.number());
    body.run();
  }

  private void forget() {
    encoding.span = 0;
    encoding.holdsLength = false;
    encoding.namesObject = false;
    height = 0;
    largestZoom = 0;
    totalZoom = 0;
  }

  private boolean isIrregular() {
    return height > MAX_CHAIN_NODES;
  }

  /** Has the node or part that is being written count as irregular. */
  void markIrregular() {
    height = MAX_CHAIN_NODES + 1;
  }

  /** Writes the outline of a curve as a reference. */
  void outline(int curve) {
    node(graph.size() + curve);
  }

  /** Writes a reference to a record or a view. */
  void node(int node) {
    out.add('D');
    if (tooDeep || isIrregular()) {
      return;
    }
    Grid outer = encoding.grid();
    boolean context = node < links.records.size() && links.rule(node).isContext;
    if (context) {
      encoding.use(outer.atLeast(Grid.FAR)); // its directions turn the whole world
    }
    NodeStore store = store();
    int entry = store.state(node);
    if (entry == NodeStore.UNKNOWN) {
      entry = hash(node, store);
    }
    if (entry > 0) {
      take(store.page(entry), NodeStore.offset(entry), context);
    } else if (entry != NodeStore.UNKNOWN) {
      markIrregular();
    }
    if (context) {
      encoding.use(outer);
    }
  }

  private NodeStore store() {
    int number = encoding.grid().number();
    NodeStore store = stores[number];
    if (store == null) {
      store = new NodeStore(graph.size() + links.records.size());
      stores[number] = store;
    }
    return store;
  }

  private void take(byte[] page, int at, boolean context) {
    out.add(page, at, Hashes.LENGTH);
    height = Math.max(height, page[at + NodeStore.HEIGHT] & 0xFF);
    encoding.namesObject |= page[at + NodeStore.NAMES_OBJECT] != 0;
    if (!context) {
      int bits = page[at + NodeStore.SPAN_BITS];
      encoding.span |= bits == 0 ? 0 : 1L << (bits - 1);
      encoding.holdsLength |= page[at + NodeStore.HOLDS_LENGTH] != 0;
      largestZoom = Math.max(largestZoom, page[at + NodeStore.ZOOM]);
      totalZoom = Math.min(Grid.MAX_ZOOM, totalZoom + page[at + NodeStore.ZOOM]);
    }
  }

  /** Hashes a node in the middle of another's encoding, and returns its state. */
  private int hash(int node, NodeStore store) {
    if (depth > 2 * MAX_CHAIN_NODES) {
      tooDeep = true;
      return NodeStore.UNKNOWN;
    }
    long span = encoding.span;
    boolean holdsLength = encoding.holdsLength;
    boolean namesObject = encoding.namesObject;
    int outerHeight = height;
    int largest = largestZoom;
    int total = totalZoom;
    int start = out.size();
    forget();
    store.set(node, NodeStore.IN_PROGRESS);
    depth++;
    int zoom = encode(node);
    depth--;
    height++;
    if (isIrregular() || tooDeep) {
      store.set(node, isIrregular() ? NodeStore.IRREGULAR : NodeStore.UNKNOWN);
    } else {
      keep(store, store.add(node), start, zoom);
    }
    out.truncate(start);
    encoding.span = span;
    encoding.holdsLength = holdsLength;
    encoding.namesObject = namesObject;
    height = Math.max(outerHeight, height);
    largestZoom = largest;
    totalZoom = total;
    return store.state(node);
  }

  private void keep(NodeStore store, int entry, int start, int zoom) {
    byte[] page = store.page(entry);
    int at = NodeStore.offset(entry);
    hash.update(out.array(), start, out.size() - start);
    hash.digestInto(page, at);
    page[at + NodeStore.SPAN_BITS] = (byte) (Long.SIZE - Long.numberOfLeadingZeros(encoding.span));
    page[at + NodeStore.ZOOM] = (byte) Math.min(Grid.MAX_ZOOM, zoom);
    page[at + NodeStore.HEIGHT] = (byte) height;
    page[at + NodeStore.HOLDS_LENGTH] = (byte) (encoding.holdsLength ? 1 : 0);
    page[at + NodeStore.NAMES_OBJECT] = (byte) (encoding.namesObject ? 1 : 0);
  }

  /** Writes a node's input, and returns its zoom. */
  private int encode(int node) {
    if (node >= graph.size()) {
      encodeOutline(node - graph.size());
      return largestZoom;
    }
    Graph.View view = graph.view(node);
    int record = view == null ? node : view.record();
    EntityRule rule = links.rule(record);
    if (view != null && links.listsItsContent(record)) {
      markIrregular();
    }
    if (rule.form != EntityRule.Form.MESH || !new Mesh(links, geometry, record).write(this)) {
      out.add('R');
      encoding.text(rule.keyword);
      if (view == null) {
        values.attributes(record, Graph.NONE, 0);
      } else {
        values.attributes(
            record,
            view.owner(),
            view.only() != 0
                ? ~view.only()
                : links.content(record) == Records.NONE ? 0 : graph.rule(record).byContent());
      }
      if (view == null || view.only() == 0) {
        shares(record, any -> true);
      }
    }
    return (rule.addsZooms ? totalZoom : largestZoom) + geometry.zoom(record, rule);
  }

  private void encodeOutline(int curve) {
    byte[] tape = links.records.tape(curve);
    int list = links.attributeAt(curve, 0);
    if (links.hasShares(curve)) {
      node(curve);
    } else if (links.rule(curve).entity.name().equals("IfcCompositeCurve")
        && TapeNumbers.members(tape, list) >= 0) {
      out.add('q');
      values.ring(curve, 0);
    } else if (!outlines.write(curve)) {
      node(curve);
    }
  }

  /** Writes some of a record's shares, as a set. */
  void shares(int record, Predicate<Graph.View> wanted) {
    if (!links.hasShares(record)) {
      out.add(0);
      return;
    }
    int opened = encoding.open();
    for (int share = graph.firstShare(record);
        share != Graph.NONE;
        share = graph.nextShare(share)) {
      Graph.View view = requireNonNull(graph.view(graph.shareNode(share)));
      if (wanted.test(view) && !links.isSilent(view.record())) {
        encoding.item();
        node(graph.shareNode(share));
        out.addCount(links.isPortList(view.record()) ? 0 : graph.shareRank(share));
      }
    }
    encoding.closeSet(opened);
  }
}
