package org.ifcseal.internal.select;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.text.RegularExpressions;
import org.ifcseal.internal.text.Suggestions;
import org.ifcseal.internal.text.Wording;

/** Parses IfcOpenShell's filter syntax: groups joined by {@code +}, of filters joined by commas. */
final class SelectorParser {
  private static final Pattern OPERATOR = Pattern.compile("!?\\*?=|[<>]=?");
  private static final Pattern IDS = Pattern.compile("(?is)(.*?\\.ids)(?:#|$)(.*)");
  private static final Pattern QUERY = Pattern.compile("(?i)query\\s*:");
  private static final String ENDS_VALUE = ",+";
  private static final String ENDS_NAME = ",+.=!<>*";

  /** Each comparison looks at every object so far, so those are dearer. */
  private static final int MAX_FILTERS = 10_000;

  private static final int MAX_COMPARISONS = 200;
  private static final int QUOTED = 300;

  private final String text;
  private final boolean portable;
  private int at;
  private int filters;
  private int comparisons;

  private SelectorParser(String text, boolean portable) {
    this.text = text;
    this.portable = portable;
  }

  /** Parses a selector. A portable one may name neither a file nor a record number. */
  static List<List<Filter>> parse(String text, boolean portable) throws IfcSealException {
    SelectorParser parser = new SelectorParser(text, portable);
    parser.at = text.indexOf('\uFFFD');
    if (parser.at >= 0) {
      throw parser.fault("a letter was lost on its way here; use a terminal that is set to UTF-8");
    }
    parser.at = 0;
    List<List<Filter>> groups = new ArrayList<>();
    do {
      List<Filter> group = new ArrayList<>();
      do {
        group.add(parser.filter());
      } while (parser.take(','));
      groups.add(group);
    } while (parser.take('+'));
    if (parser.at < text.length()) {
      throw parser.fault("expected ',' or '+'");
    }
    return groups;
  }

  private Filter filter() throws IfcSealException {
    int start = at;
    boolean negated = take('!');
    Filter.Facet facet = facet();
    comparisons += facet instanceof Filter.Testing ? 1 : 0;
    if (++filters > MAX_FILTERS || comparisons > MAX_COMPARISONS) {
      throw fault(
          "a selector may have "
              + Wording.count(MAX_FILTERS, "filter")
              + ", and "
              + Wording.count(MAX_COMPARISONS, "comparison")
              + " among them");
    }
    return new Filter(text.substring(start, at).strip(), negated, facet);
  }

  private Filter.Facet facet() throws IfcSealException {
    skipSpaces();
    if (portable && (text.startsWith("@", at) || text.startsWith("#", at))) {
      throw fault("a file or a record number means nothing on the server; list GlobalIds instead");
    } else if (take('@')) {
      skipSpaces();
      String file = text.startsWith("\"", at) ? quoted('"') : bare(ENDS_VALUE);
      try {
        Matcher ids = IDS.matcher(file);
        return ids.matches()
            ? applicable(Path.of(ids.group(1)), ids.group(2))
            : new Filter.WithIds(IdList.read(Path.of(file)));
      } catch (InvalidPathException e) {
        throw fault("expected a file's name");
      }
    }
    if (QUERY.matcher(text).region(at, text.length()).lookingAt()) {
      throw fault("query: is not supported; use the other filters, such as material= or type=");
    }
    int start = at;
    Term first = term(ENDS_NAME, any -> Optional.empty());
    if (take('.')) {
      at = start; // only the dot shows that this is a property set's name
      Term set = term(ENDS_NAME, UnquotedTerms::faultOfSet);
      take('.');
      return new Filter.Property(set, term(ENDS_NAME, UnquotedTerms::faultOfName), comparison());
    }
    String word = first instanceof Term.Text plain ? plain.text() : "";
    if (OPERATOR.matcher(text).region(at, text.length()).lookingAt() && !word.isEmpty()) {
      for (Filter.Kind kind : Filter.Kind.values()) {
        if (Wording.word(kind).equals(word)) {
          return new Filter.Related(kind, comparison());
        }
      }
      return new Filter.Attribute(word, comparison());
    } else if (word.matches("#\\d{1,18}")) {
      return new Filter.WithNumber(Long.parseLong(word.substring(1)));
    } else if (word.matches("\\d[\\w$]*")) {
      if (portable && !GlobalIds.isWellFormed(word)) {
        at = start;
        throw fault(
            word
                + " is no GlobalId. A number needs a decimal point, and text with ',' or '+' needs"
                + " quotes");
      }
      return new Filter.WithIds(List.of(word));
    } else if (word.matches("\\w+")) {
      return new Filter.OfClass(word);
    }
    throw fault("expected a class, a GlobalId or a comparison, with commas between them");
  }

  private static Filter.Facet applicable(Path file, String specification) throws IfcSealException {
    Ids ids = Ids.read(file);
    if (!specification.isEmpty() && !ids.names().contains(specification)) {
      throw new IfcSealException(
          file
              + " has no specification "
              + specification
              + "."
              + Suggestions.suggest(specification, ids.names()));
    }
    return new Filter.Applicable(ids, specification);
  }

  private Condition comparison() throws IfcSealException {
    skipSpaces();
    Matcher found = OPERATOR.matcher(text).region(at, text.length());
    if (!found.lookingAt()) {
      throw fault("expected = != *= !*= < <= > or >=");
    }
    at = found.end();
    String operator = found.group().replace("!", "");
    Term term =
        term(
            ENDS_VALUE,
            operator.matches("[<>]=?") ? UnquotedTerms::faultOfBound : UnquotedTerms::faultOfValue);
    if (!operator.equals("=") && !(term instanceof Term.Text)) {
      throw fault(found.group() + " needs plain text or a number");
    }
    return new Condition(operator, found.group().startsWith("!"), term);
  }

  private Term term(String ends, Function<String, Optional<String>> faultIfUnquoted)
      throws IfcSealException {
    skipSpaces();
    if (text.startsWith("\"", at) || text.startsWith("'", at)) {
      return new Term.Text(quoted(text.charAt(at)));
    } else if (text.startsWith("/", at)) {
      String expression = quoted('/');
      try {
        return new Term.Regex(RegularExpressions.compile(expression));
      } catch (IfcSealException e) {
        throw new IfcSealException(placed(String.valueOf(e.getMessage())), e);
      }
    }
    int start = at;
    String word = bare(ends);
    if (ends.equals(ENDS_VALUE) && word.matches("NULL|TRUE|FALSE")) {
      return Term.Keyword.valueOf(word);
    }
    Optional<String> slip = faultIfUnquoted.apply(word);
    if (slip.isPresent()) {
      at = start;
      throw fault(
          slip.get() + ". If " + Display.cut(word) + " is meant as text, put it in double quotes");
    }
    return new Term.Text(word);
  }

  private String bare(String ends) throws IfcSealException {
    int start = at;
    while (at < text.length() && ends.indexOf(text.charAt(at)) < 0 && !text.startsWith("/*", at)) {
      at++;
    }
    if (text.substring(start, at).isBlank()) {
      throw fault("expected a name or value");
    }
    String word = text.substring(start, at).strip();
    skipSpaces();
    return word;
  }

  /** The text up to the closing mark. A backslash before that mark makes it text. */
  private String quoted(char mark) throws IfcSealException {
    StringBuilder content = new StringBuilder();
    for (at++; at < text.length() && text.charAt(at) != mark; at++) {
      if (text.startsWith("\\" + mark, at)) {
        at++;
      } else if (text.startsWith("\\\\", at)) {
        content.append(mark == '/' ? "\\" : "");
        at++;
      }
      content.append(text.charAt(at));
    }
    if (at == text.length()) {
      throw fault("a closing " + mark + " is missing");
    }
    at++;
    skipSpaces();
    return content.toString();
  }

  private boolean take(char c) throws IfcSealException {
    skipSpaces();
    boolean found = at < text.length() && text.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  /** Skips comments too. */
  private void skipSpaces() throws IfcSealException {
    while (at < text.length()) {
      if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw fault("the comment has no closing */");
        }
        at = end + 2;
      } else if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        return;
      }
    }
  }

  private IfcSealException fault(String what) {
    return new IfcSealException(placed(what));
  }

  private String placed(String what) {
    return "In the selector '"
        + (text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text)
        + "', at character "
        + (at + 1)
        + ": "
        + what
        + ".";
  }
}
