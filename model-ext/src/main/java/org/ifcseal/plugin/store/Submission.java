package org.ifcseal.plugin.store;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.internal.text.Wording;

/**
 * A file that waits outside the project's history, for its author's signature or for those of other
 * roles.
 *
 * @param id the same in all projects of a server
 * @param base the project's latest revision when it was last submitted; 0 for none
 * @param submitted whether others have been asked; if not, only its author sees it
 * @param signers the users who have added a signature to it
 * @param note why it was declined, or why its last check-in failed
 * @param endedBy who declined or withdrew it
 * @param roid the revision that it became; 0 if none
 */
public record Submission(
    int format,
    int id,
    long poid,
    String author,
    String fileName,
    String created,
    String comment,
    boolean undo,
    int base,
    boolean submitted,
    State state,
    List<String> signers,
    String note,
    String endedBy,
    long roid) {
  static final int FORMAT = 1;

  /** Where it stands. */
  public enum State {
    @SerializedName("draft")
    DRAFT,
    @SerializedName("waiting")
    WAITING,
    @SerializedName("checking-in")
    CHECKING_IN,
    @SerializedName("checked-in")
    CHECKED_IN,
    @SerializedName("declined")
    DECLINED,
    @SerializedName("withdrawn")
    WITHDRAWN;

    /** Whether it can still be signed. */
    public boolean isOpen() {
      return this == DRAFT || this == WAITING;
    }

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  public Submission signedBy(String user) {
    return new Submission(
        format,
        id,
        poid,
        author,
        fileName,
        created,
        comment,
        undo,
        base,
        submitted,
        state,
        Stream.concat(signers.stream(), Stream.of(user)).toList(),
        note,
        endedBy,
        roid);
  }

  public Submission onTerms(String text, boolean meansToUndo, int latest) {
    return new Submission(
        format,
        id,
        poid,
        author,
        fileName,
        created,
        text,
        meansToUndo,
        latest,
        submitted,
        state,
        signers,
        note,
        endedBy,
        roid);
  }

  public Submission in(State next, String why) {
    return ended(next, why, "", 0);
  }

  public Submission ended(State next, String why, String user, long revision) {
    return new Submission(
        format,
        id,
        poid,
        author,
        fileName,
        created,
        comment,
        undo,
        base,
        submitted || next == State.WAITING,
        next,
        signers,
        why,
        user,
        revision);
  }

  /** As it was before a check-in that failed. */
  public Submission reopened(String why) {
    return in(submitted ? State.WAITING : State.DRAFT, why);
  }
}
