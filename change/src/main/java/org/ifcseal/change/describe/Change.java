package org.ifcseal.change.describe;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.Objects;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One way in which an object changed. Its components are the members of its JSON.
 *
 * @param name what changed, such as {@code Pset_WallCommon.FireRating}
 * @param before null if it was added, or cannot be put in words
 * @param vector how far the object moved, in the model's length unit; empty for other kinds
 * @param more how many further values changed in the same part
 * @param unit that of its values and its vector; null if they have none, and in an exact comparison
 * @param phrase what happened to the named part, such as {@code depth 300 -> 400 mm}; null if the
 *     values say it all
 */
public record Change(
    Kind kind,
    Action action,
    String name,
    @Nullable String before,
    @Nullable String after,
    List<Double> vector,
    long more,
    @Nullable String unit,
    @Nullable String phrase) {
  public Change(
      Kind kind,
      Action action,
      String name,
      @Nullable String before,
      @Nullable String after,
      List<Double> vector,
      long more) {
    this(kind, action, name, before, after, vector, more, null, null);
  }

  /** The five classes of change. */
  public enum Kind {
    @SerializedName("property")
    PROPERTY,
    @SerializedName("quantity")
    QUANTITY,
    @SerializedName("geometry")
    GEOMETRY,
    @SerializedName("placement")
    PLACEMENT,
    @SerializedName("relationship")
    RELATIONSHIP
  }

  /** What happened to an object, or to a part of it. */
  public enum Action {
    @SerializedName("added")
    ADDED,
    @SerializedName("deleted")
    DELETED,
    @SerializedName("modified")
    MODIFIED,
    /** An object has another GlobalId, and is otherwise the same. */
    @SerializedName("re-identified")
    RE_IDENTIFIED
  }

  public static Change of(Kind kind, String name, @Nullable String before, @Nullable String after) {
    Action action =
        before == null == (after == null)
            ? Action.MODIFIED
            : before == null ? Action.ADDED : Action.DELETED;
    return new Change(kind, action, name, before, after, List.of(), 0);
  }

  /** The name of a change to a record that belongs to no object. */
  static final String OF_NO_OBJECT = "of no object";

  /** The name of a move or a turn. */
  static final String PLACE = "ObjectPlacement";

  /** Such as {@code property Pset_WallCommon.FireRating: REI60 -> REI90}. */
  public String describe() {
    return describe((name.startsWith(OF_NO_OBJECT) ? "record" : Wording.word(kind)) + " " + name);
  }

  /** The same under another heading than its kind and name. */
  public String describe(String what) {
    if (vector.stream().anyMatch(each -> each != 0)) {
      return Wording.word(kind)
          + ": moved by "
          + Detail.withUnit(Display.vector(vector), unit)
          + " from "
          + before
          + " to "
          + after;
    } else if (phrase != null) {
      return (name.equals(PLACE) ? Wording.word(kind) : what) + ": " + phrase + further();
    } else if (action != Action.MODIFIED) {
      return what
          + " "
          + Wording.word(action)
          + ": "
          + Detail.withUnit(shown(before == null ? after : before), unit)
          + further();
    } else if (Objects.equals(before, after)) {
      return what + (before == null ? "" : ": " + shown(before)) + " changed" + further();
    }
    return what + ": " + shown(before) + " -> " + Detail.withUnit(shown(after), unit) + further();
  }

  private String further() {
    return more == 0 ? "" : ", and " + Wording.count(more, "more value");
  }

  private static String shown(@Nullable String value) {
    return value == null || value.isEmpty() ? "(empty)" : Display.cut(value);
  }
}
