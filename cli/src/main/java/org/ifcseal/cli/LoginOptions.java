package org.ifcseal.cli;

import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.client.Connection;
import org.ifcseal.client.Deadlines;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The BIMserver that a command talks to, and who logs in. */
final class LoginOptions {
  private static final int MAX_TIMEOUT_SECONDS = 86_400;

  @Option(
      names = "--server",
      required = true,
      paramLabel = "URL",
      defaultValue = "${env:IFCSEAL_SERVER}",
      description = "The BIMserver (default: $$IFCSEAL_SERVER).")
  String server;

  @Option(
      names = "--user",
      required = true,
      paramLabel = "NAME",
      defaultValue = "${env:IFCSEAL_USER}",
      description = "Who logs in (default: $$IFCSEAL_USER).")
  String user;

  @Option(
      names = "--login-env",
      paramLabel = "VAR",
      description = "Read the user's password from this environment variable, not from a prompt.")
  @Nullable String variable;

  @Option(
      names = "--login-file",
      paramLabel = "FILE",
      description = "Read the user's password from the first line of this file.")
  @Nullable Path file;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "Give up on a server that is silent for this long (default: "
              + Deadlines.USUAL_SECONDS
              + "). One that is at work gets longer.")
  int timeout = Deadlines.USUAL_SECONDS;

  Connection logIn() throws IfcSealException {
    if (timeout < 1 || timeout > MAX_TIMEOUT_SECONDS) {
      throw new IfcSealException("--timeout takes from 1 to " + MAX_TIMEOUT_SECONDS + " seconds.");
    }
    char[] password = PasswordOptions.read(variable, file, "Password of " + user + " at " + server);
    if (password.length == 0) {
      throw new IfcSealException("Give the user's password with --login-env or --login-file.");
    }
    return Connection.to(server, Deadlines.ofSeconds(timeout)).logIn(user, new String(password));
  }
}
