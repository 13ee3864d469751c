package org.ifcseal.internal.keys;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.TextFiles;

/** PEM text, read however it was saved or pasted: any line ends, indents and text around it. */
public final class Pem {
  private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");

  private Pem() {}

  /** One block, with its lines trimmed. */
  record Part(String label, String body) {
    String text() {
      return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    byte[] content() {
      return Base64.getDecoder().decode(body.replaceAll("\\s", ""));
    }
  }

  /** The blocks of a file; none if it is not PEM. */
  static List<Part> parts(Path file, byte[] bytes) throws IfcSealException {
    String text = TextFiles.decode(bytes);
    List<Part> parts = new ArrayList<>();
    for (Matcher begin = BEGIN.matcher(text); begin.find(); ) {
      int end = text.indexOf("-----END " + begin.group(1) + "-----", begin.end());
      if (end < 0) {
        throw new IfcSealException(file + " is cut short: its " + begin.group(1) + " has no end.");
      }
      String body =
          text.substring(begin.end(), end)
              .strip()
              .lines()
              .map(String::strip)
              .collect(joining("\n"));
      parts.add(new Part(begin.group(1), body));
    }
    return parts;
  }

  public static String write(String label, byte[] content) {
    return new Part(label, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content))
        .text();
  }

  /** The content of each block with a label; for bytes that are not PEM, those bytes. */
  public static List<byte[]> contents(String name, byte[] bytes, String label)
      throws IfcSealException {
    List<Part> parts = parts(Path.of(name.replaceAll("[\\x00:]", "")), bytes);
    return parts.isEmpty()
        ? List.of(bytes)
        : parts.stream().filter(part -> part.label().equals(label)).map(Part::content).toList();
  }
}
