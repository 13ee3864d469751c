package org.ifcseal.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What some tests need beyond a JDK. Without it they are skipped; under CI=true they fail. */
public final class Needs {
  private Needs() {}

  /** The root of the checkout. */
  public static Path checkout() {
    return Path.of(System.getProperty("ifcseal.root", "..")).toAbsolutePath().normalize();
  }

  /** A file or folder among other people's test data, which is kept beside the checkout. */
  public static Path sharedData(String path) {
    Path found = checkout().resolveSibling("shared").resolve("data").resolve(path);
    require(Files.exists(found), "the test data ../shared/data/" + path);
    return found;
  }

  /** The path of a program on the PATH. */
  public static String program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), "the program " + name);
    return found.orElseThrow().toString();
  }

  /**
   * A package that the build got from npm. It goes on without them where npm is missing or fails.
   */
  public static void npmPackage(String name) {
    require(
        Files.isDirectory(checkout().resolve("page/node_modules").resolve(name)),
        "the npm package " + name);
  }

  /** Anything else, named so that it completes "This test needs". */
  public static void require(boolean present, String what) {
    if (!present && "true".equals(System.getenv("CI"))) {
      throw new AssertionError("CI lacks " + what);
    }
    assumeTrue(present, "This test needs " + what);
  }
}
