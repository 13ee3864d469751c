package org.ifcseal.cli;

import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.cms.TimestampAuthority;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.sign.Attaching;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "attach",
    description =
        "Completes a model from 'sign --to-sign' with the signature that was made elsewhere.",
    sortOptions = false)
final class AttachCommand extends Subcommand {
  @Parameters(paramLabel = "PENDING", description = "The output of 'sign --to-sign'.")
  Path pending;

  @Option(
      names = "--signature",
      required = true,
      paramLabel = "FILE",
      description = "The signature of the prepared bytes, in binary or base64.")
  Path signature;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Where to write the signed model. It may be PENDING.")
  Path output;

  @Option(
      names = "--tsa",
      paramLabel = "URL",
      description = "Add a timestamp from this RFC 3161 authority.")
  @Nullable String tsa;

  @Override
  public Integer call() throws IfcSealException {
    requireNotAmong(output, signature);
    Attaching.attach(
        pending,
        FileErrors.readSmall(signature),
        tsa == null ? null : TimestampAuthority.at(tsa),
        output);
    say("Attached the signature. The signed model is " + output + ".");
    return 0;
  }
}
