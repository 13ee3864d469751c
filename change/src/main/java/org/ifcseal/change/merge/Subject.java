package org.ifcseal.change.merge;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import org.ifcseal.change.describe.Describer;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.format.ChangesWriter;
import org.ifcseal.change.format.StatedValue;
import org.ifcseal.change.snapshot.Name;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;

/**
 * What a member of a set is about. A set should have only one member for each subject.
 *
 * @param words how a conflict names it
 * @param isProperty whether it is a named property or quantity, or a set of them, which a conflict
 *     takes alone
 */
record Subject(String words, boolean isProperty) {
  private static final List<String> NAMED =
      List.of("IfcProperty", "IfcPhysicalQuantity", "IfcPropertySetDefinition");
  private static final List<String> PROPERTIES =
      List.of(
          "IfcSimpleProperty", "IfcPhysicalSimpleQuantity", "IfcPropertySet", "IfcElementQuantity");

  static Subject of(Snapshot model, StatedValue member) {
    return member instanceof StatedValue.RecordRef record
        ? of(model, record.name())
        : new Subject(ChangesWriter.text(member), false);
  }

  static Subject of(Snapshot model, Name name) {
    int[] nodes = model.named(name);
    if (nodes.length == 0) {
      return new Subject(name.toString(), false);
    }
    int record = model.nodes.recordOf(nodes[0]);
    if (Differ.singular(model, record) != null) {
      return new Subject(Describer.title(model, nodes[0]), false);
    } else if (model.model.isA(record, "IfcRelDefinesByProperties")) {
      return new Subject(
          Describer.ends(model, nodes[0]),
          Arrays.stream(model.model.targets(record, "RelatingPropertyDefinition"))
              .anyMatch(set -> isProperty(model.model, set)));
    }
    return NAMED.stream().anyMatch(type -> model.model.isA(record, type))
        ? new Subject(Display.record(model.model, record), isProperty(model.model, record))
        : new Subject(name.toString(), false);
  }

  private static boolean isProperty(Model model, int record) {
    return PROPERTIES.stream().anyMatch(type -> model.isA(record, type))
        && !requireNonNullElse(model.value(record, "Name").text(), "").isEmpty();
  }
}
