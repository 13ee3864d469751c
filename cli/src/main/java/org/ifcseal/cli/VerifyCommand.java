package org.ifcseal.cli;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.ObjectReport;
import org.ifcseal.Verifier;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.report.BcfTopics;
import org.ifcseal.internal.report.CheckedFile;
import org.ifcseal.internal.report.CsvReport;
import org.ifcseal.internal.report.HtmlReport;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.report.ObjectFilter;
import org.ifcseal.internal.report.TextReport;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.verify.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
  /** What a reader can let pass. */
  enum Acceptable {
    INTACT,
    NEW_IDS;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  /** With several files, the first of these that any has is the exit code. */
  private static final List<Integer> WORST_FIRST = List.of(Main.TROUBLE, 1, 4, 5, 3, 0);

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The models or packages.")
  List<Path> files;

  @Mixin TrustFlags trust;

  @Option(
      names = "--at",
      paramLabel = "ISO_TIME",
      description = "Judge certificates as of this time, such as 2030-01-31T12:00:00Z.")
  @Nullable String time;

  @Option(
      names = "--accept",
      split = ",",
      paramLabel = "intact|new-ids",
      description =
          "With intact, exit with 0 for that status too. With new-ids, an object that differs only"
              + " in GlobalIds is intact. Repeatable.")
  Set<Acceptable> accepted = new HashSet<>();

  @Option(
      names = "--file-only",
      description =
          "Skip the records if every block is about the bytes alone. That takes constant memory.")
  boolean fileOnly;

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Option(names = "--objects", description = "List every object with its status and signers.")
  boolean objects;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "STATUS",
      description = "List just the objects with this status: ${COMPLETION-CANDIDATES}.")
  Set<ObjectReport.State> states = new HashSet<>();

  @Option(
      names = "--signer",
      paramLabel = "NAME_OR_N",
      description = "List just the objects that this signer, or signature N, signed.")
  @Nullable String signer;

  @Option(names = "--csv", paramLabel = "OUT", description = "Also write the objects as CSV.")
  @Nullable Path csv;

  @Option(
      names = "--html",
      paramLabel = "OUT",
      description = "Also write the report as one web page.")
  @Nullable Path html;

  @Mixin BcfOption bcf;

  /** The progress line of the file that is being checked. */
  private Progress shown = Progress.SILENT;

  @Override
  public Integer call() throws IfcSealException {
    for (Path report : Stream.of(csv, html, bcf.file).filter(Objects::nonNull).toList()) {
      requireNotAmong(report, Stream.concat(files.stream(), trust.files()).toArray(Path[]::new));
      if (report.toString().matches("(?is).*\\.ifc(xml|zip)?")) {
        throw misuse(
            "--csv, --html and --bcf take the report's name first, and "
                + report
                + " is a model's.");
      }
    }
    if (csv != null) {
      requireNotAmong(csv, html, bcf.file);
    }
    if (html != null) {
      requireNotAmong(html, bcf.file);
    }
    Verifier.Builder builder = trust.asOf(instant()).progress(step -> shown.show(step));
    if (accepted.contains(Acceptable.NEW_IDS)) {
      builder.acceptNewIds();
    }
    Verifier full = (fileOnly ? builder.fileOnly() : builder).build();
    Verifier verifier = (json || html != null) ? full : VerifierAccess.withoutModelDigest(full);
    ObjectFilter filter = new ObjectFilter(states, signer);
    ObjectFilter listed = objects || !filter.keepsAll() ? filter : null;
    List<CheckedFile> results = new ArrayList<>();
    JsonArray reports = new JsonArray();
    for (Path file : files) {
      CheckedFile result = check(file, verifier);
      if (json) {
        reports.add(JsonReport.of(result, listed));
      }
      for (CheckedFile each : result.withModels()) {
        Verdict verdict = each.verdict();
        if (!json && verdict != null) {
          out()
              .print(
                  (results.isEmpty() ? "" : System.lineSeparator())
                      + TextReport.of(verdict, listed));
          out().flush();
        }
        results.add(each);
      }
    }
    if (signer != null
        && results.stream()
            .map(CheckedFile::verdict)
            .filter(Objects::nonNull)
            .noneMatch(filter::namesASigner)) {
      warn("No signature matches --signer " + signer + ", so no object is listed.");
    }
    if (json) {
      out().println(JsonText.print(files.size() == 1 ? reports.get(0) : reports));
    }
    if (csv != null) {
      AtomicFile.write(csv, CsvReport.of(results, filter));
    }
    if (html != null) {
      AtomicFile.write(
          html,
          HtmlReport.of(
              results, filter, VerifierAccess.trust(verifier), new Main.Version().getVersion()[0]));
    }
    bcf.write(
        () ->
            results.stream()
                .map(CheckedFile::verdict)
                .filter(Objects::nonNull)
                .flatMap(each -> BcfTopics.of(each).stream())
                .toList());
    return results.stream()
        .map(this::exitCode)
        .min(Comparator.comparing(WORST_FIRST::indexOf))
        .orElseThrow();
  }

  /** One file that cannot be read does not keep the others from being checked. */
  private CheckedFile check(Path file, Verifier verifier) {
    try {
      Verdict verdict = verify(file, verifier);
      try (InputStream in = html == null ? null : Files.newInputStream(file)) {
        return new CheckedFile(
            file.toString(),
            verdict,
            "",
            in == null ? null : Hashes.copy(in, OutputStream.nullOutputStream()));
      }
    } catch (IOException e) {
      String trouble = String.valueOf(FileErrors.reading(file, e).getMessage());
      Main.fail(spec.commandLine(), trouble, e);
      return new CheckedFile(file.toString(), null, trouble, null);
    }
  }

  private Verdict verify(Path file, Verifier verifier) throws IfcSealException {
    try (TerminalProgress progress = progress()) {
      shown = progress;
      return VerifierAccess.verdict(verifier.verify(file)).reworded(Hints::added);
    }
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

  private int exitCode(CheckedFile file) {
    Verdict verdict = file.verdict();
    if (verdict == null) {
      return Main.TROUBLE;
    }
    return switch (verdict.status()) {
      case VALID -> 0;
      case CHANGED, INVALID -> 1;
      case INTACT -> accepted.contains(Acceptable.INTACT) ? 0 : 3;
      case UNTRUSTED -> 4;
      case UNSIGNED -> 5;
    };
  }
}
