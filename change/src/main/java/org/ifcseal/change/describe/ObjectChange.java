package org.ifcseal.change.describe;

import java.util.List;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.report.Bcf;
import org.jspecify.annotations.Nullable;

/**
 * An object that differs between two models. Its components are the members of its JSON.
 *
 * @param formerId its earlier GlobalId, if that was another
 * @param matchedBy how it was recognised in that case
 */
public record ObjectChange(
    String globalId,
    String type,
    String name,
    Change.Action action,
    @Nullable String formerId,
    @Nullable String matchedBy,
    List<Change> changes) {
  /** An object that only one of the models has. */
  static ObjectChange of(Model model, int object, Change.Action action) {
    return new ObjectChange(
        model.globalId(object),
        model.type(object),
        model.name(object),
        action,
        null,
        null,
        List.of());
  }

  /** Such as {@code IfcBeam "B-12" (2O2Fr$t4X7Zf8NOew3FLOH)}. */
  public String describe() {
    return Display.object(type, name, globalId);
  }

  /** Its first few changes in one sentence. */
  public String summary(int most) {
    List<String> all = changes.stream().map(Change::describe).toList();
    return String.join("; ", all.subList(0, Math.min(most, all.size())))
        + (all.size() > most ? "; and " + (all.size() - most) + " more" : "");
  }

  /**
   * This change in BCF.
   *
   * @param role who answers for the object; empty if that is not known
   */
  public Bcf.Remark toRemark(String scope, String role) {
    String reason =
        switch (action) {
          case ADDED -> "Added";
          case DELETED -> "Deleted";
          case MODIFIED -> "Modified";
          case RE_IDENTIFIED -> "Given a new GlobalId";
        };
    return new Bcf.Remark(
        scope, role, reason, globalId, describe() + (changes.isEmpty() ? "" : ": " + summary(5)));
  }
}
