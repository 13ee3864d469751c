package org.ifcseal.step;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * One signature block, as found at the end of a file.
 *
 * @param payload the base64 between the block's marks; null if a mark is missing
 * @param content what the block signs
 * @param followedBy what stands between this block and the next, or the file's end
 */
public record Block(@Nullable String payload, SignedContent content, Gap followedBy) {
  /** More blocks than this in one file are refused. */
  public static final int MOST = 10_000;

  /** What may follow a block, from best to worst. */
  public enum Gap {
    NOTHING,
    SPACES,
    TEXT
  }

  /** A new block in buildingSMART's form, from its opening mark to its last line break. */
  public static byte[] write(byte[] cms, String lineBreak) {
    String base64 = Base64.getMimeEncoder(64, lineBreak.getBytes(US_ASCII)).encodeToString(cms);
    return String.join(lineBreak, "/*SIGNATURE;", base64, "ENDSEC;*/", "").getBytes(US_ASCII);
  }

  Block followedBy(Gap gap) {
    return gap.compareTo(followedBy) > 0 ? new Block(payload, content, gap) : this;
  }
}
