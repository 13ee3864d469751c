package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import org.ifcseal.internal.bytes.Bytes;

/** Parses one statement, whose closing semicolon is known, onto a {@link Tape}. */
final class RecordParser {
  private static final int MAX_LEVELS = 64;

  private final Strings strings = new Strings();
  private final Bytes keyword = new Bytes();
  private final Bytes tape = new Bytes();
  final Oddities oddities = new Oddities();
  private byte[] in = new byte[0];
  private int at;
  private int end;
  private long current = -1;

  boolean guessedEncoding() {
    return strings.guessedEncoding();
  }

  /** Parses {@code #12=KEYWORD(...)} and adds it to the records. */
  void record(byte[] bytes, int from, int semicolon, Records.Builder records)
      throws SyntaxException {
    start(bytes, from, semicolon);
    long number = number();
    current = number;
    try {
      expect('=');
      if (peek() == '(') {
        complexInstance();
      } else {
        name(keyword, "an entity name");
        aggregate(0);
      }
      expect(';');
    } catch (SyntaxException e) {
      throw new SyntaxException("in record #" + number + ", " + e.getMessage(), e.index);
    }
    records.add(number, keyword, tape);
  }

  /** The keyword that a statement starts with, in upper case; empty if there is none. */
  String keywordOf(byte[] bytes, int from, int semicolon) {
    start(bytes, from, semicolon);
    while (isNamePart(in[at]) || in[at] == '-') {
      keyword.add(upperCase(in[at++]));
    }
    return new String(keyword.array(), 0, keyword.size(), US_ASCII);
  }

  /** Whether the statement ends after the keyword that {@link #keywordOf} read. */
  boolean isBare() {
    peek();
    return at == end;
  }

  /** The parameters after the keyword that {@link #keywordOf} read. */
  List<Value> parameters() throws SyntaxException {
    aggregate(0);
    expect(';');
    return Tape.items(tape.array(), 0);
  }

  private void start(byte[] bytes, int from, int semicolon) {
    in = bytes;
    at = from;
    end = semicolon;
    keyword.truncate(0);
    tape.truncate(0);
  }

  /** {@code (A(...)B(...))} is kept as a record with no keyword and typed attributes. */
  private void complexInstance() throws SyntaxException {
    at++;
    int head = open(Tape.AGGREGATE);
    int count = 0;
    for (; peek() != ')'; count++) {
      typed(1);
    }
    at++;
    tape.setInt(head, count);
  }

  private void aggregate(int depth) throws SyntaxException {
    if (depth > MAX_LEVELS) {
      throw new SyntaxException("values are nested more than " + MAX_LEVELS + " deep", at);
    }
    expect('(');
    int head = open(Tape.AGGREGATE);
    int count = 0;
    if (peek() != ')') {
      for (value(depth), count++; peek() == ','; count++) {
        at++;
        value(depth);
      }
    }
    if (peek() != ')') {
      throw unexpected("',' or ')'");
    }
    at++;
    tape.setInt(head, count);
  }

  private void value(int depth) throws SyntaxException {
    byte c = peek();
    switch (c) {
      case '#' -> {
        tape.add(Tape.REFERENCE);
        tape.addLong(number());
      }
      case '$', '*' -> {
        tape.add(c == '$' ? Tape.UNSET : Tape.DERIVED);
        at++;
      }
      case '\'' -> string();
      case '"' -> delimited(Tape.BINARY, '"');
      case '(' -> aggregate(depth + 1);
      default -> {
        if (depth == 0 && (c == ',' || c == ')')) {
          tape.add(Tape.UNSET);
          oddities.emptyAttribute(current);
        } else if (c == '.' && isNameStart(in[at + 1])) {
          delimited(Tape.ENUMERATION, '.');
        } else {
          numberOrTyped(depth);
        }
      }
    }
  }

  private void numberOrTyped(int depth) throws SyntaxException {
    int stop = at;
    while (isTokenPart(in[stop])) {
      stop++;
    }
    int start = tape.size();
    if (in[stop] == '(') {
      stop = Numbers.afterNanKind(in, at, stop, end);
    }
    if (stop > at && in[stop] != '(' && Numbers.add(in, at, stop, tape)) {
      if (tape.array()[start] == Tape.LITERAL && Numbers.isNotFinite(in, at, stop)) {
        oddities.notFinite(current);
      }
      at = stop;
    } else if (isNameStart(in[at]) || in[at] == '!') {
      typed(depth + 1);
    } else {
      throw unexpected("a value");
    }
  }

  private void typed(int depth) throws SyntaxException {
    int head = open(Tape.TYPED);
    name(tape, "a type name");
    close(head);
    aggregate(depth);
  }

  private void string() throws SyntaxException {
    int close = Strings.end(in, at + 1, end + 1);
    if (close == Strings.OPEN) {
      throw new SyntaxException("a string is not closed", at);
    }
    int head = open(Tape.TEXT);
    strings.decode(in, at + 1, close, tape);
    close(head);
    at = close + 1;
  }

  private void delimited(byte tag, char mark) throws SyntaxException {
    int head = open(tag);
    for (at++; isNamePart(in[at]) || in[at] == '-'; at++) {
      tape.add(upperCase(in[at]));
    }
    if (in[at] != mark) {
      throw unexpected("'" + mark + "'");
    }
    at++;
    close(head);
  }

  private void name(Bytes out, String what) throws SyntaxException {
    if (!isNameStart(peek()) && in[at] != '!') {
      throw unexpected(what);
    }
    do {
      out.add(upperCase(in[at++]));
    } while (isNamePart(in[at]));
  }

  private long number() throws SyntaxException {
    int first = ++at;
    long number = 0;
    for (; in[at] >= '0' && in[at] <= '9'; at++) {
      if (number >= Long.MAX_VALUE / 10) {
        throw new SyntaxException("a record number is too large", first);
      }
      number = number * 10 + (in[at] - '0');
    }
    if (at == first) {
      throw unexpected("a record number");
    }
    return number;
  }

  /** Adds a tag and leaves room for its length, whose position is returned. */
  private int open(byte tag) {
    tape.add(tag);
    tape.addInt(0);
    return tape.size() - 4;
  }

  private void close(int head) {
    tape.setInt(head, tape.size() - head - 4);
  }

  /** The next byte that is no space or comment. At the end it is the semicolon. */
  private byte peek() {
    while (true) {
      byte c = in[at];
      if (c == ' ') {
        at++;
      } else if (c == '/' && in[at + 1] == '*') {
        at = Window.commentEnd(in, at, end);
      } else {
        return c;
      }
    }
  }

  private void expect(char c) throws SyntaxException {
    if (peek() != c) {
      throw unexpected("'" + c + "'");
    }
    at++;
  }

  private SyntaxException unexpected(String wanted) {
    String found = Strings.quoted(in, at, end + 1, 20);
    return new SyntaxException("expected " + wanted + " but found \"" + found + "\"", at);
  }

  private static boolean isNameStart(byte c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
  }

  private static boolean isNamePart(byte c) {
    return (c >= '0' && c <= '9') || isNameStart(c);
  }

  private static boolean isTokenPart(byte c) {
    return isNamePart(c) || c == '.' || c == '-' || c == '+' || c == '#';
  }

  private static int upperCase(byte c) {
    return c >= 'a' ? c - 0x20 : c;
  }
}
