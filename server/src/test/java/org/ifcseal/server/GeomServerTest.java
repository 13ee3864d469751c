package org.ifcseal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** What {@code --geometry} takes for a program, and what it says of anything else. */
class GeomServerTest {
  /** Prints the start of a greeting whose text has 20 bytes. */
  private static final String GREET = "printf '\\0\\377\\0\\0\\30\\0\\0\\0\\24\\0\\0\\0%s' ";

  @TempDir Path folder;

  @Test
  void readsTheVersionFromTheGreeting() throws Exception {
    Path program = script(GREET + "IfcOpenShell-0.8.4-0; exec sleep 600");
    assertThat(GeomServer.at(program.toString())).isEqualTo(new GeomServer(program, "0.8.4-0"));
  }

  @Test
  void refusesAVersionThatTheBindingWouldMisread() throws Exception {
    assertRefused(script(GREET + "IfcOpenShell-0.5.0-0"), "0.5.0-0. Install 0.6 or later");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit 1", "exec cat", "exec yes", GREET + "AnotherProgram-1.0.0"})
  void refusesAnotherProgram(String commands) throws Exception {
    assertRefused(script(commands), "does not answer as IfcGeomServer");
  }

  @Test
  void refusesWhatIsNoProgram() throws Exception {
    assertRefused("", "is empty");
    assertRefused(folder.resolve("missing"), "does not exist");
    assertRefused(folder, "is a folder");
    assertRefused(Files.writeString(folder.resolve("notes"), "text"), "is not executable");
  }

  @Test
  void downloadsOnlyIfTheOptionHasNoPath() {
    assertThat(option()).isEqualTo(Geometry.NONE);
    assertThat(option("--geometry=false")).isEqualTo(Geometry.NONE);
    assertThat(option("--geometry")).isEqualTo(Geometry.DOWNLOAD);
    assertThat(option("--geometry=true")).isEqualTo(Geometry.DOWNLOAD);
    assertThat(option("--geometry", "--port", "0")).isEqualTo(Geometry.DOWNLOAD);
    assertThat(option("--geometry", "a b")).isEqualTo("a b");
    assertThat(option("--geometry", "")).isEmpty();
    assertThat(option("--geometry=")).isEmpty();
  }

  private static String option(String... arguments) {
    return CommandLine.populateCommand(new ServerCommand(), arguments).geometry;
  }

  private static void assertRefused(Object path, String reason) {
    assertThatThrownBy(() -> GeomServer.at(path.toString()))
        .isInstanceOf(IfcSealException.class)
        .hasMessageContainingAll(path.toString(), reason);
  }

  private Path script(String commands) throws IOException {
    Path file = folder.resolve("a program");
    Files.writeString(file, "#!" + Needs.program("sh") + "\n" + commands + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }
}
