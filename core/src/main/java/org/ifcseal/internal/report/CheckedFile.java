package org.ifcseal.internal.report;

import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.verify.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One file of a report that covers several.
 *
 * @param verdict null if the check could not run
 * @param trouble why it could not
 * @param sha256 of the file as stored, where the report states it
 */
public record CheckedFile(
    String name, @Nullable Verdict verdict, String trouble, @Nullable Digest sha256) {
  /** The status of a file whose check could not run. */
  public static final String ERROR = "error";
}
