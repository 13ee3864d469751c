package org.ifcseal.internal.tolerant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;

/** A model's records, open to edits by attribute name. */
final class Rewrite {
  final Model model;
  private final Map<Integer, List<Value>> edited = new HashMap<>();
  private final List<Added> added = new ArrayList<>();
  private long highest;

  private record Added(long number, String entity, List<Value> values) {}

  Rewrite(Model model) {
    this.model = model;
    highest = model.records().highestMentioned();
  }

  static Value reals(double... numbers) {
    return new Value.Aggregate(Arrays.stream(numbers).<Value>mapToObj(Value.Real::new).toList());
  }

  Value reference(int record) {
    return new Value.Reference(model.records().number(record));
  }

  void set(int record, String attribute, Value value) {
    List<Value> values = edited.computeIfAbsent(record, model.records()::attributes);
    int position = model.entity(record).position(attribute);
    if (position >= 0 && position < values.size()) {
      values.set(position, value);
    }
  }

  /** Changes the members of an attribute that is an aggregate. */
  void change(int record, String attribute, Consumer<List<Value>> edit) {
    if (model.value(record, attribute) instanceof Value.Aggregate list && !list.items().isEmpty()) {
      List<Value> members = new ArrayList<>(list.items());
      edit.accept(members);
      set(record, attribute, new Value.Aggregate(members));
    }
  }

  /** Adds a record. Null stands for an unset attribute. */
  Value add(String entity, Value... values) {
    added.add(
        new Added(
            ++highest,
            entity,
            Stream.of(values).map(each -> each == null ? Value.Absent.UNSET : each).toList()));
    return new Value.Reference(highest);
  }

  Model result() throws SyntaxException {
    Records records = model.records();
    Records.Builder all = new Records.Builder();
    for (int record = 0; record < records.size(); record++) {
      if (edited.containsKey(record)) {
        all.add(records.number(record), records.keyword(record), edited.get(record));
      } else {
        all.copy(records, record);
      }
    }
    for (Added each : added) {
      all.add(each.number(), each.entity(), each.values());
    }
    return new Model(all.build(), model.schema());
  }
}
