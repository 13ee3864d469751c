package org.ifcseal.idf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Writes a table of the enumerations that an EXPRESS file uses for predefined types. It needs only
 * the JDK:
 *
 * <pre>
 * java idf/src/test/java/org/ifcseal/idf/PredefinedTypesGenerator.java SCHEMA.exp &gt; TABLE.txt
 * </pre>
 */
public final class PredefinedTypesGenerator {
  private static final Pattern USE = Pattern.compile("\\bPredefinedType ?: (?:OPTIONAL )?(\\w+)");
  private static final Pattern ENUMERATION =
      Pattern.compile("TYPE (\\w+) = ENUMERATION OF ?\\((.*?)\\)");

  private PredefinedTypesGenerator() {}

  public static void main(String[] args) throws IOException {
    System.out.println("# Written by PredefinedTypesGenerator.");
    generate(Files.readString(Path.of(args[0]), ISO_8859_1)).forEach(System.out::println);
  }

  static List<String> generate(String express) {
    String text = express.replaceAll("\\s+", " ");
    Set<String> used = USE.matcher(text).results().map(use -> use.group(1)).collect(toSet());
    return ENUMERATION
        .matcher(text)
        .results()
        .filter(each -> used.contains(each.group(1)))
        .map(each -> each.group(1) + " " + each.group(2).strip().replaceAll(" ?, ?", " "))
        .sorted()
        .toList();
  }
}
