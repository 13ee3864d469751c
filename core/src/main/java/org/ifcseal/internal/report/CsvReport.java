package org.ifcseal.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.verify.ObjectResult;
import org.ifcseal.internal.verify.Verdict;

/** A row for each object, as spreadsheets open it: UTF-8 with a byte-order mark. */
public final class CsvReport {
  private CsvReport() {}

  public static byte[] of(List<CheckedFile> files, ObjectFilter filter) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "File",
            "File status",
            "GlobalId",
            "Class",
            "Name",
            "Status",
            "Signed by",
            "Changed since",
            "Taken over by",
            "What differs"));
    for (CheckedFile file : files) {
      Verdict verdict = file.verdict();
      List<ObjectResult> objects = verdict == null ? List.of() : filter.apply(verdict);
      String status = verdict == null ? CheckedFile.ERROR : verdict.status().toString();
      if (objects.isEmpty()) {
        rows.add(List.of(file.name(), status, "", "", "", "", "", "", "", ""));
      }
      for (ObjectResult object : objects) {
        rows.add(
            List.of(
                file.name(),
                status,
                object.globalId(),
                object.type(),
                object.name(),
                object.state().toString(),
                requireNonNull(verdict).signers(object.signedBy()),
                verdict.signers(object.changedSince()),
                verdict.signers(object.takers()),
                object.describeChanges()));
      }
    }
    return write(rows);
  }

  public static byte[] write(List<List<String>> rows) {
    StringWriter text = new StringWriter().append('\uFEFF');
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      rows.forEach(cells -> row(csv, cells));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(UTF_8);
  }

  /**
   * Keeps text from running as a formula. A spreadsheet that expects semicolons splits a cell at
   * them, so what follows one is guarded too.
   */
  private static void row(CsvWriter csv, List<String> cells) {
    csv.writeRecord(
        cells.stream()
            .map(cell -> Wording.line(cell).replaceAll("(^|;)([ \"]*[=+@-])", "$1'$2"))
            .toList());
  }
}
