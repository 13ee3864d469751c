package org.ifcseal.change;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an uploader says of a check-in. BIMserver hands a deserializer nothing but the file and the
 * comment, so the terms travel as marks at the comment's end, where any client can put them.
 *
 * @param comment without the marks
 * @param undo whether it is meant that the upload undoes other users' work
 * @param base the revision that must be the latest; 0 if there must be none, null if any may be
 */
public record CheckInTerms(String comment, boolean undo, @Nullable Integer base) {
  public static final String UNDO_MARK = "[ifcseal undo]";

  private static final Pattern LAST_MARK =
      Pattern.compile("\\[ifcseal (?:undo|base (\\d{1,10}))]\\z", Pattern.CASE_INSENSITIVE);

  /** Takes the marks off a comment. Of two bases, the last holds. */
  public static CheckInTerms read(String marked) {
    String comment = marked.strip();
    boolean undo = false;
    Integer base = null;
    for (Matcher mark = LAST_MARK.matcher(comment); mark.find(); mark.reset(comment)) {
      if (mark.group(1) == null) {
        undo = true;
      } else if (base == null) {
        base = (int) Math.min(Long.parseLong(mark.group(1)), Integer.MAX_VALUE);
      }
      comment = comment.substring(0, mark.start()).strip();
    }
    return new CheckInTerms(comment, undo, base);
  }

  /** The comment with its marks. */
  public String marked() {
    return comment
        + (undo ? " " + UNDO_MARK : "")
        + (base == null ? "" : " [ifcseal base " + base + "]");
  }
}
