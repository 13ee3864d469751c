package org.ifcseal.internal.ids;

import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** An explicit attribute of the record itself. If several have the name, one is enough. */
record AttributeFacet(Constraint name, @Nullable Constraint value) implements Facet {
  @Override
  public Outcome test(CheckedModel subject, int record) {
    Entity entity = subject.model.entity(record);
    Outcome outcome = Outcome.NONE;
    for (int i = 0; entity != null && i < entity.attributes().size(); i++) {
      Entity.Attribute attribute = entity.attributes().get(i);
      Value found =
          name.admits(attribute.name())
              ? subject.model.records().attribute(record, i)
              : Value.Absent.UNSET;
      if (!(found instanceof Value.Absent)) {
        ModelValue datum = ModelValue.of(subject, found, attribute.declared(), Records.NONE);
        if (datum != null && (value == null || value.admits(datum))) {
          return Outcome.YES;
        }
        outcome =
            Outcome.other(
                () -> "Its " + attribute.name() + " is " + (datum == null ? "empty" : datum));
      }
    }
    return outcome;
  }

  @Override
  public String toString() {
    return "the attribute " + name + (value == null ? "" : " with a value that is " + value);
  }
}
