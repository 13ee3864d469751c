package org.ifcseal.cli;

import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.keys.KeyFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The key that a command signs with. */
final class KeyOptions {
  @Option(
      names = "--key",
      paramLabel = "KEY",
      defaultValue = "${env:IFCSEAL_KEY}",
      description = "The private key, as PKCS#12 or PEM (default: $$IFCSEAL_KEY).")
  @Nullable Path key;

  @Option(
      names = "--cert",
      paramLabel = "CERT",
      description = "The key's certificate and its issuers, unless KEY holds them.")
  @Nullable Path certificate;

  @Mixin PasswordOptions password;

  SigningKey read() throws IfcSealException {
    if (key == null) {
      throw new IfcSealException("Missing required option: '--key=KEY'");
    }
    return KeyFiles.read(key, certificate, () -> password.read("Password for " + key));
  }
}
