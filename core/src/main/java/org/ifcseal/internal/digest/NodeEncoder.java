package org.ifcseal.internal.digest;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.BitSet;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Tape;

/** Writes the bytes that a node's digest is the SHA-256 of. docs/format.md defines them. */
final class NodeEncoder {
  private static final Type UNKNOWN = new Type("", "");
  private static final long EXACT = 1L << 53;

  /** How far {@link #hashAhead} descends, in nodes and values, and how often it may fail to. */
  private static final int MAX_LEVELS = 400;

  private static final int MAX_FAILURES = 16;

  private final Graph graph;
  private final Model model;
  private final Records records;
  private final NodeDigests digests;
  private final Bytes out = new Bytes();
  private final Ints starts = new Ints();
  private final Ints waiting = new Ints();
  private final BitSet withDangling = new BitSet();
  private BitSet pinned = new BitSet();
  private byte[] tape = new byte[0];
  private int record;
  private boolean byContent;

  private final Sha256 hash = new Sha256();
  private final byte[] finished = new byte[Hashes.LENGTH];

  /** How much further a missing digest may be descended into. At 0 it is left waiting. */
  private int reach;

  NodeEncoder(Graph graph, NodeDigests digests) {
    this.graph = graph;
    this.model = graph.model();
    this.records = model.records();
    this.digests = digests;
  }

  /** The records seen so far that refer to a record that does not exist. */
  BitSet withDangling() {
    return withDangling;
  }

  /** From now on these objects count by their content, wherever they are referred to. */
  void pin(BitSet objects) {
    pinned = objects;
  }

  /** The nodes whose digests the last encoding lacked. Unless it is empty, that one is void. */
  Ints waiting() {
    return waiting;
  }

  /**
   * Gives digests to some nodes and all that they need, by plain descent, which encodes each node
   * once. It leaves cycles and very long chains to {@link MerkleHasher}.
   *
   * @return {@link #withDangling}
   */
  BitSet hashAhead(int[] roots, boolean backwards) {
    for (int i = 0, failures = 0; i < roots.length && failures < MAX_FAILURES; i++) {
      int root = roots[backwards ? roots.length - 1 - i : i];
      waiting.truncate(0);
      reach = MAX_LEVELS;
      failures += digests.isKnown(root) || descend(root) ? 0 : 1;
    }
    reach = 0;
    return withDangling;
  }

  /** Hashes a node in the middle of another's encoding. False if some digest is out of reach. */
  private boolean descend(int node) {
    int outer = record;
    boolean outerByContent = byContent;
    byte[] outerTape = tape;
    int start = out.size();
    reach--;
    write(node);
    reach++;
    if (waiting.size() == 0) {
      hash.update(out.array(), start, out.size() - start);
      hash.digestInto(finished, 0);
      digests.set(node, finished);
    }
    out.truncate(start);
    record = outer;
    byContent = outerByContent;
    tape = outerTape;
    return waiting.size() == 0;
  }

  /** Encodes a node. The result is good until the next call. */
  Bytes encode(int node) {
    out.truncate(0);
    waiting.truncate(0);
    write(node);
    return out;
  }

  private void write(int node) {
    Graph.View view = graph.view(node);
    record = view == null ? node : view.record();
    int owner = view == null ? Graph.NONE : view.owner();
    long only = view == null ? 0 : view.only();
    HashRule rule = graph.rule(record);
    out.add(only == 0 ? 'R' : 'P');
    out.addCount(rule.keyword().length);
    out.add(rule.keyword());

    tape = records.tape(record);
    int count = Tape.length(tape, records.start(record));
    int at = records.start(record) + Tape.HEAD;
    out.addCount(count);
    for (int i = 0; i < count; i++) {
      if (i == owner || HashRule.has(rule.ignored(), i) || (only != 0 && !HashRule.has(only, i))) {
        out.add(i == owner ? '@' : '$');
        at = Tape.skip(tape, at);
      } else {
        byContent = HashRule.has(rule.byContent(), i);
        at = value(at, i < rule.types().length ? rule.types()[i] : UNKNOWN, 0);
      }
    }
    if (only == 0) {
      shares();
    }
  }

  private void shares() {
    int count = 0;
    for (int s = graph.firstShare(record); s != Graph.NONE; s = graph.nextShare(s)) {
      count++;
    }
    out.addCount(count);
    for (int s = graph.firstShare(record); s != Graph.NONE; s = graph.nextShare(s)) {
      starts.add(out.size());
      digest(graph.shareNode(s));
      out.addCount(graph.shareRank(s));
    }
    sortLast(count);
  }

  private int value(int at, Type type, int level) {
    switch (tape[at]) {
      case Tape.REFERENCE -> reference(records.indexOf(Bytes.longAt(tape, at + 1)));
      case Tape.REAL -> real(Double.longBitsToDouble(Bytes.longAt(tape, at + 1)));
      case Tape.WHOLE -> whole(Bytes.longAt(tape, at + 1));
      case Tape.AGGREGATE -> {
        return aggregate(at, type, level);
      }
      case Tape.TYPED -> {
        return typed(at);
      }
      case Tape.TEXT -> {
        return text('T', tape, at);
      }
      case Tape.ENUMERATION -> {
        return text('E', tape, at);
      }
      case Tape.BINARY -> {
        return text('B', tape, at);
      }
      case Tape.LITERAL -> {
        return text('L', tape, at);
      }
      default -> {
        out.add('$');
        return at + 1;
      }
    }
    return at + 1 + Long.BYTES;
  }

  private int aggregate(int start, Type type, int level) {
    int count = Tape.length(tape, start);
    boolean unordered = type.isUnordered(level);
    out.add(unordered ? '{' : '(');
    out.addCount(count);
    int at = start + Tape.HEAD;
    for (int i = 0; i < count; i++) {
      if (unordered) {
        starts.add(out.size());
      }
      reach--;
      at = value(at, type, level + 1);
      reach++;
    }
    if (unordered) {
      sortLast(count);
    }
    return at;
  }

  private int typed(int start) {
    int parameters = text('Y', tape, start);
    int count = Tape.length(tape, parameters);
    int at = parameters + Tape.HEAD;
    out.addCount(count);
    for (int i = 0; i < count; i++) {
      Type type = tape[at] == Tape.AGGREGATE ? model.schema().type(Tape.text(tape, start)) : null;
      reach--;
      at = value(at, type == null ? UNKNOWN : type, 0);
      reach++;
    }
    return at;
  }

  private void reference(int target) {
    if (target == Records.NONE) {
      out.add('?');
      withDangling.set(record);
    } else if (byContent || !model.isObject(target) || pinned.get(target)) {
      digest(target);
    } else {
      byte[] other = records.tape(target);
      int start = records.start(target);
      if (Tape.length(other, start) > 0 && other[start + Tape.HEAD] == Tape.TEXT) {
        text('G', other, start + Tape.HEAD);
      } else {
        out.add('G');
        out.addCount(0);
      }
    }
  }

  private void digest(int node) {
    out.add('D');
    if (digests.isKnown(node) || (reach > 0 && waiting.size() == 0 && descend(node))) {
      digests.addTo(out, node);
    } else {
      waiting.add(node);
    }
  }

  private void real(double value) {
    out.add('N');
    out.addLong(Double.doubleToRawLongBits(value + 0.0)); // the sum turns -0.0 into 0.0
  }

  /** Exporters write 0 for 0., so a whole number counts as a real wherever a double holds it. */
  private void whole(long value) {
    if (value >= -EXACT && value <= EXACT) {
      real((double) value);
    } else {
      byte[] digits = Long.toString(value).getBytes(US_ASCII);
      out.add('L');
      out.addCount(digits.length);
      out.add(digits);
    }
  }

  private int text(char tag, byte[] source, int at) {
    int length = Tape.length(source, at);
    out.add(tag);
    out.addCount(length);
    out.add(source, at + Tape.HEAD, length);
    return at + Tape.HEAD + length;
  }

  /** Sorts the last items written, whose starts are on top of {@link #starts}. */
  private void sortLast(int count) {
    int first = starts.size() - count;
    if (count > 1 && waiting.size() == 0) {
      byte[][] items = new byte[count][];
      for (int i = 0; i < count; i++) {
        int end = i + 1 < count ? starts.get(first + i + 1) : out.size();
        items[i] = Arrays.copyOfRange(out.array(), starts.get(first + i), end);
      }
      Arrays.sort(items, DigestInput.ORDER);
      out.truncate(starts.get(first));
      for (byte[] item : items) {
        out.add(item);
      }
    }
    starts.truncate(first);
  }
}
