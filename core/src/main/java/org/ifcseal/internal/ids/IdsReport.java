package org.ifcseal.internal.ids;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.model.Display;
import org.jspecify.annotations.Nullable;

/**
 * How a model fares against an IDS.
 *
 * @param digest the SHA-256 of the IDS's file
 */
public record IdsReport(String title, Digest digest, List<Result> results) {
  /**
   * A record that fails. Its components are the members of its JSON.
   *
   * @param globalId null if it is no object
   */
  public record Failure(
      @Nullable String globalId, long number, String type, String name, List<String> reasons) {
    public String describe() {
      return Display.object(type, name, globalId == null ? "#" + number : globalId);
    }
  }

  /**
   * One specification.
   *
   * @param fault why it fails although no record does
   * @param note what a reader should know beside that
   * @param subclasses if it applies to nothing, the model's classes that are subclasses of those
   *     that it names
   * @param applicable the records that it applies to
   */
  public record Result(
      String name,
      String instructions,
      @Nullable String fault,
      @Nullable String note,
      List<String> subclasses,
      List<Integer> applicable,
      List<Failure> failures) {
    public boolean passes() {
      return fault == null && failures.isEmpty();
    }

    /** Such as {@code 4 of 6 pass}. */
    public String counts() {
      return applicable.isEmpty()
          ? "nothing is applicable"
          : (applicable.size() - failures.size()) + " of " + applicable.size() + " pass";
    }
  }

  public boolean passes() {
    return results.stream().allMatch(Result::passes);
  }

  /** How many specifications apply to nothing in the model, and so pass without a test. */
  public long idle() {
    return results.stream().filter(each -> each.passes() && each.applicable().isEmpty()).count();
  }

  /** Why each object fails, by its GlobalId. Each reason starts with its specification's name. */
  public Map<String, List<String>> reasonsByObject() {
    Map<String, List<String>> reasons = new LinkedHashMap<>();
    for (Result result : results) {
      for (Failure failure : result.failures()) {
        String id = failure.globalId();
        if (id != null) {
          failure
              .reasons()
              .forEach(
                  reason ->
                      reasons
                          .computeIfAbsent(id, any -> new ArrayList<>())
                          .add(result.name() + ": " + reason));
        }
      }
    }
    return reasons;
  }

  /** The faults that are no object's: something required is absent, or a material or such fails. */
  public List<String> otherReasons() {
    List<String> reasons = new ArrayList<>();
    for (Result result : results) {
      if (result.fault() != null) {
        reasons.add(result.name() + ": " + result.fault());
      }
      result.failures().stream()
          .filter(each -> each.globalId() == null)
          .forEach(
              each ->
                  reasons.add(
                      result.name()
                          + ", "
                          + each.describe()
                          + ": "
                          + String.join(" ", each.reasons())));
    }
    return reasons;
  }
}
