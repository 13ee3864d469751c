package org.ifcseal.internal.report;

import static java.util.stream.Collectors.joining;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.ifcseal.internal.ids.IdsReport;
import org.ifcseal.internal.text.Wording;

/** A check against an IDS as text, JSON and a web page. */
public final class IdsReports {
  private IdsReports() {}

  private static String status(boolean passes) {
    return passes ? "pass" : "fail";
  }

  private static String summary(IdsReport report) {
    long idle = report.idle();
    return report.results().stream().filter(IdsReport.Result::passes).count()
        + " of "
        + Wording.count(report.results().size(), "specification")
        + " passed."
        + (idle == 0
            ? ""
            : idle == report.results().size()
                ? " Nothing was checked, since nothing in the model is applicable."
                : " Nothing is applicable to " + idle + " of them.");
  }

  static Stream<String> remarks(IdsReport.Result result) {
    return Stream.of(
            result.fault(),
            result.note(),
            result.subclasses().isEmpty()
                ? null
                : "The model has "
                    + Wording.some(result.subclasses(), 3)
                    + ", but in an IDS a class does not include its subclasses.",
            result.passes() || result.instructions().isEmpty() ? null : result.instructions())
        .filter(Objects::nonNull);
  }

  public static String text(IdsReport report, String model) {
    List<String> lines = new ArrayList<>();
    for (IdsReport.Result result : report.results()) {
      lines.add(
          status(result.passes()).toUpperCase(Locale.ROOT)
              + "  "
              + result.name()
              + " ("
              + result.counts()
              + ")");
      remarks(result).forEach(remark -> lines.add("      " + remark));
      for (IdsReport.Failure failure : result.failures()) {
        lines.add("      " + failure.describe());
        failure.reasons().forEach(reason -> lines.add("        " + reason));
      }
    }
    lines.add(
        model
            + (report.passes() ? " passes \"" : " FAILS \"")
            + report.title()
            + "\": "
            + summary(report));
    return lines.stream()
        .map(line -> Wording.line(line) + System.lineSeparator())
        .collect(joining());
  }

  public static JsonObject json(IdsReport report, String model) {
    JsonObject json = new JsonObject();
    json.addProperty("status", status(report.passes()));
    json.addProperty("file", model);
    json.addProperty("title", report.title());
    json.addProperty("sha256", report.digest().toString());
    JsonArray specifications = new JsonArray();
    for (IdsReport.Result result : report.results()) {
      JsonObject each = new JsonObject();
      each.addProperty("name", result.name());
      each.addProperty("status", status(result.passes()));
      each.addProperty("applicable", result.applicable().size());
      each.add("remarks", new Gson().toJsonTree(remarks(result).toList()));
      each.add("failures", new Gson().toJsonTree(result.failures()));
      specifications.add(each);
    }
    json.add("specifications", specifications);
    return json;
  }

  public static byte[] html(IdsReport report, String model) {
    Html html = new Html("Requirements report");
    html.verdict(status(report.passes()), summary(report));
    html.open("dl");
    html.term("Model", model);
    html.term("IDS", report.title());
    html.term("Its SHA-256", report.digest().toString());
    html.close("dl");
    for (IdsReport.Result result : report.results()) {
      html.heading(result.name() + " (" + result.counts() + ")", status(result.passes()));
      remarks(result).forEach(remark -> html.element("p", remark));
      if (!result.failures().isEmpty()) {
        html.table(
            List.of("Result", "Object", "Reason"),
            result.failures().stream()
                .map(each -> List.of("fail", each.describe(), String.join(" ", each.reasons())))
                .toList());
      }
    }
    return html.finish();
  }
}
