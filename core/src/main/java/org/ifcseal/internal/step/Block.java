package org.ifcseal.internal.step;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One signature block, as found at the end of a file.
 *
 * @param payload the base64 between the block's marks; null if a mark is missing
 * @param content what the block signs
 * @param followedBy what stands between this block and the next, or the file's end
 */
public record Block(Form form, @Nullable String payload, SignedContent content, Gap followedBy) {
  /** More blocks than this in one file are refused. */
  public static final int MAX_BLOCKS = 10_000;

  /** The longest block that is read, in bytes. */
  public static final int MAX_BYTES = Window.MAX_BYTES;

  /** The CMS; empty if the block is cut short or is not base64. */
  public byte[] decoded() {
    try {
      return Base64.getDecoder().decode(payload == null ? "" : payload.replace(" ", ""));
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }

  /** How a block signs. */
  public enum Form {
    /**
     * A CMS over all signed bytes before it: in a comment, or as a section of ISO 10303-21:2016.
     */
    STANDARD,
    /** NIST's: a CMS over the SHA-256 of the stored bytes up to {@code END-ISO-10303-21;}. */
    NIST,
    /** A signature that cannot be checked. */
    OTHER
  }

  /** What may follow a block, from best to worst. */
  public enum Gap {
    NOTHING,
    SPACES,
    TEXT
  }

  /** Collects the blocks of a file as a reader meets them, and what lies between them. */
  public static final class Series {
    private final List<Block> blocks = new ArrayList<>();

    public void add(Form form, @Nullable String payload, SignedContent content)
        throws SyntaxException {
      if (blocks.size() == MAX_BLOCKS) {
        throw new SyntaxException(
            "there are more than " + Wording.count(MAX_BLOCKS, "signature block"));
      }
      blocks.add(new Block(form, payload, content, Gap.NOTHING));
    }

    /** Notes what follows the latest block, if there is one. */
    public void gap(Gap gap) {
      Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
      if (last != null && gap.compareTo(last.followedBy) > 0) {
        blocks.set(blocks.size() - 1, new Block(last.form, last.payload, last.content, gap));
      }
    }

    public boolean isEmpty() {
      return blocks.isEmpty();
    }

    public List<Block> all() {
      return List.copyOf(blocks);
    }
  }
}
