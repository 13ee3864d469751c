package org.ifcseal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The launcher bars all code from the optimising compiler but what bin/hot-code.json names. After a
 * move, a stale pattern would slow the parser unseen.
 */
class HotCodeTest {
  static Stream<String> patterns() throws IOException {
    return Pattern.compile("\"-?([\\w/*]+/[\\w*]+\\.[\\w*]+)\"")
        .matcher(Files.readString(Needs.checkout().resolve("bin/hot-code.json")))
        .results()
        .map(match -> match.group(1));
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void aPatternMatchesAMethod(String pattern) throws IOException {
    String type = pattern.substring(0, pattern.indexOf('.'));
    String method = pattern.substring(pattern.indexOf('.') + 1);
    if (type.endsWith("/*")) {
      assertThat(method).isEqualTo("*");
      assertThat(placesOf(type.substring(0, type.length() - 1))).isNotEmpty();
    } else {
      Class<?> found =
          assertDoesNotThrow(
              () -> Class.forName(type.replace('/', '.'), false, getClass().getClassLoader()));
      assertThat(found.getDeclaredMethods())
          .anyMatch(each -> method.equals("*") || each.getName().equals(method));
    }
  }

  /** The JDK's modules, and the places on the command's class path, that have a package. */
  private static List<String> placesOf(String folder) throws IOException {
    List<String> names = new ArrayList<>();
    for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
      if (module.descriptor().packages().stream()
          .anyMatch(name -> (name.replace('.', '/') + "/").startsWith(folder))) {
        names.add(module.descriptor().name());
      }
    }
    Collections.list(HotCodeTest.class.getClassLoader().getResources(folder))
        .forEach(url -> names.add(url.toString()));
    return names;
  }
}
