package org.ifcseal.internal.ifcxml;

import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ifcseal.internal.step.Block;
import org.ifcseal.internal.step.SignedContent;
import org.ifcseal.internal.step.SyntaxException;

/** Finds where an XML file's root element ends, and the signature comments after it. */
final class XmlTrailer {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)<!--\\s*SIGNATURE;(.*?)(ENDSEC;\\s*-->)?");

  private final String text;

  /** Takes the file's bytes as one character each. */
  XmlTrailer(String text) {
    this.text = text;
  }

  /** The index after the root element. */
  int rootEnd() throws SyntaxException {
    int depth = 0;
    for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
      if (text.startsWith("<!--", at)) {
        at = after("-->", at + 4);
      } else if (text.startsWith("<![CDATA[", at)) {
        at = after("]]>", at);
      } else if (text.startsWith("<?", at)) {
        at = after("?>", at);
      } else if (text.startsWith("<!", at)) {
        throw new SyntaxException(
            "it has a DTD, which could change its meaning from outside. Remove the DOCTYPE");
      } else {
        boolean closing = text.startsWith("</", at);
        at = afterTag(at);
        depth += closing ? -1 : text.startsWith("/", at - 2) ? 0 : 1;
        if (depth <= 0 && text.charAt(at - 1) == '>') {
          return at;
        }
      }
    }
    throw new SyntaxException("the file ends inside its root element; it is cut short");
  }

  private int afterTag(int open) {
    int at = open + 1;
    while (at < text.length() && text.charAt(at) != '>') {
      char c = text.charAt(at++);
      if (c == '"' || c == '\'') {
        at = after(String.valueOf(c), at);
      }
    }
    return Math.min(text.length(), at + 1);
  }

  private int after(String mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? text.length() : found + mark.length();
  }

  /**
   * Reads what follows the root element.
   *
   * @param contents gives the content before an index; it is asked in order
   * @return false if something other than comments stands before the first block
   */
  boolean readTrailer(int rootEnd, Block.Series blocks, IntFunction<SignedContent> contents)
      throws SyntaxException {
    boolean clean = true;
    for (int at = rootEnd; at < text.length(); ) {
      boolean comment = text.startsWith("<!--", at);
      int end = comment ? after("-->", at + 4) : at + 1;
      Matcher block = comment ? BLOCK.matcher(text).region(at, end) : null;
      if (block != null && block.matches()) {
        String payload = block.group(2) == null ? null : block.group(1).replaceAll("\\s", "");
        blocks.add(Block.Form.STANDARD, payload, contents.apply(at));
      } else if (text.charAt(at) > ' ') {
        clean &= !blocks.isEmpty() || (comment && text.startsWith("-->", end - 3));
        blocks.gap(Block.Gap.TEXT);
      }
      at = end;
    }
    return clean;
  }
}
