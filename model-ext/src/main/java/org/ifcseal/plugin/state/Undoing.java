package org.ifcseal.plugin.state;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The work of other users that a revision undoes. It is stored under the names of these components.
 *
 * @param meant whether the uploader said that it is
 * @param fault why the earlier revisions could not all be read; null if they could
 */
public record Undoing(boolean meant, List<Undone> objects, @Nullable String fault) {
  private static final int MAX_NAMED_EDITS = 3;

  /** What one revision did to an object. */
  public record Edit(int revision, String user, ObjectState.Change change) {
    String describe() {
      return user + " " + change + " it in revision " + revision;
    }
  }

  /**
   * One object.
   *
   * @param object its class, name and GlobalId, in words
   * @param change what the undoing revision does to it
   * @param lost oldest first
   */
  public record Undone(String globalId, String object, ObjectState.Change change, List<Edit> lost) {
    public String describe() {
      int more = Math.max(0, lost.size() - MAX_NAMED_EDITS);
      return object
          + switch (change) {
            case ADDED -> " is brought back, though ";
            case DELETED -> " is deleted, though ";
            default -> " is put back as it was before ";
          }
          + lost.stream().skip(more).map(Edit::describe).collect(joining(", and "))
          + (more > 0 ? ", after " + Wording.count(more, "other change") : "")
          + ".";
    }
  }

  public boolean isEmpty() {
    return objects.isEmpty() && fault == null;
  }

  /** Whose work is undone. */
  public List<String> users() {
    return objects.stream()
        .flatMap(each -> each.lost().stream())
        .map(Edit::user)
        .distinct()
        .toList();
  }

  /** A sentence or two on the whole; empty if there is nothing to say. */
  public String describe() {
    String found =
        objects.isEmpty()
            ? ""
            : "This check-in undoes the work of "
                + String.join(" and ", users())
                + " on "
                + Wording.count(objects.size(), "object")
                + (meant ? ", and its uploader says that this is meant. " : ". ");
    String unknown =
        fault == null ? "" : "The server cannot tell all that this check-in undoes. " + fault;
    return (found + unknown).strip();
  }
}
