package org.ifcseal.plugin.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.bimserver.models.store.Revision;
import org.ifcseal.ObjectReport;
import org.ifcseal.Report;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.view.RevisionViews;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Routes and downloads on the plugin's folder alone, with no BIMserver running. */
class RoutesTest {
  private static final TestKey ROOT = TestKey.root("Project CA");
  private static final String OFFICE = SampleBuilding.text("IFC4");

  @TempDir Path folder;
  private PluginHome home;
  private RevisionViews views;
  private DownloadRoutes downloads;
  private StoredProject office;
  private Path upload;
  private Revision second;
  private final Answer answer = new Answer();

  @BeforeEach
  void twoPeopleEachSignTheirPart() throws IOException {
    home = new PluginHome(folder.resolve("ifcseal"), Clock.systemUTC());
    home.trust().add(ROOT.certificate());
    views = new RevisionViews(home, null);
    downloads = new DownloadRoutes(home, views, null, () -> {});
    office = new StoredProject(home, "Office \"West\"");
    office.checkIn(signed(OFFICE, "Architect", "IfcWall"));
    upload = signed(SampleBuilding.withBeamMoved(OFFICE), "Engineer", "IfcBeam");
    second = office.checkIn(upload);
  }

  private Path signed(String model, String signer, String selector) throws IOException {
    TestKey key = TestKey.named(signer).issuedBy(ROOT);
    Path file = folder.resolve(signer + ".ifc");
    Signer.builder(SigningKey.of(key.pair().getPrivate(), key.chain()))
        .collection("part", Selector.parse(selector))
        .build()
        .sign(Files.writeString(folder.resolve("plain.ifc"), model), file);
    return file;
  }

  @Test
  void aSealedDownloadHasTheSignaturesThatTheObjectsRouteShows() throws IOException {
    downloads.sealed(answer.call(second, ""));
    assertThat(answer.body.toByteArray()).startsWith(Files.readAllBytes(upload));
    assertThat(answer.headers)
        .containsEntry("Content-Disposition", "attachment; filename=\"Office-West--2.ifc\"");
    Report report =
        Verifier.builder()
            .trust(TrustAnchors.of(ROOT.chain()))
            .trustServer(home.key().current().certificate())
            .build()
            .verify(Files.write(folder.resolve("download.ifc"), answer.body.toByteArray()));
    assertThat(report.status()).isEqualTo(Status.VALID);

    Answer objects = new Answer();
    new RevisionRoutes(home, views).colours(objects.call(second, ""));
    List<String> signed =
        JsonParser.parseString(objects.body.toString(UTF_8))
            .getAsJsonObject()
            .getAsJsonArray("objects")
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .filter(each -> !each.getAsJsonArray("signedBy").isEmpty())
            .map(each -> each.get("globalId").getAsString())
            .toList();
    assertThat(report.objects())
        .filteredOn(each -> each.state() == ObjectReport.State.INTACT)
        .satisfies(
            intact ->
                assertThat(intact).extracting(ObjectReport::type).contains("IfcWall", "IfcBeam"))
        .extracting(ObjectReport::globalId)
        .containsExactlyInAnyOrderElementsOf(signed);
    assertThat(folder.resolve("ifcseal/work")).isEmptyDirectory();
  }

  @Test
  void nothingIsSentIfAnEarlierOriginalWasAltered() throws IOException {
    try (DirectoryStream<Path> first =
        Files.newDirectoryStream(
            folder.resolve("ifcseal/originals"),
            "*-" + Digest.hash(Files.readAllBytes(folder.resolve("Architect.ifc"))) + ".gz")) {
      Files.writeString(first.iterator().next(), OFFICE);
    }
    assertThatThrownBy(() -> downloads.sealed(answer.call(second, "")))
        .hasMessageContaining("was altered");
    assertThat(answer.body.size()).isZero();
    assertThat(folder.resolve("ifcseal/work")).isEmptyDirectory();
  }

  @Test
  void theSameRevisionHasAnotherDrawingKeyOnAnotherServer() throws IOException {
    ModelRoutes models = new ModelRoutes(home, views);
    assertThat(drawingKey(models))
        .isEqualTo(drawingKey(models))
        .isNotEqualTo(drawingKey(new ModelRoutes(home, views)));
  }

  private String drawingKey(ModelRoutes models) throws IOException {
    Answer key = new Answer();
    models.drawingKey(key.call(second, ""));
    return key.body.toString(UTF_8);
  }

  @Test
  void aBadParameterIsTheClientsFault() {
    assertThatThrownBy(
            () -> new RevisionRoutes(home, views).objects(answer.call(second, "limit=many")))
        .isInstanceOfSatisfying(HttpFault.class, fault -> assertThat(fault.status).isEqualTo(400))
        .hasMessageContaining("limit must be a number");
  }
}
