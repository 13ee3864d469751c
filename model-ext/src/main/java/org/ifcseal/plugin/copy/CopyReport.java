package org.ifcseal.plugin.copy;

import com.google.gson.annotations.SerializedName;
import java.util.List;

/**
 * How the host's copy of a revision differs from the original.
 *
 * @param lacks a sentence for each way in which it does
 */
public record CopyReport(Kind kind, List<String> lacks) {
  public static final CopyReport FULL = new CopyReport(Kind.FULL, List.of());

  /** What the host holds. */
  public enum Kind {
    /** Every record as it is. */
    @SerializedName("full")
    FULL,
    /** All but what the host cannot take. */
    @SerializedName("mended")
    MENDED,
    /** The projects, the spatial tree, and each object's GlobalId, name and class. */
    @SerializedName("index")
    INDEX
  }

  public boolean isReduced() {
    return kind != Kind.FULL;
  }

  /** All of it in words; empty for a full copy. */
  public String describe() {
    return !isReduced()
        ? ""
        : (kind == Kind.INDEX
                ? "BIMserver's own copy, which its other clients read, is only an index: the"
                    + " spatial tree, and each object's GlobalId, name and class. "
                : "BIMserver's own copy, which its other clients read, is not quite the model. ")
            + String.join(" ", lacks)
            + " IfcSeal keeps the whole file, and works from that.";
  }
}
