package org.ifcseal.plugin.checkin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.text.Wording;

/**
 * The violations that have one reason, and that one role must act on.
 *
 * @param messages those of the first few
 */
public record ViolationGroup(
    String role, Violation.Code code, int count, String summary, List<String> messages) {
  private static final int MAX_LISTED_MESSAGES = 50;

  /** In the order of their first violations. */
  public static List<ViolationGroup> of(List<Violation> violations) {
    Map<List<Object>, List<Violation>> groups = new LinkedHashMap<>();
    violations.forEach(
        each ->
            groups
                .computeIfAbsent(
                    List.of(each.role(), each.code(), each.globalId().isEmpty() ? each : ""),
                    key -> new ArrayList<>())
                .add(each));
    return groups.values().stream()
        .map(
            all -> {
              Violation first = all.get(0);
              boolean ofObjects = !first.globalId().isEmpty();
              return new ViolationGroup(
                  first.role(),
                  first.code(),
                  all.size(),
                  ofObjects ? summary(first, Wording.count(all.size(), "object")) : first.message(),
                  ofObjects
                      ? all.stream().limit(MAX_LISTED_MESSAGES).map(Violation::message).toList()
                      : List.of());
            })
        .toList();
  }

  public ViolationGroup withoutMessages() {
    return new ViolationGroup(role, code, count, summary, List.of());
  }

  private static String summary(Violation first, String objects) {
    String role = "The role " + first.role();
    return switch (first.code()) {
      case ROLE_UNSIGNED -> role + " has not signed what happened to " + objects + ".";
      case SIGNATURE_OUTDATED -> role + " must sign " + objects + " again.";
      case IDS_FAILED ->
          "The requirements of the role " + first.role() + " are not met by " + objects + ".";
      case UNOWNED_OBJECT -> "This project refuses changes to " + objects + " of no role.";
      case UNOWNED_UNSIGNED -> "Nobody has signed what happened to " + objects + " of no role.";
      case UNDOING -> "Other users' work on " + objects + " would be undone.";
      default -> "This is about " + objects + ": " + first.code() + ".";
    };
  }
}
