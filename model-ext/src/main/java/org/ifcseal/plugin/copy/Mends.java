package org.ifcseal.plugin.copy;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.text.Wording;

/** Counts what was done to records so that the host takes them, and puts it in words. */
final class Mends {
  private static final int MAX_NAMED_PLACES = 3;

  private final Model model;
  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

  /** Each is completed by a count of its unit. */
  enum Kind {
    UNKNOWN_CLASS("It lacks %s of a class that BIMserver does not have", "record"),
    NEAREST_CLASS("It has only the GlobalId, the name and the nearest class of %s", "object"),
    DANGLING("It lacks %s to a record that does not exist, or that it lacks", "reference"),
    WRONG_CLASS("It lacks %s to a record of the wrong class", "reference"),
    UNKNOWN_WORD("It lacks %s that its enumeration does not have", "value"),
    UNFIT_VALUE("It lacks %s that BIMserver cannot store in that place", "value"),
    SHAPE("It lacks the shape of %s whose place BIMserver cannot work out", "object"),
    RESPELT("It has %s in another form", "value"),
    FILLED("It has a blank in place of %s", "unset name"),
    GLOBAL_ID("It has a made-up GlobalId in place of %s", "malformed one"),
    TOO_FEW("It adds unset attributes to %s with too few", "record"),
    TOO_MANY("It lacks the last attributes of %s with too many", "record");

    private final String sentence;
    private final String unit;

    Kind(String sentence, String unit) {
      this.sentence = sentence;
      this.unit = unit;
    }
  }

  private static final class Tally {
    final Set<String> places = new LinkedHashSet<>();
    int count;
  }

  Mends(Model model) {
    this.model = model;
  }

  /**
   * Notes one.
   *
   * @param attribute empty if it is about the whole record
   */
  void add(Kind kind, int record, String attribute) {
    Tally tally = tallies.computeIfAbsent(kind, any -> new Tally());
    if (++tally.count <= MAX_NAMED_PLACES) {
      String type = model.type(record).isEmpty() ? "a complex instance" : model.type(record);
      tally.places.add(
          "#"
              + model.records().number(record)
              + " ("
              + type
              + (attribute.isEmpty() ? "" : "." + attribute)
              + ")");
    }
  }

  List<String> sentences() {
    return tallies.entrySet().stream()
        .map(each -> sentence(each.getKey(), each.getValue()))
        .toList();
  }

  private static String sentence(Kind kind, Tally tally) {
    return kind.sentence.replace("%s", Wording.count(tally.count, kind.unit))
        + (tally.count > MAX_NAMED_PLACES ? ", as in " : ", in ")
        + String.join(", ", tally.places)
        + ".";
  }
}
