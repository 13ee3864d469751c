package org.ifcseal.cli;

import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.client.RefusedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "push",
    description = "Checks a signed model into a BIMserver, through IFC (verified).",
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:checked in", "1:refused by the server", "2:trouble"})
final class PushCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = "The model.")
  Path model;

  @Mixin ServerOptions server;

  @Option(
      names = {"-m", "--comment"},
      paramLabel = "TEXT",
      description = "The revision's comment.")
  String comment = "";

  @Override
  public Integer call() throws IfcSealException {
    try {
      int revision = server.open().checkIn(model, comment);
      say("Checked in " + model + " as revision " + revision + " of " + server.project + ".");
      return 0;
    } catch (RefusedException e) {
      warn(String.valueOf(e.getMessage()));
      return 1;
    }
  }
}
