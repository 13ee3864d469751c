package org.ifcseal.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.text.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "apply",
    description = "Restores a later model from an earlier one and change records.",
    sortOptions = false)
final class ApplyCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "BASE",
      description = "The model that the first record was made for, in any export.")
  Path base;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "RECORD.json",
      description = "The records, oldest first.")
  List<Path> records;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Where to write the model, as STEP with no signatures.")
  Path output;

  @Option(
      names = "--reverse",
      description = "Undo the records, from the last to the first. BASE is then the later model.")
  boolean reverse;

  @Mixin EncodingOption encoding;

  @Override
  public Integer call() throws IfcSealException {
    TextDecoder decoder = encoding.decoder(this::warn);
    requireNotAmong(output, records, base);
    List<Path> inOrder = new ArrayList<>(records);
    if (reverse) {
      Collections.reverse(inOrder);
    }
    Snapshot model;
    try (TerminalProgress progress = progress()) {
      model = Snapshot.of(ModelFile.read(base, decoder, progress));
      for (Path file : inOrder) {
        progress.show("Applying " + file);
        ChangeRecord record = ChangeRecord.read(file, decoder);
        model = (reverse ? record.reversed() : record).apply(model, file.toString());
      }
      progress.show("Writing " + output);
      model.write(output, Instant.now());
    }
    say(
        "Wrote "
            + output
            + ", with "
            + Wording.count(model.model().objectCount(), "object")
            + " and the model digest "
            + model.digest()
            + ".");
    return 0;
  }
}
