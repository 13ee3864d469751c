package org.ifcseal.step;

import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.io.Source;
import org.jspecify.annotations.Nullable;

/**
 * What one reading of a file found.
 *
 * @param signedBytes the bytes that blocks sign, for a digest other than SHA-256
 * @param records null if they were not asked for, are not IFC, or are unreadable
 * @param unreadable why the records cannot be read, with the place; null if nothing is wrong
 * @param content all of the file, which is what a new block would sign
 */
public record Document(
    Source signedBytes,
    Header header,
    @Nullable Records records,
    @Nullable String unreadable,
    List<Block> blocks,
    SignedContent content,
    List<Finding> findings) {

  /** How much of a file to read. */
  public enum Depth {
    /** The header and the blocks, in constant memory. */
    BLOCKS,
    /** The records too. */
    RECORDS
  }
}
