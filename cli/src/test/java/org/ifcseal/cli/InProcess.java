package org.ifcseal.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import picocli.CommandLine;

/** One run of a subcommand, without the cost of a process. */
record InProcess(int exit, String out, String err) {
  static InProcess run(Object subcommand, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.configure(new CommandLine(new Main()).addSubcommand("it", subcommand))
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(
                Stream.concat(Stream.of("it"), Stream.of(arguments).map(String::valueOf))
                    .toArray(String[]::new));
    return new InProcess(exit, out.toString(), err.toString());
  }
}
