package org.ifcseal.cli;

import org.ifcseal.IfcSealException;
import org.ifcseal.client.RemoteProject;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The BIMserver project that a command works on. */
final class ServerOptions {
  @Mixin LoginOptions login;

  @Option(names = "--project", required = true, paramLabel = "NAME", description = "The project.")
  String project;

  RemoteProject open() throws IfcSealException {
    return RemoteProject.named(login.logIn(), project);
  }
}
