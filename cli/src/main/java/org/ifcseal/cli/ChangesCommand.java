package org.ifcseal.cli;

import com.google.gson.Gson;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.changeset.ChangeSetSchema;
import org.ifcseal.change.changeset.ChangeSets;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "changes",
    description =
        "Lists the changes that a change model carries, and checks them against the IfcChangeSet"
            + " extension.",
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:they conform", "1:some do not", "2:trouble"})
final class ChangesCommand extends Subcommand {
  @Parameters(
      paramLabel = "MODEL",
      arity = "0..1",
      description = "What 'ifcseal diff --change-model' wrote.")
  @Nullable Path file;

  @Option(names = "--json", description = "Print the changes as JSON.")
  boolean json;

  @Option(names = "--schema", description = "Print the extension's EXPRESS declarations instead.")
  boolean schema;

  @Override
  public Integer call() throws IfcSealException {
    if (schema == (file != null)) {
      throw misuse("Give either MODEL or --schema.");
    }
    if (file == null) {
      ChangeSetSchema.TEXT.lines().forEach(this::say);
      return 0;
    }
    ChangeSets found =
        ChangeSets.in(Model.require(ModelFile.read(file, file.toString(), Document.Depth.RECORDS)));
    if (json) {
      out().println(JsonText.print(new Gson().toJsonTree(found)));
    } else {
      found
          .changes()
          .forEach(
              each ->
                  say(
                      Display.object(each.type(), each.name(), each.globalId())
                          + ", "
                          + each.version()
                          + ": "
                          + each.description()));
      found.faults().forEach(this::say);
      say(
          Wording.count(found.changes().size(), "change")
              + ", "
              + Wording.count(found.faults().size(), "fault")
              + ".");
    }
    return found.faults().isEmpty() ? 0 : 1;
  }
}
