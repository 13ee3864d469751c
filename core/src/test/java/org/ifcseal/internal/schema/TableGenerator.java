package org.ifcseal.internal.schema;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a table of schema facts from an EXPRESS file. It needs only the JDK:
 *
 * <pre>
 * java core/src/test/java/org/ifcseal/internal/schema/TableGenerator.java SCHEMA.exp &gt; TABLE.txt
 * </pre>
 */
public final class TableGenerator {
  private static final Pattern DECLARATION =
      Pattern.compile("\\b(TYPE|ENTITY) (\\w+)([^;]*);(.*?)END_\\1 ?;");
  private static final Pattern AGGREGATE = Pattern.compile("\\b(SET|BAG|LIST|ARRAY)\\b");
  private static final Pattern SUPERTYPE = Pattern.compile("SUBTYPE OF ?\\( ?(\\w+)");
  private static final Pattern SECTION = Pattern.compile("^(DERIVE|INVERSE|UNIQUE|WHERE) (.*)");
  private static final Pattern REDECLARED = Pattern.compile("SELF\\\\\\w+\\.(\\w+) ?:.*");
  private static final Pattern INVERSE = Pattern.compile("(\\w+) ?:.*?(\\w+) FOR (\\w+)");

  private TableGenerator() {}

  public static void main(String[] args) throws IOException {
    System.out.print(generate(Files.readString(Path.of(args[0]), ISO_8859_1)));
  }

  static String generate(String express) {
    String text = express.replaceAll("(?s)\\(\\*.*?\\*\\)", " ").replaceAll("\\s+", " ");
    SortedSet<String> lines = new TreeSet<>();
    for (Matcher found = DECLARATION.matcher(text); found.find(); ) {
      lines.add(
          found.group(1).equals("TYPE")
              ? found.group(2) + " = " + type(found.group(3).replace("=", ""))
              : entity(found.group(2), found.group(3), found.group(4)));
    }
    return "# Written by TableGenerator. Part of signature format 1: never change it.\n"
        + String.join("\n", lines)
        + "\n";
  }

  private static String entity(String name, String head, String body) {
    Matcher supertype = SUPERTYPE.matcher(head);
    StringBuilder line =
        new StringBuilder(name + " < " + (supertype.find() ? supertype.group(1) : "-"));
    String section = "";
    for (String part : body.split(";", -1)) {
      String statement = part.strip();
      Matcher start = SECTION.matcher(statement);
      if (start.matches()) {
        section = start.group(1);
        statement = start.group(2);
      }
      Matcher redeclared = REDECLARED.matcher(statement);
      Matcher inverse = INVERSE.matcher(statement);
      if (section.isEmpty() && !statement.isEmpty()) {
        String[] sides = statement.split(":", 2);
        line.append(' ').append(sides[0].strip()).append(':').append(type(sides[1]));
      } else if (section.equals("DERIVE") && redeclared.matches()) {
        line.append(" *").append(redeclared.group(1));
      } else if (section.equals("INVERSE") && inverse.matches()) {
        line.append(inverse.replaceFirst(" ~$1:$2:$3"));
      }
    }
    return line.toString();
  }

  private static String type(String declaration) {
    String plain = declaration.replaceAll("\\(.*\\)|\\b(FIXED|OF)\\b", " ").strip();
    String aggregates =
        AGGREGATE
            .matcher(plain)
            .results()
            .map(kind -> kind.group().substring(0, 1))
            .collect(joining());
    return (aggregates.isEmpty() ? "" : aggregates + ":")
        + plain.substring(plain.lastIndexOf(' ') + 1);
  }
}
