package org.ifcseal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ifcseal.cli.InProcess.run;

import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;

class DebugTest {
  private static final String SECRET = "correct horse";

  @Command
  static final class Buggy extends Subcommand {
    @Override
    public Integer call() {
      throw new IllegalStateException(
          "no state", new IllegalArgumentException("bad header " + SECRET));
    }
  }

  @Test
  void anInternalErrorOffersATrace() {
    InProcess run = run(new Buggy());
    assertThat(run.err()).contains("Internal error", "--debug", "no state").hasLineCount(1);
    assertThat(run.exit()).isEqualTo(2);
  }

  @Test
  void theTraceHasEachCauseAndNoSecret() {
    InProcess run = run(new Buggy(), "--debug");
    assertThat(run.err())
        .contains("DebugTest$Buggy.call(", "Caused by: java.lang.IllegalArgumentException")
        .doesNotContain(SECRET);
    assertThat(run.exit()).isEqualTo(2);
  }

  @Test
  void badInputHasATraceOnlyOnRequest() {
    assertThat(run(new VerifyCommand(), "absent.ifc").err()).hasLineCount(1);
    assertThat(run(new VerifyCommand(), "absent.ifc", "--debug").err())
        .contains("NoSuchFileException", "\tat ");
    assertThat(run(new IdfCommand(), "check", "absent", "--debug").err())
        .contains("NoSuchFileException", "\tat ");
    assertThat(run(new IdfCommand(), "--debug", "check", "absent").err()).contains("\tat ");
  }
}
