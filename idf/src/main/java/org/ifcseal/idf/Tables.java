package org.ifcseal.idf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.text.Suggestions;

/** Reads the tables that spreadsheets and Revit save. */
final class Tables {
  /** The columns whose cells may list several things. */
  private static final Set<String> LISTS =
      Set.of("parent", "appliesto", "values", "mapsto", "path", "source", "target", "option");

  /** A last line of our own, which an open quotation mark would swallow. */
  private static final String END = "\uFFFF";

  private static final Pattern HINT = Pattern.compile("\"?sep=([^\"#\\r\\n])\"?\\R");
  private static final Pattern LIST = Pattern.compile("[|\\r\\n]");

  private Tables() {}

  /**
   * The rows under a header that has some of the known columns. Others are for people, and give a
   * warning.
   */
  static List<Row> csv(Path file, TextDecoder decoder, List<String> known, Consumer<String> warn)
      throws IfcSealException {
    String text = text(file, decoder);
    Matcher hint = HINT.matcher(text);
    char separator = hint.lookingAt() ? hint.group(1).charAt(0) : separator(text);
    List<Row> rows = new ArrayList<>();
    List<String> header = List.of();
    int number = 0;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .ofCsvRecord((hint.lookingAt() ? text.substring(hint.end()) : text) + "\n" + END)) {
      for (CsvRecord record : reader) {
        Row row = new Row(file + ", row " + ++number);
        List<String> cells =
            record.getFields().stream()
                .map(cell -> cell.replace('\u00A0', ' ').replace('\0', ' ').strip())
                .toList();
        if (cells.equals(List.of(END)) || cells.stream().allMatch(String::isEmpty)) {
          continue;
        }
        if (cells.get(cells.size() - 1).endsWith(END)) {
          throw row.fault("has a quotation mark that is never closed");
        }
        if (header.isEmpty()) {
          header = header(row, cells, known, warn);
        } else {
          rows.add(fill(row, header, cells));
        }
      }
    } catch (IOException | CsvParseException e) {
      throw e instanceof IfcSealException own
          ? own
          : new IfcSealException(file + ", row " + (number + 1) + " cannot be read as CSV.", e);
    }
    if (header.isEmpty()) {
      throw new IfcSealException(
          file + " has no row that names its columns, " + known.get(0) + " among them.");
    }
    return rows;
  }

  private static String text(Path file, TextDecoder decoder) throws IfcSealException {
    byte[] bytes = FileErrors.readSmall(file);
    if (new String(bytes, ISO_8859_1).startsWith("PK\3\4")) {
      throw new IfcSealException(file + " is a workbook. Save its sheet as CSV.");
    }
    return decoder.decode(bytes, file.toString());
  }

  private static char separator(String text) {
    String first =
        text.lines()
            .filter(
                line ->
                    line.matches("(?is).*\\b(code|concept|source)\\b.*")
                        && line.matches("(?s).*[,;\\t].*"))
            .findFirst()
            .orElse(text);
    return Stream.of(',', ';', '\t')
        .max(Comparator.comparingLong(each -> first.chars().filter(c -> c == each).count()))
        .orElseThrow();
  }

  private static List<String> header(
      Row row, List<String> cells, List<String> known, Consumer<String> warn)
      throws IfcSealException {
    List<String> header =
        cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "")).toList();
    if (!header.contains(known.get(0))) {
      warn.accept(row.place() + " is passed over as a title.");
      return List.of();
    }
    for (int i = 0; i < header.size(); i++) {
      if (known.contains(header.get(i)) && header.indexOf(header.get(i)) != i) {
        throw row.fault("has the column " + cells.get(i) + " twice");
      } else if (!known.contains(header.get(i)) && !header.get(i).isEmpty()) {
        warn.accept(
            row.place()
                + ": the column "
                + cells.get(i)
                + " is passed over."
                + Suggestions.suggest(header.get(i), known));
      }
    }
    return header;
  }

  private static Row fill(Row row, List<String> header, List<String> cells)
      throws IfcSealException {
    for (int i = 0; i < cells.size(); i++) {
      if (i >= header.size() && !cells.get(i).isEmpty()) {
        throw row.fault("has more cells than there are columns");
      } else if (i < header.size()) {
        row.with(
            header.get(i),
            LISTS.contains(header.get(i))
                ? List.of(LIST.split(cells.get(i), -1))
                : List.of(cells.get(i)));
      }
    }
    return row;
  }

  /**
   * Revit's category mapping: category, subcategory, IFC class and predefined type, with tabs
   * between.
   */
  static List<Row> categories(Path file, TextDecoder decoder) throws IfcSealException {
    List<Row> rows = new ArrayList<>();
    int number = 0;
    for (String line : text(file, decoder).lines().toList()) {
      Row row = new Row(file + ", line " + ++number);
      List<String> cells =
          Arrays.stream(line.split("\t", -1))
              .map(cell -> cell.strip().replaceFirst("^\"(.*)\"$", "$1"))
              .toList();
      if (line.isBlank() || cells.get(0).startsWith("#")) {
        continue;
      }
      if (cells.size() < 2 || cells.get(0).isEmpty()) {
        throw row.fault(
            "must have a category, a subcategory and an IFC class, with tabs between them");
      }
      rows.add(
          row.with("category", cells.get(0))
              .with("subcategory", cells.get(1))
              .with("class", cells.size() > 2 ? cells.get(2) : "")
              .with("type", cells.size() > 3 ? cells.get(3) : ""));
    }
    return rows;
  }
}
