package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.text.Wording;

/** Numbers the distinct entity keywords of a file without making a string for each record. */
final class Keywords {
  static final int MAX_KEYWORDS = 8_000;
  private static final int SLOTS = 1 << 14;

  private final byte[][] slots = new byte[SLOTS][];
  private final char[] indexes = new char[SLOTS];
  private final List<String> names = new ArrayList<>();

  char indexOf(Bytes keyword) throws SyntaxException {
    byte[] bytes = keyword.array();
    int hash = 0;
    for (int i = 0; i < keyword.size(); i++) {
      hash = hash * 31 + bytes[i];
    }
    int slot = hash & (SLOTS - 1);
    for (; slots[slot] != null; slot = (slot + 1) & (SLOTS - 1)) {
      if (Arrays.equals(slots[slot], 0, slots[slot].length, bytes, 0, keyword.size())) {
        return indexes[slot];
      }
    }
    if (names.size() == MAX_KEYWORDS) {
      throw new SyntaxException(
          "there are more than " + Wording.count(MAX_KEYWORDS, "entity name"));
    }
    slots[slot] = keyword.toArray();
    indexes[slot] = (char) names.size();
    names.add(new String(slots[slot], US_ASCII));
    return indexes[slot];
  }

  List<String> all() {
    return List.copyOf(names);
  }
}
