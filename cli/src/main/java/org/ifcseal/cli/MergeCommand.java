package org.ifcseal.cli;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.merge.Merge;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.text.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Joins several people's change records on one model into one change contract.",
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:no conflict is left",
      "1:the contract leaves conflicting changes out",
      "2:trouble"
    })
final class MergeCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "BASE",
      description = "The model that all records were made for.")
  Path base;

  @Parameters(
      index = "1..*",
      arity = "2..*",
      paramLabel = "RECORD.json",
      description = "One record for each author. One that names none is by its file's name.")
  List<Path> records;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "CONTRACT.json",
      description = "Where to write the contract, which is a change record too.")
  Path output;

  @Option(
      names = "--owner",
      paramLabel = "ROLE=SELECTOR",
      description = "In a conflict about these objects, this author's change wins. Repeatable.")
  Map<String, String> owners = new LinkedHashMap<>();

  @Option(names = "--json", description = "Print the conflicts as JSON.")
  boolean json;

  @Mixin EncodingOption encoding;

  @Override
  public Integer call() throws IfcSealException {
    TextDecoder decoder = encoding.decoder(this::warn);
    requireNotAmong(output, records, base);
    Map<String, Query> queries = new LinkedHashMap<>();
    for (Map.Entry<String, String> owner : owners.entrySet()) {
      queries.put(owner.getKey(), Query.parsePortable(owner.getValue()));
    }
    Merge.Result result;
    try (TerminalProgress progress = progress()) {
      Merge merge = new Merge(Snapshot.of(ModelFile.read(base, decoder, progress)), queries);
      for (Path file : records) {
        progress.show("Applying " + file);
        ChangeRecord record = ChangeRecord.read(file, decoder);
        merge.add(
            record.authors().isEmpty() ? file.toString() : String.join(" + ", record.authors()),
            record,
            file.toString());
      }
      progress.show("Merging");
      result = merge.run();
    }
    AtomicFile.write(output, result.contract().toBytes());
    if (json) {
      out().println(JsonText.print(new Gson().toJsonTree(Map.of("conflicts", result.conflicts()))));
    } else {
      for (Merge.Conflict conflict : result.conflicts()) {
        say(
            "Conflict on "
                + conflict.object()
                + ": "
                + conflict.place()
                + " ("
                + String.join(", ", conflict.authors())
                + "). "
                + (conflict.winner() == null
                    ? "Left out."
                    : "Decided for " + conflict.winner() + ", who owns it."));
        conflict.changes().forEach((author, words) -> say("    " + author + ": " + words));
      }
      Comparison.Result merged = result.comparison().describeExactly(0);
      say(
          "Wrote "
              + output
              + ". "
              + merged.counts()
              + (merged.otherRecords() > 0 ? " " + merged.otherCount() : ""));
    }
    return result.conflicts().stream().allMatch(conflict -> conflict.winner() != null) ? 0 : 1;
  }
}
