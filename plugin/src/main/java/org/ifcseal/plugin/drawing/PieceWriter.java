package org.ifcseal.plugin.drawing;

import java.util.ArrayList;
import java.util.List;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.StepWriter;
import org.ifcseal.internal.step.Value;

/**
 * Writes records with all that they refer to, as one STEP file after another. It writes from what
 * our reader read, so a viewer with another parser sees nothing else.
 */
final class PieceWriter {
  private final Records records;
  private final String head;
  private final StringBuilder text = new StringBuilder();

  /** The records of this file. Each is numbered by its place here, from 1; a new one is NONE. */
  private final List<Integer> held = new ArrayList<>();

  /** For each record of the model, its number in this file, or 0. */
  private final int[] numbers;

  private int written;

  PieceWriter(Model model) {
    records = model.records();
    numbers = new int[records.size()];
    String label = model.schema().label();
    String schema = label.startsWith("IFC2") ? "IFC2X3" : label.equals("IFC4") ? label : "IFC4X3";
    head =
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
            + "FILE_NAME('','',(''),(''),'','','');\n"
            + ("FILE_SCHEMA(('" + schema + "'));\nENDSEC;\nDATA;\n");
  }

  /** Adds a record unless it is there, and gives its number. */
  int add(int record) {
    int number = number(record);
    while (written < held.size()) {
      int next = held.get(written++);
      StepWriter.record(written, records.keyword(next), renumbered(records.attributes(next)), text);
    }
    return number;
  }

  /** Adds an opening, and has it cut from an object. */
  void cut(int object, int opening) {
    Value unset = Value.Absent.UNSET;
    List<Value> values =
        List.of(
            new Value.Text(""),
            unset,
            unset,
            unset,
            new Value.Reference(add(object)),
            new Value.Reference(add(opening)));
    held.add(Records.NONE);
    StepWriter.record(++written, "IFCRELVOIDSELEMENT", values, text);
  }

  /** How many characters the records take so far. */
  int length() {
    return text.length();
  }

  /** Gives the file, and starts the next. */
  String finish() {
    String file = head + text + "ENDSEC;\nEND-ISO-10303-21;\n";
    held.stream().filter(record -> record != Records.NONE).forEach(record -> numbers[record] = 0);
    held.clear();
    written = 0;
    text.setLength(0);
    return file;
  }

  private int number(int record) {
    if (numbers[record] == 0) {
      held.add(record);
      numbers[record] = held.size();
    }
    return numbers[record];
  }

  private List<Value> renumbered(List<Value> values) {
    List<Value> result = new ArrayList<>(values.size());
    for (Value value : values) {
      result.add(renumbered(value));
    }
    return result;
  }

  private Value renumbered(Value value) {
    if (value instanceof Value.Reference) {
      int target = records.target(value);
      return target == Records.NONE ? Value.Absent.UNSET : new Value.Reference(number(target));
    } else if (value instanceof Value.Aggregate aggregate) {
      return new Value.Aggregate(renumbered(aggregate.items()));
    } else if (value instanceof Value.Typed typed) {
      return new Value.Typed(typed.type(), renumbered(typed.items()));
    }
    return value;
  }
}
