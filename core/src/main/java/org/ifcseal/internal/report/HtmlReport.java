package org.ifcseal.internal.report;

import static java.util.stream.Collectors.joining;

import java.security.cert.X509Certificate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.verify.ObjectResult;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;

/** A report to file: one page that has no script, and loads nothing. */
public final class HtmlReport {
  private final Html html = new Html();
  private final ObjectFilter filter;

  private HtmlReport(ObjectFilter filter) {
    this.filter = filter;
  }

  public static byte[] of(
      List<CheckedFile> files, ObjectFilter filter, TrustCheck trust, String program) {
    HtmlReport report = new HtmlReport(filter);

    files.forEach(report::file);
    report.method(trust, program);
    return report.html.finish();
  }

  private void file(CheckedFile file) {
    Verdict verdict = file.verdict();
    String status = verdict == null ? CheckedFile.ERROR : verdict.status().toString();
    html.element("h2", file.name());
    html.verdict(status, verdict == null ? file.trouble() : TextReport.meaning(verdict));
    if (verdict == null) {
      return;
    }
    html.open("dl");
    html.term("SHA-256", String.valueOf(file.sha256()));
    ModelDigests.Summary model = verdict.model();
    if (model != null) {
      html.term("Model", model.schema() + ", " + TextReport.counts(verdict));
      html.term("Model digest", model.model().toString());
    }
    html.close("dl");
    findings(
        verdict.findings().stream()
            .filter(each -> each.code() != Finding.Code.PACKAGE_STATUS)
            .toList());
    if (!verdict.entries().isEmpty()) {
      html.table(
          List.of("Status", "File", "SHA-256", "Packed by"),
          verdict.entries().stream()
              .map(
                  each ->
                      List.of(
                          TextReport.statusOf(verdict, each),
                          each.name(),
                          each.sha256().toString(),
                          verdict.signers(each.signedBy())))
              .toList());
    }
    verdict.signatures().forEach(this::signature);
    List<VouchTree.Row> vouches = VouchTree.of(verdict.signatures());
    if (!vouches.isEmpty()) {
      html.element("h3", "Vouches");
      html.element(
          "pre",
          vouches.stream()
              .map(row -> "  ".repeat(row.depth()) + Wording.line(row.describe()))
              .collect(joining("\n")));
    }
    objects(verdict);
  }

  private void signature(SignatureResult signature) {
    html.open("section");
    html.heading("Signature " + signature.label(), signature.status().toString());
    html.open("dl");
    TextReport.details(signature, html::term);
    signature
        .signer()
        .ifPresent(
            certificate -> {
              html.term(
                  "Certificate",
                  certificate.getNotBefore().toInstant()
                      + " to "
                      + certificate.getNotAfter().toInstant());
              html.term("Fingerprint", Certificates.fingerprint(certificate).toString());
            });
    html.term(
        "Checks",
        "authentic: "
            + yes(signature.isAuthentic())
            + "; trusted: "
            + yes(signature.isTrusted())
            + "; bytes as signed: "
            + (signature.carried() ? "not applicable" : yes(signature.bytesMatch()))
            + "; objects as signed: "
            + (signature.objects() == 0 ? "covers none" : yes(signature.objectsMatch())));
    html.close("dl");
    findings(signature.findings());
    html.close("section");
  }

  private void objects(Verdict verdict) {
    List<ObjectResult> objects = new ArrayList<>(filter.apply(verdict));
    if (verdict.objects().isEmpty()) {
      return;
    }
    objects.sort(Comparator.comparing(ObjectResult::isAlarming).reversed());
    html.element(
        "h3",
        filter.keepsAll()
            ? "Objects"
            : "Objects: a selection of " + objects.size() + " from " + verdict.objects().size());
    html.table(
        List.of(
            "Status",
            "Class",
            "Name",
            "GlobalId",
            "Signed by",
            "Changed since",
            "Taken over by",
            "What differs"),
        objects.stream()
            .map(
                object ->
                    List.of(
                        object.state().toString(),
                        object.type(),
                        object.name(),
                        object.globalId(),
                        verdict.signers(object.signedBy()),
                        verdict.signers(object.changedSince()),
                        verdict.signers(object.takers()),
                        object.describeChanges()))
            .toList());
  }

  private void method(TrustCheck trust, String program) {
    html.element("h2", "How this was checked");
    html.open("dl");
    html.term("Program", program);
    html.term(
        "Certificates",
        "Judged as of "
            + trust.time().truncatedTo(ChronoUnit.SECONDS)
            + ", or of the time at which a signature is proved to have existed. "
            + (trust.options().checkRevocation()
                ? "Revocation was checked."
                : "Revocation was checked only where a signature above says so."));
    for (X509Certificate anchor : trust.anchors()) {
      html.term(
          "Trust anchor",
          Certificates.fullName(anchor.getSubjectX500Principal())
              + ", SHA-256 "
              + Certificates.fingerprint(anchor));
    }
    if (trust.anchors().isEmpty()) {
      html.term("Trust anchor", "None was given.");
    }
    html.close("dl");
    html.element(
        "p",
        "This page is not signed itself. To confirm it, verify the file with the SHA-256 above"
            + " again.");
  }

  private void findings(List<Finding> findings) {
    if (!findings.isEmpty()) {
      html.open("ul");
      findings.forEach(finding -> html.element("li", TextReport.describe(finding)));
      html.close("ul");
    }
  }

  private static String yes(boolean answer) {
    return answer ? "yes" : "no";
  }
}
