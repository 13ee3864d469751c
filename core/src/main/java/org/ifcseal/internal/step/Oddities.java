package org.ifcseal.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ifcseal.Finding;
import org.ifcseal.internal.bytes.Longs;
import org.ifcseal.internal.text.Wording;

/** What exporters write against the standard, and is read all the same. */
final class Oddities {
  private static final int MAX_NAMED_RECORDS = 3;

  private final Longs empty = new Longs();
  private final Longs notFinite = new Longs();

  void emptyAttribute(long record) {
    note(empty, record);
  }

  void notFinite(long record) {
    note(notFinite, record);
  }

  private static void note(Longs records, long record) {
    if (records.size() == 0 || records.get(records.size() - 1) != record) {
      records.add(record);
    }
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (empty.size() > 0) {
      findings.add(
          new Finding(
              Finding.Code.EMPTY_ATTRIBUTE,
              "An attribute is left empty, and is read as unset, in " + some(empty) + "."));
    }
    if (notFinite.size() > 0) {
      findings.add(
          new Finding(
              Finding.Code.NOT_A_NUMBER,
              "A number is undefined or infinite, and counts as it is written, in "
                  + some(notFinite)
                  + "."));
    }
    return findings;
  }

  private static String some(Longs records) {
    return Wording.some(
        IntStream.range(0, records.size()).mapToObj(i -> "#" + records.get(i)).toList(),
        MAX_NAMED_RECORDS);
  }
}
