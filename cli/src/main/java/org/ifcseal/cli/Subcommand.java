package org.ifcseal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.Signer;
import org.ifcseal.internal.report.TextReport;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every subcommand has: its output streams, and a way to refuse its arguments. */
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  /** Prints a line, which may hold users' text, on standard output. */
  void say(String line) {
    out().println(Wording.line(line));
  }

  void warn(String line) {
    spec.commandLine().getErr().println(Wording.line(line));
  }

  TerminalProgress progress() {
    return new TerminalProgress(spec.commandLine().getErr());
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Refuses an output that would replace one of some files, or another. */
  void requireNotAmong(Path output, List<Path> kept, Path another) {
    requireNotAmong(output, Stream.concat(kept.stream(), Stream.of(another)).toArray(Path[]::new));
  }

  /** Refuses an output that would replace a file that must be kept. */
  void requireNotAmong(Path output, @Nullable Path... kept) {
    for (Path file : kept) {
      if (file != null
          && file.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize())) {
        throw misuse("The output would overwrite " + file + ".");
      }
    }
  }

  void warn(Finding finding) {
    warn(TextReport.describe(Hints.added(finding)));
  }

  /** Builds a signer, whose options are the user's. */
  static Signer build(Signer.Builder builder) throws IfcSealException {
    try {
      return builder.build();
    } catch (IllegalArgumentException e) {
      throw new IfcSealException(String.valueOf(e.getMessage()), e);
    }
  }
}
