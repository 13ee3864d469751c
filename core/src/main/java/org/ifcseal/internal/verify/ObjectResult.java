package org.ifcseal.internal.verify;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ifcseal.ObjectReport;
import org.ifcseal.internal.model.Display;

/**
 * The verdict on one object.
 *
 * @param takenOverBy the number of the signature that answers for a change or deletion, or 0
 */
public record ObjectResult(
    @Override String globalId,
    @Override String type,
    @Override String name,
    @Override ObjectReport.State state,
    @Override List<Integer> signedBy,
    @Override List<Integer> changedSince,
    int takenOverBy,
    @Override Set<ObjectReport.Change> changes,
    @Override Optional<String> formerGlobalId)
    implements ObjectReport {

  public boolean isInFile() {
    return state != State.MISSING && state != State.REMOVED && state != State.NOT_EXPORTED;
  }

  /** Such as {@code IfcBeam "B-12" (2O2Fr$t4X7Zf8NOew3FLOH)}. */
  public String describe() {
    return Display.object(type, name, globalId);
  }

  /** How it differs, such as "shape and placement"; empty if that is not known. */
  public String describeChanges() {
    List<String> kinds =
        changes.stream()
            .map(
                kind ->
                    kind != Change.GLOBAL_ID
                        ? kind.toString()
                        : formerGlobalId
                            .map(id -> "a new GlobalId, in place of " + id)
                            .orElse("new GlobalIds on related objects"))
            .toList();
    return kinds.size() < 2
        ? String.join("", kinds)
        : String.join(", ", kinds.subList(0, kinds.size() - 1))
            + " and "
            + kinds.get(kinds.size() - 1);
  }

  /** Whether it makes the file's status changed. */
  public boolean isAlarming() {
    return state == State.CHANGED || state == State.MISSING;
  }

  /** The signature that took it over, if one did. */
  public List<Integer> takers() {
    return takenOverBy == 0 ? List.of() : List.of(takenOverBy);
  }
}
