package org.ifcseal.change.format;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ifcseal.change.snapshot.Name;

/**
 * The differences between two models.
 *
 * @param modify edits that each change one object alone
 * @param shared edits of every record with the old name
 * @param copy edits that define the new name as a copy of the old
 * @param insert the objects that come, and the other nodes that only the later model has
 * @param delete the same for the earlier model
 * @param loose the records of no object that come and go
 * @param standing the same for records that count with nothing leading to them
 */
public record ChangeTables(
    Map<NameChange, Patch.Parts> modify,
    Map<NameChange, Patch.Parts> shared,
    Map<NameChange, Patch.Parts> copy,
    Map<Name, Definition> insert,
    Map<Name, Definition> delete,
    Patch.Members loose,
    Patch.Members standing)
    implements Changes {
  public static final ChangeTables NONE =
      new ChangeTables(
          Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), Patch.Members.NONE, Patch.Members.NONE);

  @Override
  public ChangeTables reversed() {
    return new ChangeTables(
        reversed(modify),
        reversed(shared),
        reversed(copy),
        delete,
        insert,
        loose.reversed(),
        standing.reversed());
  }

  static Map<NameChange, Patch.Parts> reversed(Map<NameChange, Patch.Parts> edits) {
    Map<NameChange, Patch.Parts> reversed = new LinkedHashMap<>();
    edits.forEach((name, edit) -> reversed.put(name.reversed(), edit.reversed()));
    return reversed;
  }
}
