package org.ifcseal.report;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import org.ifcseal.Finding;
import org.ifcseal.ObjectReport;
import org.ifcseal.Status;
import org.ifcseal.io.Plain;
import org.ifcseal.keys.Certificates;
import org.ifcseal.manifest.Manifest;
import org.ifcseal.verify.ObjectResult;
import org.ifcseal.verify.SignatureResult;
import org.ifcseal.verify.Verdict;

/** A verdict for people at a terminal. */
public final class TextReport {
  private final StringBuilder text = new StringBuilder();

  private TextReport() {}

  public static String of(Verdict verdict) {
    TextReport report = new TextReport();
    report.line(verdict.file() + ": " + verdict.status().name());
    report.line(meaning(verdict.status()));
    for (SignatureResult signature : verdict.signatureResults()) {
      report.signature(signature);
    }
    if (verdict.model() != null) {
      report.objects(verdict);
    }
    if (!verdict.findings().isEmpty()) {
      report.line("");
      verdict.findings().forEach(finding -> report.line(describe(finding)));
    }
    return report.text.toString();
  }

  /** One sentence on what a file's status means. */
  public static String meaning(Status status) {
    return switch (status) {
      case VALID -> "The file is as it was signed, and every signer is trusted.";
      case INTACT -> "The file was rewritten or edited, but every signed object is as signed.";
      case UNTRUSTED -> "The signatures are sound, but a signer is not trusted.";
      case CHANGED ->
          "Signed objects changed or are gone. Have them signed again, or use the signed version.";
      case INVALID -> "A signature is damaged, or does not hold for this file. Do not rely on it.";
      case UNSIGNED -> "Nobody has signed this file.";
    };
  }

  public static String describe(Finding finding) {
    String severity = finding.code().severity().name().toLowerCase(Locale.ROOT);
    return severity + ": " + finding.message() + " [" + finding.code() + "]";
  }

  /** The counts of a verdict's objects, in words. */
  public static String counts(Verdict verdict) {
    StringBuilder counts = new StringBuilder(Plain.count(verdict.total(), "object"));
    String separator = ": ";
    for (ObjectReport.State state : ObjectReport.State.values()) {
      if (verdict.count(state) > 0) {
        counts.append(
            String.format(Locale.ROOT, "%s%,d %s", separator, verdict.count(state), state));
        separator = ", ";
      }
    }
    return counts.toString();
  }

  private void signature(SignatureResult signature) {
    line("");
    line(
        "Signature "
            + signature.number()
            + (signature.carried() ? " (carried)" : "")
            + " by "
            + signature.signerName()
            + ": "
            + signature.status());
    signature
        .signer()
        .ifPresent(
            certificate -> {
              field("Signer", Certificates.fullName(certificate.getSubjectX500Principal()));
              field("Issuer", Certificates.fullName(certificate.getIssuerX500Principal()));
            });
    if (signature.signedAt() != null) {
      field("Signed", signature.signedAt() + ", by the signer's clock");
    }
    for (Manifest.SignedCollection collection : signature.collections()) {
      field(
          "Covers", collection.name() + ", " + Plain.count(collection.members().size(), "object"));
    }
    signature.metadata().forEach((name, value) -> field("States", name + ": " + value));
    for (Finding finding : signature.findings()) {
      // The list of objects below names them all.
      if (finding.code() != Finding.Code.OBJECT_CHANGED
          && finding.code() != Finding.Code.OBJECT_MISSING) {
        line("  " + describe(finding));
      }
    }
  }

  private void objects(Verdict verdict) {
    line("");
    line(counts(verdict));
    for (ObjectResult object : verdict.objectResults()) {
      if (object.state() == ObjectReport.State.CHANGED
          || object.state() == ObjectReport.State.MISSING) {
        String since =
            object.changedSince().stream()
                .map(number -> verdict.signatureResults().get(number - 1).signerName())
                .distinct()
                .collect(joining(", "));
        field(object.state().toString(), object.describe() + ", signed by " + since);
      }
    }
  }

  private void field(String name, String value) {
    line(String.format(Locale.ROOT, "  %-8s %s", name, value));
  }

  private void line(String line) {
    text.append(Plain.line(line)).append(System.lineSeparator());
  }
}
