package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.bimserver.interfaces.objects.SProject;
import org.ifcseal.ObjectReport;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.Status;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.verify.ObjectResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.OpenSsl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A download holds every signature that still stands, and says of each object what the page does.
 */
class StandingSignaturesIT extends DemoServer {
  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("ifcseal.histories", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void verifyAndThePageAgreeOnEveryObjectAndSigner(long seed) throws Exception {
    RandomHistory history = new RandomHistory(seed, folder);
    for (int step = 0; step < 24; step++) {
      history.step();
    }

    assertThat(history.revisions).isGreaterThan(5);
    for (int number = 1; number <= history.revisions; number++) {
      assertAgree(history.remote, number, String.join("\n", history.story));
    }
  }

  @Test
  void theyAgreeOnRealExportsThatTwoPeopleSignInTurn() throws Exception {
    SProject project = admin.project("IFC2X3");
    RemoteProject remote = RemoteProject.named(server.connection(), project.getName());
    Path first = part("pair2a-revit-manywalls.ifc", "structural-engineer", "IfcObjectDefinition");
    admin.checkIn(project, User.VERIFIED, first);
    long roid =
        admin.checkIn(
            project, User.VERIFIED, part("pair2b-revit-manywalls.ifc", "architect", "IfcWall"));

    Verdict whole = assertAgree(remote, 2, "");
    assertThat(whole.signatures()).hasSize(3);
    Verdict query = verify(download("{\"type\": \"IfcBuildingStorey\"}", roid));
    assertThat(query.objectsThatAre(ObjectReport.State.INTACT))
        .isNotEmpty()
        .allMatch(object -> query.signers(object.signedBy()).equals("Structural engineer"));
    assertThat(query.status()).isEqualTo(whole.status());
  }

  @Test
  void aDownloadFailsIfTheOriginalOfAStandingSignatureIsLost() throws Exception {
    SProject project = admin.project("IFC2X3");
    long first =
        admin.checkIn(project, User.VERIFIED, part("4walls.ifc", "structural-engineer", "IfcSite"));
    long second = admin.checkIn(project, User.VERIFIED, part("4walls.ifc", "architect", "IfcWall"));
    String name =
        "originals/" + first + "-" + admin.recordJson(first).get("original").getAsString();
    Files.delete(server.original(first));

    assertThatThrownBy(() -> download(User.EVERYTHING, second)).hasMessageContaining(name);
  }

  private Path part(String model, String role, String selector) throws IOException {
    Path file = folder.resolve(role + ".ifc");
    Signer.builder(key(role))
        .collection(role, Selector.parse(selector))
        .build()
        .sign(Needs.sharedData("models/" + model), file);
    return file;
  }

  private Verdict assertAgree(RemoteProject remote, int number, String story) throws Exception {
    long roid = remote.roid(number);
    JsonObject revision = remote.api().get("/revisions/" + roid).getAsJsonObject("revision");
    Path file = folder.resolve("download.ifc");
    remote.download(number, file);
    Verdict verdict = verify(file);

    String where =
        "revision " + number + " of\n" + story + "\n" + JsonText.print(JsonReport.of(verdict));
    Map<String, String> inFile = inFile(verdict);
    Map<String, String> onPage = onPage(remote, roid, revision.getAsJsonArray("signers"));
    String status = revision.get("status").getAsString();
    if (status.equals("changed")) {
      // The page lists these among the upload's own findings, and not among the objects.
      remote
          .api()
          .get("/revisions/" + roid)
          .getAsJsonObject("report")
          .getAsJsonObject("objects")
          .getAsJsonArray("missing")
          .forEach(
              each -> onPage.put(each.getAsJsonObject().get("globalId").getAsString(), "missing"));
    }
    assertThat(inFile).as(where).isEqualTo(onPage);
    boolean alarming = revision.getAsJsonObject("coverage").get("alarming").getAsInt() > 0;
    if (alarming) {
      assertThat(verdict.status()).as(where).isEqualTo(Status.CHANGED);
    } else if (!revision.toString().contains("\"countersigned\":true")) {
      boolean carried = status.equals("unsigned") && verdict.signatures().size() > 1;
      assertThat(verdict.status().toString()).as(where).isEqualTo(carried ? "intact" : status);
    }
    assertThat(Files.readString(file, ISO_8859_1))
        .startsWith(new String(server.readOriginal(roid), ISO_8859_1));
    assertThat(OpenSsl.verify(file, demoFile("ca.pem"))).isNotEmpty().containsOnly(true);
    return verdict;
  }

  private static Map<String, String> inFile(Verdict verdict) {
    Map<String, String> objects = new TreeMap<>();
    for (ObjectResult object : verdict.objects()) {
      if (object.isInFile()) {
        objects.put(
            object.globalId(),
            object.state()
                + " "
                + object.signedBy().stream()
                    .map(each -> verdict.signatures().get(each - 1).signerName())
                    .collect(toCollection(TreeSet::new)));
      } else if (object.isAlarming()) {
        objects.put(object.globalId(), "missing");
      }
    }
    return objects;
  }

  private static Map<String, String> onPage(RemoteProject remote, long roid, JsonArray signers)
      throws IOException {
    Map<String, String> objects = new TreeMap<>();
    JsonObject listed = remote.api().get("/revisions/" + roid + "/objects?limit=500");
    assertThat(listed.getAsJsonArray("objects")).hasSize(listed.get("total").getAsInt());
    for (JsonElement each : listed.getAsJsonArray("objects")) {
      JsonObject object = each.getAsJsonObject();
      String status = object.get("status").getAsString().replaceFirst("^signed.*", "intact");
      List<JsonElement> places = object.getAsJsonArray("signedBy").asList();
      if (!status.equals("removed")) {
        objects.put(
            object.get("globalId").getAsString(),
            status.equals("missing")
                ? status
                : status
                    + " "
                    + places.stream()
                        .map(place -> signers.get(place.getAsInt()).getAsJsonObject())
                        .map(signer -> signer.get("name").getAsString())
                        .collect(toCollection(TreeSet::new)));
      }
    }
    return objects;
  }
}
