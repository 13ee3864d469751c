package org.ifcseal.cli;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.file.ModelFile;
import org.ifcseal.report.TextReport;
import org.ifcseal.step.Document;
import org.ifcseal.trust.TrustCheck;
import org.ifcseal.verify.Verdict;
import org.ifcseal.verify.Verification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Checks a model's signatures, and names each object that changed.",
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:valid",
      "1:changed or invalid",
      "2:the check could not run",
      "3:intact: the file differs, but no signed object does",
      "4:untrusted",
      "5:unsigned"
    })
final class VerifyCommand extends Subcommand {
  /** The statuses other than valid that can count as success. */
  enum Acceptable {
    INTACT
  }

  @Parameters(paramLabel = "FILE", description = "The model.")
  Path file;

  @Option(
      names = "--trust",
      paramLabel = "PEM_OR_DIR",
      description = "Trust anchors: a certificate file, or a folder of them. Repeatable.")
  List<Path> trust = new ArrayList<>();

  @Option(
      names = "--at",
      paramLabel = "ISO_TIME",
      description = "Judge certificates as of this time, such as 2030-01-31T12:00:00Z.")
  @Nullable String time;

  @Option(names = "--accept", paramLabel = "intact", description = "Exit with 0 for intact too.")
  @Nullable Acceptable accept;

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Override
  public Integer call() throws IfcSealException {
    TrustCheck check = new TrustCheck(TrustAnchors.read(trust.toArray(Path[]::new)), instant());
    Document document = ModelFile.read(file, file.toString(), Document.Depth.RECORDS);
    Verdict verdict = Verification.run(document, check).verdict();
    out().print(json ? verdict.toJson() + "\n" : TextReport.of(verdict));
    out().flush();
    return exitCode(verdict.status());
  }

  private Instant instant() {
    if (time == null) {
      return Instant.now();
    }
    try {
      String full = time.contains("T") ? time : time + "T00:00";
      return DateTimeFormatter.ISO_DATE_TIME.withZone(ZoneOffset.UTC).parse(full, Instant::from);
    } catch (DateTimeException e) {
      throw misuse(
          "--at takes a time such as 2030-01-31T12:00:00Z, or a date, not '" + time + "'.");
    }
  }

  private int exitCode(Status status) {
    return switch (status) {
      case VALID -> 0;
      case CHANGED, INVALID -> 1;
      case INTACT -> accept == Acceptable.INTACT ? 0 : 3;
      case UNTRUSTED -> 4;
      case UNSIGNED -> 5;
    };
  }
}
