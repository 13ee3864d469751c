package org.ifcseal.idf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/** Writes indented XML. */
final class Xml {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}\\p{Cs}]+");

  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  private final Deque<String> open = new ArrayDeque<>();

  /**
   * Starts an element.
   *
   * @param attributes each name, then its value; one whose value is empty is left out
   */
  Xml open(String name, String... attributes) {
    start(name, attributes).append(">\n");
    open.push(name);
    return this;
  }

  Xml close() {
    String name = open.pop();
    text.append("\t".repeat(open.size())).append("</").append(name).append(">\n");
    return this;
  }

  Xml empty(String name, String... attributes) {
    start(name, attributes).append("/>\n");
    return this;
  }

  Xml leaf(String name, String content) {
    start(name).append('>').append(escape(content)).append("</").append(name).append(">\n");
    return this;
  }

  private StringBuilder start(String name, String... attributes) {
    text.append("\t".repeat(open.size())).append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        text.append(' ')
            .append(attributes[i])
            .append("=\"")
            .append(escape(attributes[i + 1]))
            .append('"');
      }
    }
    return text;
  }

  private static String escape(String content) {
    for (int i = 0; i < content.length(); i++) {
      char c = content.charAt(i);
      if (c < ' ' || c > '~' || c == '&' || c == '<' || c == '>' || c == '"') {
        return CONTROL
            .matcher(content)
            .replaceAll(" ")
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;");
      }
    }
    return content;
  }

  /** Closes all that is open. */
  byte[] finish() {
    while (!open.isEmpty()) {
      close();
    }
    return text.toString().getBytes(UTF_8);
  }
}
