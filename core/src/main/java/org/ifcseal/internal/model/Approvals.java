package org.ifcseal.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.step.Value;

/** Finds the IfcApproval records that hold a signature, and the links that tie them in. */
public final class Approvals {
  /** How the Identifier of such an approval starts. */
  public static final String PREFIX = "ifcseal:";

  private Approvals() {}

  /** Each approval that holds a signature, with its links to objects and to its actor. */
  public static Map<Integer, List<Integer>> of(Model model) {
    Map<Integer, List<Integer>> approvals = new LinkedHashMap<>();
    for (int approval : model.all("IfcApproval")) {
      if (model.value(approval, "Identifier") instanceof Value.Text id
          && id.value().startsWith(PREFIX)) {
        approvals.put(approval, new ArrayList<>());
      }
    }
    if (!approvals.isEmpty()) {
      addLinks(model, "IfcRelAssociatesApproval", "RelatingApproval", approvals);
      addLinks(model, "IfcApprovalActorRelationship", "Approval", approvals);
    }
    return approvals;
  }

  private static void addLinks(
      Model model, String entity, String attribute, Map<Integer, List<Integer>> approvals) {
    for (int link : model.all(entity)) {
      List<Integer> links = approvals.get(model.target(link, attribute));
      if (links != null) {
        links.add(link);
      }
    }
  }
}
