package org.ifcseal.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.UUID;

/** Collects records as text. It shares no code with the reader that it is used to test. */
public final class StepFile {
  private static final String ALPHABET =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

  private final StringBuilder data = new StringBuilder();
  private int last;

  /** A GlobalId that depends only on a name. */
  public static String globalId(String name) {
    UUID uuid = UUID.nameUUIDFromBytes(name.getBytes(UTF_8));
    BigInteger bits = new BigInteger(uuid.toString().replace("-", ""), 16);
    StringBuilder id = new StringBuilder();
    for (int shift = 126; shift >= 0; shift -= 6) {
      id.append(ALPHABET.charAt(bits.shiftRight(shift).intValue() & 63));
    }
    return id.toString();
  }

  /** Adds a record whose attributes are written as given, and returns a reference to it. */
  public String add(String keyword, Object... attributes) {
    String reference = "#" + ++last;
    data.append(reference).append('=').append(keyword).append(list(attributes)).append(";\n");
    return reference;
  }

  /** The number that the next record gets. */
  public int next() {
    return last + 1;
  }

  public static String list(Object... items) {
    return Arrays.stream(items).map(String::valueOf).collect(joining(",", "(", ")"));
  }

  public static String quote(String text) {
    return "'" + text + "'";
  }

  public String text(String name, String view, String schema) {
    return String.join(
        "\n",
        "ISO-10303-21;",
        "HEADER;",
        "FILE_DESCRIPTION(('ViewDefinition [" + view + "]'),'2;1');",
        "FILE_NAME('"
            + name
            + "','2026-01-01T12:00:00',('Architect'),('Sample project'),"
            + "'IfcSeal test-models','IfcSeal test-models','');",
        "FILE_SCHEMA(('" + schema + "'));",
        "ENDSEC;",
        "DATA;",
        data + "ENDSEC;",
        "END-ISO-10303-21;\n");
  }
}
