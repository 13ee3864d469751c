package org.ifcseal.internal.select;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.TextFiles;
import org.ifcseal.internal.model.GlobalIds;

/**
 * A list of GlobalIds, one a line or as a column of a table that a spreadsheet saved: in any usual
 * encoding and with any usual separator, with or without a title and a heading.
 */
final class IdList {
  private static final Pattern HEADING = Pattern.compile("(?i)(ifc[ _]?)?(global[ _]?id|guid)");
  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /**
   * What spreadsheets and people put around a value: spaces of all kinds, quotes, {@code ="..."}.
   */
  private static final Pattern PADDING =
      Pattern.compile("^[\\h\\s\\u200B='\"]+|[\\h\\s\\u200B\\x00\\x1A'\"]+$");

  private record Cell(long line, int column, String text) {}

  private IdList() {}

  static List<String> read(Path file) throws IfcSealException {
    String text = TextFiles.read(file);
    if (text.startsWith("PK\u0003")) {
      throw new IfcSealException(file + " is a workbook. Save its sheet as CSV or text.");
    }
    List<Cell> cells = List.of();
    for (char separator : "\t;,|".toCharArray()) {
      List<Cell> tried = cells(text, separator);
      cells = ids(tried).size() > ids(cells).size() ? tried : cells;
    }
    if (ids(cells).isEmpty()) {
      throw new IfcSealException(file + " holds no GlobalId.");
    }
    return column(file, cells);
  }

  private static List<Cell> cells(String text, char separator) {
    List<Cell> cells = new ArrayList<>();
    try {
      for (CsvRecord row : CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text)) {
        for (int i = 0; i < row.getFieldCount(); i++) {
          String content = PADDING.matcher(row.getField(i)).replaceAll("");
          if (!content.isEmpty()) {
            cells.add(new Cell(row.getStartingLineNumber(), i, compress(content)));
          }
        }
      }
      return cells;
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  private static String compress(String content) {
    return UUID_FORM.matcher(content).matches() ? GlobalIds.of(UUID.fromString(content)) : content;
  }

  private static List<Cell> ids(List<Cell> cells) {
    return cells.stream().filter(cell -> GlobalIds.isWellFormed(cell.text())).toList();
  }

  private static List<String> column(Path file, List<Cell> cells) throws IfcSealException {
    List<Cell> ids = ids(cells);
    Cell first = ids.get(0);
    Optional<Cell> heading =
        cells.stream()
            .filter(cell -> cell.line() < first.line() && HEADING.matcher(cell.text()).matches())
            .min(Comparator.comparingLong(cell -> -cell.line()));
    if (heading.isEmpty()
        && ids.size() == cells.size()
        && ids.stream().allMatch(cell -> cell.line() == first.line())) {
      return ids.stream().map(Cell::text).toList();
    }
    int column = heading.orElse(first).column();
    if (heading.isEmpty() && ids.stream().anyMatch(cell -> cell.column() != column)) {
      throw new IfcSealException(
          file + " has GlobalIds in several columns. Head the right one GlobalId.");
    }
    List<String> found = new ArrayList<>();
    for (Cell cell : cells) {
      boolean listed =
          heading.isPresent()
              ? cell.line() > heading.get().line()
              : cell.line() >= first.line() || looksLikeId(cell);
      if (cell.column() != column || !listed || HEADING.matcher(cell.text()).matches()) {
        continue;
      } else if (!GlobalIds.isWellFormed(cell.text())) {
        // Passing over it would leave an object unsigned that the signer believes is signed.
        throw new IfcSealException(
            file + ", line " + cell.line() + ": \"" + cell.text() + "\" is no GlobalId.");
      }
      found.add(cell.text());
    }
    return found;
  }

  /** Tells a damaged first GlobalId from a title. */
  private static boolean looksLikeId(Cell cell) {
    return cell.text().matches("\\d[\\w$]{15,}|(?=.*[\\d$])(?=.*[a-z].*[A-Z])[\\w$]{20,24}");
  }
}
