package org.ifcseal.internal.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.Finding;
import org.ifcseal.internal.schema.Schema;
import org.jspecify.annotations.Nullable;

/** Follows the sections of a STEP file statement by statement, and collects what they hold. */
final class Sections {
  private enum State {
    START,
    HEADER,
    BETWEEN,
    DATA,
    /** The sections of a file that is not IFC, which are signed as bytes alone. */
    OTHER_DATA
  }

  private static final Set<String> KEPT = Set.of("FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA");

  private final RecordParser parser = new RecordParser();
  private final Map<String, List<Value>> header = new HashMap<>();
  private final Document.Depth depth;
  private State state = State.START;
  private @Nullable RecordQueue records;

  Sections(Document.Depth depth) {
    this.depth = depth;
  }

  /** The keyword of a statement that has nothing else, such as ENDSEC; otherwise empty. */
  String bareKeyword(byte[] in, int from, int semicolon) {
    String keyword = parser.keywordOf(in, from, semicolon);
    return !keyword.isEmpty() && parser.isBare() ? keyword : "";
  }

  boolean isInData() {
    return state == State.DATA;
  }

  /** Takes a statement, before which stand {@code offset} signed bytes. */
  void accept(byte[] in, int from, int semicolon, long offset) throws SyntaxException {
    if (state != State.DATA || in[from] != '#') {
      drain();
      acceptOther(in, from, semicolon);
    } else if (records != null) {
      records.add(in, from, semicolon, offset);
    }
  }

  /** Parses the records so far, so that a fault among them is named before any later one. */
  void drain() throws SyntaxException {
    if (records != null) {
      records.drain();
    }
  }

  private void acceptOther(byte[] in, int from, int semicolon) throws SyntaxException {
    if (state == State.OTHER_DATA) {
      return;
    }
    String keyword = parser.keywordOf(in, from, semicolon);
    boolean bare = parser.isBare();
    if (state == State.START && keyword.equals("HEADER") && bare) {
      state = State.HEADER;
    } else if (state == State.HEADER && keyword.equals("ENDSEC") && bare) {
      state = Schema.isIfc(header().schema()) ? State.BETWEEN : State.OTHER_DATA;
      if (depth == Document.Depth.RECORDS && state == State.BETWEEN) {
        records = new RecordQueue();
      }
    } else if (state == State.HEADER && !keyword.isEmpty() && !keyword.equals("DATA") && !bare) {
      headerEntity(keyword, from);
    } else if (state == State.BETWEEN && keyword.equals("DATA")) {
      if (!bare) {
        parser.parameters();
      }
      state = State.DATA;
    } else if (state == State.DATA && keyword.equals("ENDSEC") && bare) {
      state = State.BETWEEN;
    } else if (from < semicolon) {
      String found = Strings.quoted(in, from, semicolon + 1, 30);
      throw new SyntaxException("expected " + expected() + " but found \"" + found + "\"", from);
    }
  }

  private void headerEntity(String keyword, int from) throws SyntaxException {
    boolean schema = keyword.equals("FILE_SCHEMA");
    if (schema && header.containsKey(keyword)) {
      throw new SyntaxException("FILE_SCHEMA is given twice", from);
    }
    try {
      if (KEPT.contains(keyword)) {
        header.put(keyword, parser.parameters());
      }
    } catch (SyntaxException e) {
      // Exporters are careless with the header, and only its schema bears on the model.
      if (schema) {
        throw e;
      }
    }
  }

  private String expected() {
    return switch (state) {
      case START -> "HEADER;";
      case HEADER -> "a header entity or ENDSEC;";
      case BETWEEN, OTHER_DATA -> "DATA; or END-ISO-10303-21;";
      case DATA -> "a record or ENDSEC;";
    };
  }

  Header header() {
    return new Header(Map.copyOf(header));
  }

  List<Finding> oddities() {
    return records == null ? List.of() : records.oddities();
  }

  boolean guessedEncoding() {
    return parser.guessedEncoding() || (records != null && records.guessedEncoding());
  }

  /** The records, once {@code END-ISO-10303-21;} is reached at an index. */
  @Nullable Records finish(int end) throws SyntaxException {
    drain();
    if (state != State.BETWEEN && state != State.OTHER_DATA) {
      throw new SyntaxException("expected " + expected() + " before END-ISO-10303-21;", end);
    } else if (header().schema().isBlank()) {
      throw new SyntaxException("the header names no schema in FILE_SCHEMA");
    }
    return records == null ? null : records.build();
  }
}
