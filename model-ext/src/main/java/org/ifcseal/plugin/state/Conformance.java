package org.ifcseal.plugin.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.internal.ids.IdsReport;
import org.ifcseal.internal.model.Model;

/**
 * How a role's objects fared against its IDS at check-in. It is stored under the names of these
 * components.
 *
 * @param objects for each object that a specification applies to, why it fails; nothing if it
 *     passes
 * @param faults those that are no object's
 */
public record Conformance(
    String role,
    String title,
    String sha256,
    Map<String, List<String>> objects,
    List<String> faults) {
  public static Conformance of(String role, IdsReport report, Model model, Set<String> owned) {
    Map<String, List<String>> reasons = report.reasonsByObject();
    Map<String, List<String>> objects = new LinkedHashMap<>();
    report.results().stream()
        .flatMap(result -> result.applicable().stream())
        .filter(model::isObject)
        .map(model::globalId)
        .filter(owned::contains)
        .forEach(id -> objects.put(id, reasons.getOrDefault(id, List.of())));
    return new Conformance(
        role, report.title(), report.digest().toString(), objects, report.otherReasons());
  }

  public int failing() {
    return (int) objects.values().stream().filter(reasons -> !reasons.isEmpty()).count();
  }
}
