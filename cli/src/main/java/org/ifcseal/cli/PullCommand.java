package org.ifcseal.cli;

import java.nio.file.Path;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.Verifier;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.step.Document;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "pull",
    description = "Downloads a revision with its signatures and the server's seal.",
    sortOptions = false)
final class PullCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Where to write the model.")
  Path output;

  @Mixin ServerOptions server;

  @Option(
      names = "--revision",
      paramLabel = "N",
      description = "The revision's number (default: the latest).")
  @Nullable Integer revision;

  @Override
  public Integer call() throws IfcSealException {
    requireNotAmong(output, server.login.file);
    int number = server.open().download(revision, output);
    VerifierAccess.verify(
            Verifier.builder().build(),
            ModelFile.read(output, output.toString(), Document.Depth.BLOCKS))
        .verdict()
        .signatures()
        .stream()
        .flatMap(each -> each.findings().stream())
        .filter(each -> each.code() == Finding.Code.SIGNER_WITHDRAWN)
        .forEach(this::warn);
    say("Wrote revision " + number + " of " + server.project + " to " + output + ".");
    return 0;
  }
}
