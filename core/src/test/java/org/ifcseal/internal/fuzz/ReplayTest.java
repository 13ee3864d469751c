package org.ifcseal.internal.fuzz;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs each fuzz target on its seeds, and on every input that ever made it fail. */
class ReplayTest {
  @TestFactory
  List<DynamicTest> noKeptInputFailsAgain() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String target : Targets.ALL.keySet()) {
      for (byte[] seed : Targets.seeds(target)) {
        tests.add(dynamicTest(target + " seed", () -> Targets.run(target, seed)));
      }
    }
    try (Stream<Path> files =
        Files.walk(Needs.checkout().resolve("core/src/test/resources/fuzz"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String target = file.getParent().getFileName().toString();
        tests.add(
            dynamicTest(
                target + " " + file.getFileName(),
                () -> Targets.run(target, Files.readAllBytes(file))));
      }
    }
    return tests;
  }
}
