package org.ifcseal.cli;

import static java.util.stream.Collectors.joining;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.changeset.ChangeSetWriter;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.Background;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.report.BcfTopics;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Shows which objects differ between two models, and how.",
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:the same", "1:different", "2:trouble"})
final class DiffCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "OLD", description = "The earlier model.")
  Path old;

  @Parameters(index = "1", paramLabel = "NEW", description = "The later model.")
  Path now;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "RECORD.json",
      description = "Also write the change record, which 'ifcseal apply' takes.")
  @Nullable Path output;

  @Option(
      names = "--author",
      paramLabel = "ROLE",
      description = "Who made the changes, for 'ifcseal merge'.")
  @Nullable String author;

  @Option(
      names = "--tolerance",
      paramLabel = "LENGTH",
      description =
          "Pass over lengths that differ by no more than this, in the model's unit, and other"
              + " numbers within its size in metres. The record stays exact.")
  double tolerance;

  @Option(
      names = "--exact",
      description =
          "Show every difference, also the noise that a format-2 signature passes over, such as"
              + " last digits and the order of faces.")
  boolean exact;

  @Option(names = "--json", description = "Print the differences as JSON.")
  boolean json;

  @Option(
      names = "--change-model",
      paramLabel = "OUT",
      description = "Also write NEW with each change attached to its object, as an IfcChangeSet.")
  @Nullable Path changeModel;

  @Option(names = "--partial", description = "Keep only the changed objects in the change model.")
  boolean partial;

  @Option(
      names = "--property-sets",
      description = "Use plain property sets in the change model, which every tool reads.")
  boolean plain;

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      description = "The Version of each change in the change model (default: NEW's name).")
  @Nullable String label;

  @Mixin BcfOption bcf;
  @Mixin EncodingOption encoding;

  @Override
  public Integer call() throws IfcSealException {
    TextDecoder decoder = encoding.decoder(this::warn);
    requireSoundOptions();
    Comparison comparison;
    String scope;
    try (TerminalProgress progress = progress()) {
      progress.show("Reading both models");
      Background<Snapshot, IfcSealException> later =
          Background.start(() -> Snapshot.of(ModelFile.read(now, decoder, Progress.SILENT)));
      Snapshot before = Snapshot.of(ModelFile.read(old, decoder, Progress.SILENT));
      scope = BcfTopics.scopeOf(before.model);
      comparison = new Comparison(before, later.join());
    }
    Comparison.Result result =
        exact ? comparison.describeExactly(tolerance) : comparison.describe(tolerance);
    if (changeModel != null) {
      String version = label == null ? String.valueOf(now.getFileName()) : label;
      ChangeSetWriter.of(
              comparison, new ChangeSetWriter.Options(version, tolerance, partial, plain))
          .write(changeModel, Instant.now());
    }
    if (output != null) {
      ChangeRecord record =
          ChangeRecord.of(comparison, author == null ? List.of() : List.of(author));
      AtomicFile.write(output, record.toBytes());
      if (record.replaces()) {
        warn(
            "Edits cannot turn one of these models into the other, so "
                + output
                + " holds both whole.");
      }
    }
    bcf.write(() -> result.objects().stream().map(each -> each.toRemark(scope, "")).toList());
    if (json) {
      out().println(JsonText.print(new Gson().toJsonTree(result)));
    } else {
      out().print(text(result));
      out().flush();
    }
    return isSame(result) ? 0 : 1;
  }

  private void requireSoundOptions() {
    if (!(tolerance >= 0) || Double.isInfinite(tolerance)) {
      throw misuse("--tolerance takes a number of 0 or more.");
    } else if (changeModel == null && (partial || plain || label != null)) {
      throw misuse("--partial, --property-sets and --label need --change-model.");
    }
    if (output != null) {
      requireNotAmong(output, old, now, changeModel);
    }
    if (changeModel != null) {
      requireNotAmong(changeModel, old, now);
    }
    if (bcf.file != null) {
      requireNotAmong(bcf.file, old, now, output, changeModel);
    }
  }

  private String text(Comparison.Result result) {
    List<String> lines = new ArrayList<>();
    for (ObjectChange object : result.objects()) {
      lines.add(
          Wording.word(object.action())
              + " "
              + object.describe()
              + (object.formerId() == null
                  ? ""
                  : ", formerly " + object.formerId() + ", matched by " + object.matchedBy()));
      object.changes().forEach(change -> lines.add("    " + change.describe()));
    }
    if (result.contextChanged() && exact) {
      lines.add(
          "The schema, project GlobalId, units or georeferencing differ, which changes every"
              + " object's digest.");
    } else if (result.contextChanged()) {
      lines.add("The context differs, which changes the objects that depend on it:");
      result.contextChanges().forEach(change -> lines.add("    " + change.describe(change.name())));
    }
    if (result.otherRecords() > 0) {
      lines.add(result.otherCount());
    }
    result.otherChanges().forEach(change -> lines.add("    " + change.describe()));
    if (result.unusedGeometry() > 0) {
      lines.add(
          "Points and other geometry that nothing uses differ, which is no change: "
              + Wording.count(result.unusedGeometry(), "record")
              + ".");
    }
    lines.add(conclusion(result));
    return lines.stream()
        .map(line -> Wording.line(line) + System.lineSeparator())
        .collect(joining());
  }

  private String conclusion(Comparison.Result result) {
    if (!isSame(result)) {
      return result.counts();
    } else if (result.base().equals(result.result())) {
      return "The models are the same.";
    }
    return tolerance > 0
        ? "The models are the same within the tolerance."
        : "The models are the same but for an exporter's noise, which --exact shows.";
  }

  private boolean isSame(Comparison.Result result) {
    return result.base().equals(result.result()) || ((!exact || tolerance > 0) && result.isEmpty());
  }
}
