package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.ifcseal.client.Connection;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.step.Document;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every file that can be read checks in as the dry run foretold, with both releases of the host's
 * importer.
 */
class EveryModelIT extends DemoServer {
  private static final String INTERNALS =
      "(?s).*(java\\.|Exception|newPosition|\\bnull\\b|on line \\d).*";

  @Test
  void withTheImporterThatTheLauncherInstalls() throws Exception {
    checkAllIn(server);
  }

  @Test
  void withTheImporterOfTheNextHost() throws Exception {
    Path built = Needs.checkout().resolve("server/target");
    Path target = Files.createDirectories(folder.resolve("checkout/server/target"));
    Files.copy(built.resolve("ifcseal-server.jar"), target.resolve("ifcseal-server.jar"));
    for (String name : List.of("bimserver", "boot", "patched")) {
      Files.createSymbolicLink(target.resolve(name), built.resolve(name));
    }
    Files.createSymbolicLink(target.resolve("stock-plugins"), built.resolve("next-stock-plugins"));
    Files.createSymbolicLink(folder.resolve("checkout/plugin"), Needs.checkout().resolve("plugin"));
    try (RunningServer next =
        new RunningServer(folder.resolve("checkout"), List.of(), folder.resolve("home"))) {
      assertThat(next.connection().call("PluginInterface.getInstalledPluginBundles").toString())
          .contains("0.0.106");
      checkAllIn(next);
    }
  }

  private void checkAllIn(RunningServer host) throws Exception {
    host.setPolicy("record-only");
    Map<String, String> kinds = new TreeMap<>();
    for (Path from : List.of(Needs.sharedData("models"), Needs.sharedData("../cases/checkin"))) {
      try (Stream<Path> files = Files.list(from)) {
        for (Path file : files.sorted().toList()) {
          kinds.put(file.getFileName().toString(), checkIn(host, file));
        }
      }
    }
    assertThat(kinds)
        .containsEntry("revit2026-4x3add2.ifc", "index")
        .containsEntry("dangling-reference.ifc", "mended")
        .containsEntry("valid-cost-value-with-category.ifc", "mended")
        .containsEntry("globalid-starts-with-z.ifc", "full")
        .containsEntry("empty-attribute.ifc", "full")
        .containsEntry("archicad20-fzk-haus.ifc", "full")
        .containsEntry("pair2a-revit-manywalls.ifc", "full");
  }

  /** With {@code -Difcseal.faults=N}, it tries that many seeds. */
  @ParameterizedTest
  @CsvSource({"IFC2X3, mended", "IFC4, mended", "IFC4X3, index"})
  void faultsOfEveryKindInRecordsOfEveryClassCheckInAndCanBeReadBack(String schema, String kind)
      throws Exception {
    server.setPolicy("record-only");
    for (int seed = 0; seed < Integer.getInteger("ifcseal.faults", 1); seed++) {
      Path file = write(schema + "-" + seed + ".ifc", FaultyModel.text(schema, 8, seed));
      RemoteProject project = projectFor(server, file);
      assertThat(checkIn(project, file)).isEqualTo(kind);
      Path export = folder.resolve("export.ifc");
      project.export(
          schema.equals("IFC2X3") ? "Ifc2x3tc1 (Streaming)" : "Ifc4 (Streaming)",
          RemoteProject.EVERYTHING,
          project.roid(null),
          export);
      assertThat(
              Files.readString(export, ISO_8859_1)
                  .lines()
                  .filter(line -> line.startsWith("#"))
                  .count())
          .isEqualTo(admin.service.getRevision(project.roid(null)).getSize());
    }
  }

  private static RemoteProject projectFor(RunningServer host, Path file) throws IOException {
    String schema = ModelFile.read(file, "the model", Document.Depth.BLOCKS).header().schema();
    String name = "Project " + UUID.randomUUID();
    Connection connection = host.connection();
    connection.call(
        "ServiceInterface.addProject",
        "projectName",
        name,
        "schema",
        schema.startsWith("IFC2") ? "ifc2x3tc1" : "ifc4");
    return RemoteProject.named(connection, name);
  }

  private static String checkIn(RunningServer host, Path file) throws IOException {
    return checkIn(projectFor(host, file), file);
  }

  /** Returns the kind of the host's copy. */
  private static String checkIn(RemoteProject project, Path file) throws IOException {
    JsonObject foretold =
        project
            .api()
            .send("POST", project.path() + "/dry-run", HttpRequest.BodyPublishers.ofFile(file));
    assertThat(foretold.getAsJsonArray("violations")).as("%s", file).isEmpty();
    assertThatCode(() -> project.checkIn(file, "", Progress.SILENT))
        .as("%s", file)
        .doesNotThrowAnyException();
    JsonObject detail = project.api().get("/revisions/" + project.roid(null));
    assertThat(detail.getAsJsonObject("revision").get("coverage"))
        .isEqualTo(foretold.get("coverage"));
    List<String> said = messages(detail, "reducedCopies");
    assertThat(said)
        .as("%s", file)
        .isEqualTo(messages(foretold, "warnings"))
        .noneMatch(each -> each.matches(INTERNALS));
    String kind = foretold.getAsJsonObject("hostCopy").get("kind").getAsString();
    assertThat(said).hasSize(kind.equals("full") ? 0 : 1);

    return kind;
  }

  private static List<String> messages(JsonObject answer, String list) {
    return answer.getAsJsonArray(list).asList().stream()
        .map(each -> each.getAsJsonObject().get("message").getAsString())
        .toList();
  }
}
