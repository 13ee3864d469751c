package org.ifcseal.internal.tolerant;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the digests to the published vectors, and to an implementation that was written from the
 * specification alone.
 */
class SecondImplementationTest {
  private static final Path VECTORS = Needs.checkout().resolve("core/src/test/resources/vectors");

  static List<Path> vectors() throws IOException {
    try (Stream<Path> files = Files.list(VECTORS)) {
      return files.filter(file -> file.toString().endsWith(".ifc")).sorted().toList();
    }
  }

  private static List<String> second(Path model) throws IOException {
    return Run.in(
            VECTORS,
            Needs.program("node"),
            Needs.checkout().resolve("core/src/test/js/digests.mjs"),
            model)
        .ok()
        .out()
        .lines()
        .toList();
  }

  private static List<String> published(Path model) throws IOException {
    return Files.readAllLines(Path.of(model.toString().replaceFirst("ifc$", "digests")));
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void theLibraryGivesThePublishedDigests(Path model) throws IOException {
    assertThat(Listing.of(model)).isEqualTo(published(model));
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void soDoesTheSecondImplementation(Path model) throws IOException {
    assertThat(second(model)).isEqualTo(published(model));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "archicad20-fzk-haus.ifc",
        "pair2b-revit-manywalls.ifc",
        "pair3b-bonsai-house.ifc",
        "pair4b-xella-kavel05.ifc",
        "revit2026-4x3add2.ifc",
        "tessellation-colours.ifc"
      })
  void theTwoAgreeOnRealExports(String name) throws IOException {
    Path model = Needs.sharedData("models/" + name);
    assertThat(second(model)).isEqualTo(Listing.of(model));
  }
}
