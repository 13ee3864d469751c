package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Longs;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The records of a file's DATA sections. A record is known by its index, which counts from 0 in
 * file order; its number is what the file writes after {@code #}.
 */
public final class Records {
  /** What {@link #indexOf} gives for a number that no record has. */
  public static final int NONE = -1;

  private static final int CHUNK = 1 << 18;
  private static final int MAX_RECORDS = 60_000_000;

  private final byte[][] chunks;
  private final Longs places;
  private final Longs numbers;
  private final char[] keywords;
  private final List<String> keywordNames;
  private final int[] counts;
  private final int size;
  private final NumberIndex index;

  private Records(Builder built) throws SyntaxException {
    chunks = built.chunks.toArray(byte[][]::new);
    places = built.places;
    numbers = built.numbers;
    keywords = built.keywords;
    keywordNames = built.names.all();
    counts = built.counts;
    size = built.size;
    index = new NumberIndex(numbers, Math.max(0, built.highest), built.ascending);
  }

  public int size() {
    return size;
  }

  public long number(int record) {
    return numbers.get(record);
  }

  public int indexOf(long number) {
    return index.find(number);
  }

  /** The record that a value refers to, or {@link #NONE}. */
  public int target(Value value) {
    return value instanceof Value.Reference reference ? indexOf(reference.number()) : NONE;
  }

  /** The distinct entity keywords, in upper case. A complex instance has the empty one. */
  public List<String> keywords() {
    return keywordNames;
  }

  /** The record's keyword, as an index into {@link #keywords}. */
  public int keywordIndex(int record) {
    return keywords[record];
  }

  /** The records whose keyword is wanted, by its index, in file order. */
  public int[] withKeywords(boolean[] wanted) {
    int count = 0;
    for (int keyword = 0; keyword < wanted.length; keyword++) {
      count += wanted[keyword] ? counts[keyword] : 0;
    }
    int[] found = new int[count];
    for (int record = 0, filled = 0; filled < count; record++) {
      if (wanted[keywords[record]]) {
        found[filled++] = record;
      }
    }
    return found;
  }

  public String keyword(int record) {
    return keywordNames.get(keywords[record]);
  }

  /** The array that holds the record's {@link Tape}. */
  public byte[] tape(int record) {
    return chunks[(int) (places.get(record) >>> 32)];
  }

  /** Where the record's attributes start in {@link #tape}. */
  public int start(int record) {
    return (int) places.get(record);
  }

  public List<Value> attributes(int record) {
    return Tape.items(tape(record), start(record));
  }

  /** One attribute. A position that the record does not have, -1 included, is unset. */
  public Value attribute(int record, int position) {
    byte[] tape = tape(record);
    if (position < 0 || position >= Tape.length(tape, start(record))) {
      return Value.Absent.UNSET;
    }
    int at = start(record) + Tape.HEAD;
    for (int i = 0; i < position; i++) {
      at = Tape.skip(tape, at);
    }
    return Tape.value(tape, at);
  }

  /** Passes each existing record that some of a record's attributes refer to. */
  public void references(int record, IntPredicate attributes, IntConsumer targets) {
    byte[] tape = tape(record);
    int at = start(record);
    int count = Tape.length(tape, at);
    at += Tape.HEAD;
    for (int i = 0; i < count; i++) {
      at = attributes.test(i) ? references(tape, at, targets) : Tape.skip(tape, at);
    }
  }

  private int references(byte[] tape, int from, IntConsumer targets) {
    int at = from;
    for (int left = 1; left > 0; left += Tape.parts(tape, at) - 1, at = Tape.next(tape, at)) {
      int target = tape[at] == Tape.REFERENCE ? indexOf(Bytes.longAt(tape, at + 1)) : NONE;
      if (target != NONE) {
        targets.accept(target);
      }
    }
    return at;
  }

  /** Marks each record that one refers to. False if one of its references leads to none. */
  public boolean markTargets(int record, BitSet marks) {
    byte[] tape = tape(record);
    boolean whole = true;
    for (int at = start(record), left = 1;
        left > 0;
        left += Tape.parts(tape, at) - 1, at = Tape.next(tape, at)) {
      if (tape[at] == Tape.REFERENCE) {
        int target = indexOf(Bytes.longAt(tape, at + 1));
        if (target == NONE) {
          whole = false;
        } else {
          marks.set(target);
        }
      }
    }
    return whole;
  }

  /** The highest number that a record has or refers to; -1 if there is none. */
  public long highestMentioned() {
    long highest = -1;
    for (int record = 0; record < size; record++) {
      highest = Math.max(highest, highestMentioned(record));
    }
    return highest;
  }

  private long highestMentioned(int record) {
    long highest = number(record);
    byte[] tape = tape(record);
    for (int at = start(record), left = 1;
        left > 0;
        left += Tape.parts(tape, at) - 1, at = Tape.next(tape, at)) {
      if (tape[at] == Tape.REFERENCE) {
        highest = Math.max(highest, Bytes.longAt(tape, at + 1));
      }
    }
    return highest;
  }

  /** Collects records as a reader finds them. */
  public static final class Builder {
    private final List<byte[]> chunks = new ArrayList<>();
    private final Keywords names = new Keywords();
    private final int[] counts = new int[Keywords.MAX_KEYWORDS];
    private @Nullable Records lender;
    private int firstLent;
    private int[] lentKeywords = new int[0];
    private byte[] chunk = new byte[0];
    private int used;
    private final Longs places = new Longs();
    private final Longs numbers = new Longs();
    private long highest = -1;
    private boolean ascending = true;
    private char[] keywords = new char[1024];
    private int size;

    public void add(long number, String entity, List<Value> attributes) throws SyntaxException {
      Bytes tape = new Bytes();
      Tape.write(new Value.Aggregate(attributes), tape);
      add(number, upperCase(entity), tape);
    }

    /** Adds a record of another model as it is, under its number. The two share its tape. */
    public void copy(Records from, int record) throws SyntaxException {
      if (lender != from) {
        borrow(from);
      }
      int keyword = from.keywordIndex(record);
      if (lentKeywords[keyword] < 0) {
        lentKeywords[keyword] = names.indexOf(upperCase(from.keyword(record)));
      }
      place(
          from.number(record),
          (char) lentKeywords[keyword],
          from.places.get(record) + ((long) firstLent << 32));
    }

    private void borrow(Records from) {
      lender = from;
      firstLent = chunks.size();
      chunks.addAll(Arrays.asList(from.chunks));
      chunk = new byte[0];
      used = 0;
      lentKeywords = new int[from.keywordNames.size()];
      Arrays.fill(lentKeywords, -1);
    }

    private static Bytes upperCase(String entity) {
      Bytes keyword = new Bytes();
      keyword.add(entity.toUpperCase(Locale.ROOT).getBytes(US_ASCII));
      return keyword;
    }

    /** Adds a record, given its keyword in upper case and the tape of its attributes. */
    void add(long number, Bytes keyword, Bytes tape) throws SyntaxException {
      if (tape.size() > chunk.length - used) {
        chunk = new byte[Math.max(CHUNK, tape.size())];
        chunks.add(chunk);
        used = 0;
      }
      System.arraycopy(tape.array(), 0, chunk, used, tape.size());
      place(number, names.indexOf(keyword), (long) (chunks.size() - 1) << 32 | used);
      used += tape.size();
    }

    private void place(long number, char keyword, long place) throws SyntaxException {
      if (size == keywords.length) {
        grow();
      }
      places.add(place);
      numbers.add(number);
      ascending &= number > highest;
      highest = Math.max(highest, number);
      keywords[size++] = keyword;
      counts[keyword]++;
    }

    private void grow() throws SyntaxException {
      if (size == MAX_RECORDS) {
        throw new SyntaxException("there are more than " + Wording.count(MAX_RECORDS, "record"));
      }
      keywords = Arrays.copyOf(keywords, Math.min(MAX_RECORDS, size + size / 2));
    }

    public Records build() throws SyntaxException {
      return new Records(this);
    }
  }
}
