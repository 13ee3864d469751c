package org.ifcseal.internal.step;

import java.util.Arrays;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.io.Background;
import org.jspecify.annotations.Nullable;

/**
 * Parses records in batches, each on a second thread while the reader finds those of the next. One
 * batch is parsed at a time, so records keep their order and the first fault is the file's first.
 */
final class RecordQueue {
  private static final int BATCH = 1 << 19;

  private final RecordParser parser = new RecordParser();
  private final Records.Builder records = new Records.Builder();
  private Batch filling = new Batch();
  private @Nullable Background<Batch, SyntaxException> parsing;

  /** The text of some records, end to end, with each one's place among the signed bytes. */
  private static final class Batch {
    final Bytes text = new Bytes();
    final Ints ends = new Ints();
    long[] offsets = new long[64];
  }

  /** Adds a record. A fault that is thrown is that of an earlier one. */
  void add(byte[] in, int from, int semicolon, long offset) throws SyntaxException {
    Batch batch = filling;
    if (batch.ends.size() == batch.offsets.length) {
      batch.offsets = Arrays.copyOf(batch.offsets, batch.offsets.length * 2);
    }
    batch.offsets[batch.ends.size()] = offset;
    batch.text.add(in, from, semicolon + 1 - from);
    batch.ends.add(batch.text.size());
    if (batch.text.size() >= BATCH - 4096) {
      handOver();
    }
  }

  private void handOver() throws SyntaxException {
    Batch full = filling;
    filling = parsing == null ? new Batch() : parsing.join();
    parsing = Background.start(() -> parse(full));
  }

  /** Parses all that was added. */
  void drain() throws SyntaxException {
    if (parsing != null) {
      parsing.join();
    }
    parse(filling);
  }

  /** Parses a batch, and returns it empty. */
  private Batch parse(Batch batch) throws SyntaxException {
    for (int i = 0, from = 0; i < batch.ends.size(); from = batch.ends.get(i++)) {
      try {
        parser.record(batch.text.array(), from, batch.ends.get(i) - 1, records);
      } catch (SyntaxException e) {
        throw e.placed(batch.offsets[i] - from);
      }
    }
    batch.text.truncate(0);
    batch.ends.truncate(0);
    return batch;
  }

  List<Finding> oddities() {
    return parser.oddities.findings();
  }

  boolean guessedEncoding() {
    return parser.guessedEncoding();
  }

  /** The records. Drain first. */
  Records build() throws SyntaxException {
    return records.build();
  }
}
