package org.ifcseal.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ifcseal.Status;
import org.ifcseal.cli.Main;
import org.ifcseal.server.ServerCommand;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Holds public-surface.txt to the code. That no line ever leaves the file is checked by .ci/run.
 */
class PublicSurfaceTest {
  @Test
  void theListingIsWhatProgramsCanRelyOn() throws IOException {
    Set<String> found = new TreeSet<>();
    Product.CLASSES.stream()
        .filter(each -> each.getPackageName().equals("org.ifcseal"))
        .map(JavaClass::reflect)
        .filter(PublicSurfaceTest::isPublic)
        .forEach(type -> addType(type, found));
    addCommand(Main.commandFor(), found);
    addCommand(Main.configure(new CommandLine(new ServerCommand())), found);
    addRoutes(found);
    Files.write(Needs.checkout().resolve("server/target/public-surface.txt"), found);

    List<String> listed = Files.readAllLines(Needs.checkout().resolve("public-surface.txt"));
    assertThat(found).as("What was released must stay").containsAll(listed);
    assertThat(listed)
        .as("To release what is new, copy server/target/public-surface.txt to the root")
        .containsAll(found);
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static void addType(Class<?> type, Set<String> lines) {
    lines.add(java(type.toGenericString()));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> !parent.equals(Object.class))
        .forEach(parent -> lines.add(java(type.getName() + " is a " + parent.getTypeName())));
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(PublicSurfaceTest::isOffered)
        .forEach(each -> lines.add(java(each.toGenericString())));
    Stream.of(type.getDeclaredFields())
        .filter(PublicSurfaceTest::isOffered)
        .forEach(each -> lines.add(java(each.toGenericString())));
    if (type == Status.class) {
      lines.add("java Status is ordered " + Arrays.toString(Status.values()));
    }
  }

  private static boolean isOffered(Member member) {
    return !member.isSynthetic()
        && (Modifier.isPublic(member.getModifiers())
            || Modifier.isProtected(member.getModifiers()));
  }

  private static String java(String declaration) {
    return "java "
        + declaration
            .replace("public ", "")
            .replaceAll("\\b(org\\.ifcseal|java(\\.[a-z]+)+)\\.(?=[A-Z])", "");
  }

  private static void addCommand(CommandLine command, Set<String> lines) {
    String name = "command " + command.getCommandSpec().qualifiedName();
    lines.add(name);
    for (OptionSpec option : command.getCommandSpec().options()) {
      if (!option.inherited()) {
        Stream.of(option.names()).forEach(flag -> lines.add(name + " " + flag));
      }
    }
    command.getSubcommands().values().forEach(each -> addCommand(each, lines));
  }

  /** ApiIT holds this description to the running server. */
  private static void addRoutes(Set<String> lines) throws IOException {
    JsonParser.parseString(
            Files.readString(Needs.checkout().resolve("page/src/main/web/openapi.json")))
        .getAsJsonObject()
        .getAsJsonObject("paths")
        .asMap()
        .forEach(
            (path, methods) ->
                methods
                    .getAsJsonObject()
                    .keySet()
                    .forEach(
                        method ->
                            lines.add("route " + method.toUpperCase(Locale.ROOT) + " " + path)));
  }
}
