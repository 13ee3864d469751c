package org.ifcseal.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ifcseal.IfcSealException;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.io.Plain;
import org.ifcseal.keys.Certificates;
import org.ifcseal.keys.KeyFiles;
import org.ifcseal.report.TextReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sign",
    description = "Appends a signature block that covers the objects of a model.",
    sortOptions = false)
final class SignCommand extends Subcommand {
  @Parameters(paramLabel = "IN", description = "The model. It may be signed already.")
  Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Where to write the signed model. It may be IN.")
  Path output;

  @Option(
      names = "--key",
      required = true,
      paramLabel = "KEY",
      description = "The private key, as PKCS#12 or PEM.")
  Path key;

  @Option(
      names = "--cert",
      paramLabel = "CERT",
      description = "The key's certificate and its issuers, unless KEY holds them.")
  @Nullable Path certificate;

  @Mixin PasswordOptions password;

  @Option(names = "--file-only", description = "Sign the bytes alone, and answer for no object.")
  boolean fileOnly;

  @Option(
      names = "--meta",
      paramLabel = "NAME=TEXT",
      description = "Free text to sign along, such as role=Architect. Repeatable.")
  Map<String, String> metadata = new LinkedHashMap<>();

  @Override
  public Integer call() throws IfcSealException {
    for (Path secret : certificate == null ? List.of(key) : List.of(key, certificate)) {
      if (secret.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize())) {
        throw misuse("The output would overwrite " + secret + ".");
      }
    }
    SigningKey signingKey =
        KeyFiles.read(key, certificate, () -> password.read("Password for " + key));
    Signer.Builder builder = Signer.builder(signingKey);
    if (fileOnly) {
      builder.fileOnly();
    }
    metadata.forEach(builder::metadata);
    Signer.Result result = builder.build().sign(input, output);
    result.findings().forEach(finding -> warn(TextReport.describe(finding)));
    say(
        String.format(
            Locale.ROOT,
            "%s signed %s in block %d of %s.",
            Certificates.shortName(signingKey.certificate()),
            result.objects() == 0 ? "the file's bytes" : Plain.count(result.objects(), "object"),
            result.sequence(),
            output));
    return 0;
  }
}
