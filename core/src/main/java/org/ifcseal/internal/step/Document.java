package org.ifcseal.internal.step;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.io.Source;
import org.jspecify.annotations.Nullable;

/**
 * What one reading of a file found.
 *
 * @param stored the model's bytes as they are stored
 * @param signedBytes the bytes that blocks sign, for a digest other than SHA-256
 * @param records null if they were not asked for, are not IFC, or are unreadable
 * @param unreadable why the records cannot be read, with the place; null if nothing is wrong
 * @param dataEnd how many signed bytes stand before the ENDSEC of the last DATA section, or -1
 * @param content all of the file, which is what a new block would sign
 * @param attachments the SHA-256 of each other file in its archive; null if it is in none
 */
public record Document(
    Syntax syntax,
    Source stored,
    Source signedBytes,
    Header header,
    @Nullable Records records,
    @Nullable String unreadable,
    long dataEnd,
    List<Block> blocks,
    SignedContent content,
    List<Finding> findings,
    @Nullable Map<String, Digest> attachments) {

  /** How much of a file to read. */
  public enum Depth {
    /** The header and the blocks. For STEP that takes constant memory. */
    BLOCKS,
    /** The records too. */
    RECORDS
  }

  public String name() {
    return stored.name();
  }

  /** This document, with more findings before its own. */
  public Document with(List<Finding> more) {
    return copy(Stream.concat(more.stream(), findings.stream()).toList(), attachments);
  }

  public Document within(@Nullable Map<String, Digest> archive) {
    return copy(findings, archive);
  }

  private Document copy(List<Finding> all, @Nullable Map<String, Digest> archive) {
    return new Document(
        syntax,
        stored,
        signedBytes,
        header,
        records,
        unreadable,
        dataEnd,
        blocks,
        content,
        all,
        archive);
  }

  /** Whether it shows a signature that is in no block, and so cannot be checked. */
  public boolean hasStraySignature() {
    return findings.stream().anyMatch(each -> each.code().severity() == Finding.Severity.ERROR);
  }

  /** This document, if nothing is wrong with its records. */
  public Document readable() throws IfcSealException {
    if (unreadable != null) {
      throw new IfcSealException(unreadable);
    }
    return this;
  }
}
