package org.ifcseal.cli;

import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.client.Connection;
import org.ifcseal.client.RemoteProject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The BIMserver project that a command works on, and who logs in. */
final class ServerOptions {
  @Option(names = "--server", required = true, paramLabel = "URL", description = "The BIMserver.")
  String server;

  @Option(names = "--project", required = true, paramLabel = "NAME", description = "The project.")
  String project;

  @Option(names = "--user", required = true, paramLabel = "NAME", description = "Who logs in.")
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

  RemoteProject open() throws IfcSealException {
    char[] password = PasswordOptions.read(variable, file, "Password of " + user + " at " + server);
    if (password.length == 0) {
      throw new IfcSealException("Give the user's password with --login-env or --login-file.");
    }
    return RemoteProject.named(Connection.to(server).logIn(user, new String(password)), project);
  }
}
