package org.ifcseal.checkin;

import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ifcseal.model.Model;
import org.ifcseal.step.Header;
import org.ifcseal.step.Records;
import org.ifcseal.step.StepWriter;
import org.ifcseal.step.Value;

/**
 * The verified records as the stock importer must get them: one a line, in ASCII, with no comments.
 * That importer reads by lines, and line breaks are not signed. Given the upload itself, it could
 * be made to import a comment or skip a record while every signature held.
 */
final class CanonicalStream extends InputStream {
  /** The lines before the first record. */
  private static final int HEAD_LINES = 7;

  private static final Pattern TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d.*");

  private final Records records;
  private final StringBuilder text = new StringBuilder();
  private int position;
  private int next;

  /**
   * Starts the stream.
   *
   * @param now stands in for a time stamp that the importer would refuse
   */
  CanonicalStream(Header header, Model model, Instant now) {
    records = model.records();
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
    text.append("FILE_SCHEMA(('").append(model.schema().label()).append("'));\nENDSEC;\nDATA;\n");
  }

  private static Value text(Value value) {
    return new Value.Text(Objects.requireNonNullElse(value.text(), ""));
  }

  private static Value texts(Value value) {
    return new Value.Aggregate(value.members().stream().map(CanonicalStream::text).toList());
  }

  /** The record on a line, which the importer counts from 0; or {@link Records#NONE}. */
  int recordOn(long line) {
    long record = line - HEAD_LINES;
    return record >= 0 && record < records.size() ? (int) record : Records.NONE;
  }

  @Override
  public int read(byte[] buffer, int from, int length) {
    if (position == text.length()) {
      text.setLength(0);
      position = 0;
      for (; next < records.size() && text.length() < length; next++) {
        StepWriter.record(
            records.number(next), records.keyword(next), records.attributes(next), text);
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
