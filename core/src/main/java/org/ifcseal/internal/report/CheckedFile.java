package org.ifcseal.internal.report;

import java.util.ArrayList;
import java.util.List;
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

  /** This file, and then the models that it holds if it is a package. */
  public List<CheckedFile> withModels() {
    List<CheckedFile> all = new ArrayList<>(List.of(this));
    for (Verdict.Entry entry : verdict == null ? List.<Verdict.Entry>of() : verdict.entries()) {
      Verdict model = entry.verdict();
      if (model != null) {
        all.add(new CheckedFile(model.file(), model, "", entry.sha256()));
      }
    }
    return all;
  }
}
