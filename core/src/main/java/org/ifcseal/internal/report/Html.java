package org.ifcseal.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import org.ifcseal.internal.io.Resource;
import org.ifcseal.internal.text.Wording;

/** Builds a report's page, which has no script and loads nothing. All text is escaped. */
public final class Html {
  private static final Map<String, String> MARKS =
      Map.of(
          "valid|intact|signed|signed-earlier|pass",
          "\u2713",
          "changed|missing|invalid|fail",
          "\u2715",
          "untrusted",
          "?",
          CheckedFile.ERROR,
          "!");

  private final StringBuilder html = new StringBuilder();

  public Html() {
    this("Signature report");
  }

  public Html(String title) {
    html.append(
        String.join("\n", Resource.lines(Html.class, "head.html"))
            .replace("{title}", escape(title)));
    element("h1", title);
  }

  public void open(String tag) {
    html.append('<').append(tag).append(">\n");
  }

  public void close(String tag) {
    html.append("</").append(tag).append(">\n");
  }

  public void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escape(tag.equals("pre") ? text : Wording.line(text)));
    close(tag);
  }

  public void term(String name, String value) {
    element("dt", name);
    element("dd", value);
  }

  public void verdict(String status, String meaning) {
    html.append("<p class=\"verdict ")
        .append(word(status))
        .append("\">")
        .append(badge(status))
        .append(' ')
        .append(escape(Wording.line(meaning)));
    close("p");
  }

  public void heading(String text, String status) {
    html.append("<h3>").append(escape(Wording.line(text))).append(' ').append(badge(status));
    close("h3");
  }

  /** A table whose first column holds a status. */
  public void table(List<String> headings, List<List<String>> rows) {
    html.append("<table>\n<thead><tr>");
    headings.forEach(
        each -> html.append("<th scope=\"col\">").append(escape(each)).append("</th>"));
    html.append("</tr></thead>\n<tbody>\n");
    for (List<String> row : rows) {
      html.append("<tr><td>").append(badge(row.get(0))).append("</td>");
      for (String cell : row.subList(1, row.size())) {
        html.append("<td>").append(escape(Wording.line(cell))).append("</td>");
      }
      close("tr");
    }
    html.append("</tbody>\n</table>\n");
  }

  public byte[] finish() {
    return (html + "</body>\n</html>\n").getBytes(UTF_8);
  }

  private static String badge(String status) {
    return "<span class=\"badge "
        + word(status)
        + "\">"
        + MARKS.entrySet().stream()
            .filter(each -> status.matches(each.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("\u2013")
        + " "
        + word(status)
        + "</span>";
  }

  /** A status is the only text that goes into an attribute. */
  private static String word(String status) {
    return status.replaceAll("[^a-z-]", "");
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
