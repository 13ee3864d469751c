package org.ifcseal.internal.step;

import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Records as the simplest reader must get them: one a line, in ASCII, with no comments, under a
 * header that has every field.
 */
public final class CanonicalStream extends InputStream {
  private static final Pattern TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d.*");

  private final Records records;
  private final IntFunction<@Nullable List<Value>> attributes;
  private final StringBuilder text = new StringBuilder();
  private int position;
  private int next;

  /**
   * Starts the stream.
   *
   * @param attributes gives a record's attributes, or null to leave it out
   * @param now stands in for a time stamp that is none
   */
  public CanonicalStream(
      Header header,
      String schema,
      Records records,
      IntFunction<@Nullable List<Value>> attributes,
      Instant now) {
    this.records = records;
    this.attributes = attributes;
    String stamp = Objects.requireNonNullElse(header.parameter("FILE_NAME", 1).text(), "");
    text.append("ISO-10303-21;\nHEADER;\n");
    StepWriter.statement(
        "FILE_DESCRIPTION",
        List.of(
            texts(header.parameter("FILE_DESCRIPTION", 0)),
            text(header.parameter("FILE_DESCRIPTION", 1))),
        text);
    StepWriter.statement(
        "FILE_NAME",
        List.of(
            text(header.parameter("FILE_NAME", 0)),
            new Value.Text(TIME.matcher(stamp).matches() ? stamp : now.toString()),
            texts(header.parameter("FILE_NAME", 2)),
            texts(header.parameter("FILE_NAME", 3)),
            text(header.parameter("FILE_NAME", 4)),
            text(header.parameter("FILE_NAME", 5)),
            text(header.parameter("FILE_NAME", 6))),
        text);
    text.append("FILE_SCHEMA(('").append(schema).append("'));\nENDSEC;\nDATA;\n");
  }

  private static Value text(Value value) {
    return new Value.Text(Objects.requireNonNullElse(value.text(), ""));
  }

  private static Value texts(Value value) {
    return new Value.Aggregate(value.members().stream().map(CanonicalStream::text).toList());
  }

  @Override
  public int read(byte[] buffer, int from, int length) {
    if (position == text.length()) {
      text.setLength(0);
      position = 0;
      for (; next < records.size() && text.length() < length; next++) {
        List<Value> values = attributes.apply(next);
        if (values != null) {
          StepWriter.record(records.number(next), records.keyword(next), values, text);
        }
      }
      if (next == records.size()) {
        text.append("ENDSEC;\nEND-ISO-10303-21;\n");
        next++;
      }
    }
    int count = Math.min(length, text.length() - position);
    for (int i = 0; i < count; i++) {
      buffer[from + i] = (byte) text.charAt(position++);
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0];
  }
}
