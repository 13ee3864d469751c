package org.ifcseal.manifest;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.ifcseal.Status;

/**
 * A server's statement about a download.
 *
 * @param original true for the file that was checked in; false for one that the server wrote anew
 * @param query the query of an export; empty for a whole revision
 */
public record Seal(boolean original, String query, List<Revision> revisions) {

  /** The verdict on a revision that was not checked in through the verifier. */
  public static final String NOT_VERIFIED = "not-verified";

  /**
   * A revision that the download comes from.
   *
   * @param number its number within the project
   * @param verdict the status at check-in, or {@link #NOT_VERIFIED}
   */
  public record Revision(String project, long projectId, int number, long id, String verdict) {}

  /** Whether every revision was valid when it was checked in. */
  public boolean isVerified() {
    return !revisions.isEmpty()
        && revisions.stream().allMatch(each -> each.verdict().equals(Status.VALID.toString()));
  }

  public String describe() {
    String sources =
        revisions.stream()
            .map(
                each ->
                    "revision "
                        + each.number()
                        + " of project \""
                        + each.project()
                        + "\" ("
                        + (each.verdict().equals(NOT_VERIFIED)
                            ? "never verified"
                            : each.verdict() + " at check-in")
                        + ")")
            .collect(joining(", "));
    return original
        ? "Server's seal on the file checked in as " + sources + "."
        : "Server's seal on an export of " + sources + ". It is not the file that was checked in.";
  }
}
