package org.ifcseal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.security.cert.X509Certificate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.digest.ModelDigests;
import org.ifcseal.io.Plain;
import org.ifcseal.io.Resource;
import org.ifcseal.keys.Certificates;
import org.ifcseal.trust.TrustCheck;
import org.ifcseal.verify.ObjectResult;
import org.ifcseal.verify.SignatureResult;
import org.ifcseal.verify.Verdict;

/** A report to file: one page that has no script, and loads nothing. */
public final class HtmlReport {
  private static final Map<String, String> MARKS =
      Map.of(
          "valid",
          "\u2713",
          "intact",
          "\u2713",
          "changed",
          "\u2715",
          "missing",
          "\u2715",
          "invalid",
          "\u2715",
          "untrusted",
          "?",
          CheckedFile.ERROR,
          "!");

  private final StringBuilder html = new StringBuilder();
  private final ObjectFilter filter;

  private HtmlReport(ObjectFilter filter) {
    this.filter = filter;
  }

  public static byte[] of(
      List<CheckedFile> files, ObjectFilter filter, TrustCheck trust, String program) {
    HtmlReport report = new HtmlReport(filter);
    report.html.append(String.join("\n", Resource.lines(HtmlReport.class, "head.html")));
    report.element("h1", "Signature report");
    files.forEach(report::file);
    report.method(trust, program);
    return report.html.append("</body>\n</html>\n").toString().getBytes(UTF_8);
  }

  private void file(CheckedFile file) {
    Verdict verdict = file.verdict();
    String status = verdict == null ? CheckedFile.ERROR : verdict.status().toString();
    element("h2", file.name());
    html.append("<p class=\"verdict ")
        .append(status)
        .append("\">")
        .append(badge(status))
        .append(' ');
    html.append(escape(verdict == null ? file.trouble() : TextReport.meaning(verdict.status())))
        .append("</p>\n");
    if (verdict == null) {
      return;
    }
    html.append("<dl>\n");
    term("SHA-256", String.valueOf(file.sha256()));
    ModelDigests.Summary model = verdict.model();
    if (model != null) {
      term("Model", model.schema() + ", " + TextReport.counts(verdict));
      term("Model digest", model.model().toString());
    }
    html.append("</dl>\n");
    findings(verdict.findings());
    verdict.signatureResults().forEach(this::signature);
    List<VouchTree.Row> vouches = VouchTree.of(verdict.signatureResults());
    if (!vouches.isEmpty()) {
      element("h3", "Vouches");
      element(
          "pre",
          vouches.stream()
              .map(row -> "  ".repeat(row.depth()) + Plain.line(row.describe()))
              .collect(joining("\n")));
    }
    objects(verdict);
  }

  private void signature(SignatureResult signature) {
    html.append("<section>\n<h3>").append(escape("Signature " + signature.label())).append(' ');
    html.append(badge(signature.status().toString())).append("</h3>\n<dl>\n");
    TextReport.details(signature, this::term);
    signature
        .signer()
        .ifPresent(
            certificate -> {
              term(
                  "Certificate",
                  certificate.getNotBefore().toInstant()
                      + " to "
                      + certificate.getNotAfter().toInstant());
              term("Fingerprint", Certificates.fingerprint(certificate).toString());
            });
    term(
        "Checks",
        "authentic: "
            + yes(signature.isAuthentic())
            + "; trusted: "
            + yes(signature.isTrusted())
            + "; bytes as signed: "
            + (signature.carried() ? "not applicable" : yes(signature.bytesMatch()))
            + "; objects as signed: "
            + (signature.objects() == 0 ? "covers none" : yes(signature.objectsMatch())));
    html.append("</dl>\n");
    findings(signature.findings());
    html.append("</section>\n");
  }

  private void objects(Verdict verdict) {
    List<ObjectResult> objects = new ArrayList<>(filter.apply(verdict));
    if (verdict.objectResults().isEmpty()) {
      return;
    }
    objects.sort(Comparator.comparing(ObjectResult::isAlarming).reversed());
    element(
        "h3",
        filter.keepsAll()
            ? "Objects"
            : "Objects: a selection of "
                + objects.size()
                + " from "
                + verdict.objectResults().size());
    html.append("<table>\n<thead><tr>");
    for (String heading :
        List.of(
            "Status", "Class", "Name", "GlobalId", "Signed by", "Changed since", "Taken over by")) {
      html.append("<th scope=\"col\">").append(heading).append("</th>");
    }
    html.append("</tr></thead>\n<tbody>\n");
    for (ObjectResult object : objects) {
      html.append("<tr><td>").append(badge(object.state().toString())).append("</td>");
      for (String cell :
          List.of(
              object.type(),
              object.name(),
              object.globalId(),
              verdict.signers(object.signedBy()),
              verdict.signers(object.changedSince()),
              verdict.signers(object.takers()))) {
        html.append("<td>").append(escape(Plain.line(cell))).append("</td>");
      }
      html.append("</tr>\n");
    }
    html.append("</tbody>\n</table>\n");
  }

  private void method(TrustCheck trust, String program) {
    element("h2", "How this was checked");
    html.append("<dl>\n");
    term("Program", program);
    term(
        "Certificates",
        "Judged as of "
            + trust.time().truncatedTo(ChronoUnit.SECONDS)
            + ". Revocation was not checked.");
    for (X509Certificate anchor : trust.anchors()) {
      term(
          "Trust anchor",
          Certificates.fullName(anchor.getSubjectX500Principal())
              + ", SHA-256 "
              + Certificates.fingerprint(anchor));
    }
    if (trust.anchors().isEmpty()) {
      term("Trust anchor", "None was given.");
    }
    html.append("</dl>\n");
    element(
        "p",
        "This page is not signed itself. To confirm it, verify the file with the SHA-256 above"
            + " again.");
  }

  private void findings(List<Finding> findings) {
    if (!findings.isEmpty()) {
      html.append("<ul>\n");
      findings.forEach(finding -> element("li", TextReport.describe(finding)));
      html.append("</ul>\n");
    }
  }

  private void term(String name, String value) {
    element("dt", name);
    element("dd", value);
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escape(tag.equals("pre") ? text : Plain.line(text)))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String badge(String status) {
    return "<span class=\"badge "
        + status
        + "\">"
        + MARKS.getOrDefault(status, "\u2013")
        + " "
        + status
        + "</span>";
  }

  private static String yes(boolean answer) {
    return answer ? "yes" : "no";
  }

  /** For text between tags. Users' text never goes into an attribute. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
