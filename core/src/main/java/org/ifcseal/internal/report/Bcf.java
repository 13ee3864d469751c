package org.ifcseal.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ifcseal.internal.text.Wording;

/** Findings as BCF 2.1, which authoring tools open. */
public final class Bcf {
  private static final int MAX_LISTED_LINES = 100;
  private static final Pattern GLOBAL_ID = Pattern.compile("[0-9A-Za-z_$]{22}");
  private static final String HEAD = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  private Bcf() {}

  /**
   * One remark on an object, or on a whole file. Those with the same scope, role and reason make
   * one topic, whose id follows from these three alone.
   *
   * @param scope what it is about in every run, such as a project's name or GlobalId
   * @param role who must act; empty if nobody in particular
   * @param globalId empty if it is about no object
   */
  public record Remark(String scope, String role, String reason, String globalId, String text) {}

  public static byte[] write(List<Remark> remarks, Instant now) {
    Map<List<String>, List<Remark>> topics = new LinkedHashMap<>();
    remarks.forEach(
        each ->
            topics
                .computeIfAbsent(
                    List.of(each.scope(), each.role(), each.reason()), key -> new ArrayList<>())
                .add(each));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      put(
          zip,
          "bcf.version",
          "<Version VersionId=\"2.1\"><DetailedVersion>2.1</DetailedVersion></Version>");
      for (Map.Entry<List<String>, List<Remark>> topic : topics.entrySet()) {
        topic(zip, "IfcSeal\0" + String.join("\0", topic.getKey()), topic.getValue(), now);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void topic(ZipOutputStream zip, String key, List<Remark> remarks, Instant now)
      throws IOException {
    UUID id = UUID.nameUUIDFromBytes(key.getBytes(UTF_8));
    UUID view = UUID.nameUUIDFromBytes((key + "\0viewpoint").getBytes(UTF_8));
    Remark first = remarks.get(0);
    List<String> objects =
        remarks.stream().map(Remark::globalId).filter(each -> !each.isEmpty()).distinct().toList();
    // A malformed GlobalId would make the file invalid. The description still names its object.
    String selection =
        objects.stream()
            .filter(GLOBAL_ID.asMatchPredicate())
            .map(each -> "<Component IfcGuid=\"" + each + "\"/>\n")
            .collect(joining());
    String title =
        (first.role().isEmpty() ? "" : first.role() + ": ")
            + first.reason()
            + (objects.isEmpty() ? "" : " (" + Wording.count(objects.size(), "object") + ")");
    String description =
        remarks.stream()
                .limit(MAX_LISTED_LINES)
                .map(each -> Wording.line(each.text()))
                .collect(joining("\n"))
            + (remarks.size() > MAX_LISTED_LINES
                ? "\nAnd " + (remarks.size() - MAX_LISTED_LINES) + " more."
                : "");
    put(
        zip,
        id + "/markup.bcf",
        "<Markup><Topic Guid=\""
            + id
            + "\" TopicType=\"Issue\" TopicStatus=\"Open\">"
            + element("Title", Wording.line(title))
            + (first.role().isEmpty() ? "" : element("Labels", first.role()))
            + element("CreationDate", now.truncatedTo(ChronoUnit.SECONDS).toString())
            + element("CreationAuthor", "IfcSeal")
            + element("Description", description)
            + "</Topic>"
            + (selection.isEmpty()
                ? ""
                : "<Viewpoints Guid=\""
                    + view
                    + "\"><Viewpoint>viewpoint.bcfv</Viewpoint></Viewpoints>")
            + "</Markup>");
    if (!selection.isEmpty()) {
      put(
          zip,
          id + "/viewpoint.bcfv",
          "<VisualizationInfo Guid=\""
              + view
              + "\"><Components><Selection>\n"
              + selection
              + "</Selection><Visibility"
              + " DefaultVisibility=\"true\"/></Components></VisualizationInfo>");
    }
  }

  /** Characters that XML cannot hold at all become a replacement mark. */
  private static String element(String name, String text) {
    return "<"
        + name
        + ">"
        + Html.escape(
            text.replaceAll(
                "[^\\t\\n\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]", "\uFFFD"))
        + "</"
        + name
        + ">";
  }

  private static void put(ZipOutputStream zip, String name, String xml) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write((HEAD + xml + "\n").getBytes(UTF_8));
  }
}
