package org.ifcseal.internal.digest;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;

/**
 * A STEP file that tests can rewrite. It has its own small parser, apart from the one under test.
 */
public final class StepText {
  private static final Pattern TOKEN =
      Pattern.compile(
          "/\\*.*?\\*/|'(?:\\\\\\\\|\\\\S\\\\'(?![,)])|''|[^'])*+'|[(),;=]|[^\\s(),;='/]+");

  /** A token, or with items a list, a typed value or a record. */
  public static final class Node {
    public String text;
    public final List<Node> items;

    public Node(String text, List<Node> items) {
      this.text = text;
      this.items = items;
    }

    public boolean isReference() {
      return text.startsWith("#");
    }

    /** The tokens within it. */
    public Stream<Node> leaves() {
      return items == null ? Stream.of(this) : items.stream().flatMap(Node::leaves);
    }

    String write(Supplier<String> gap) {
      return items == null
          ? text
          : items.stream()
              .map(item -> gap.get() + item.write(gap) + gap.get())
              .collect(joining(",", text + "(", ")"));
    }
  }

  final Schema schema;
  final String header;

  /** By number, with its #. */
  public final Map<String, Node> records = new LinkedHashMap<>();

  public StepText(String file) {
    String text = file.replaceAll("[\\x00-\\x1F\\x7F]", "");
    List<String> tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(token -> !token.startsWith("/*"))
            .toList();
    String name = tokens.get(tokens.indexOf("FILE_SCHEMA") + 3);
    schema = Schema.named(name.replace("'", ""));
    header = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA((" + name + "));\nENDSEC;\nDATA;\n";
    Deque<String> rest =
        new ArrayDeque<>(tokens.subList(tokens.indexOf("DATA") + 2, tokens.size()));
    while (rest.peek().startsWith("#")) {
      String number = rest.pop();
      rest.pop();
      records.put(number, parse(rest));
      rest.pop();
    }
  }

  private static Node parse(Deque<String> rest) {
    String text = rest.peek().equals("(") ? "" : rest.pop();
    if (!rest.peek().equals("(")) {
      return new Node(text, null);
    }
    List<Node> items = new ArrayList<>();
    while (!rest.pop().equals(")")) {
      if (!rest.peek().equals(")")) {
        items.add(parse(rest));
      }
    }
    return new Node(text, items);
  }

  public boolean isA(Node record, String entity) {
    return record != null
        && schema.entity(record.text) != null
        && schema.entity(record.text).isA(entity);
  }

  /** The name of a record's attribute; empty if the schema has none there. */
  String attribute(Node record, int position) {
    Entity entity = schema.entity(record.text);
    return entity == null || position >= entity.attributes().size()
        ? ""
        : entity.attributes().get(position).name();
  }

  public String write() {
    return write(() -> "");
  }

  /** Writes the file, with something from the supplier between any two tokens. */
  String write(Supplier<String> gap) {
    StringBuilder text = new StringBuilder(header);
    records.forEach(
        (number, record) ->
            text.append(
                number + gap.get() + "=" + gap.get() + record.write(gap) + gap.get() + ";\n"));
    return text + "ENDSEC;\nEND-ISO-10303-21;\n";
  }
}
