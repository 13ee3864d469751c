package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.bimserver.interfaces.objects.SProject;
import org.bimserver.interfaces.objects.SUserType;
import org.ifcseal.ObjectReport;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.Status;
import org.ifcseal.client.PluginApi;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.client.RemoteSubmission;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.BcfFile;
import org.ifcseal.testing.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Files that wait for another role, through the command; and who may give which approval. */
class SubmissionsIT extends DemoServer {
  private static final String OFFICE = SampleBuilding.text("IFC4");
  private static final String MOVED = SampleBuilding.withBeamMoved(OFFICE);

  private PluginApi api;
  private SProject project;
  private Member architect;
  private Member engineer;

  @BeforeEach
  void setUpRoles() throws Exception {
    api = Member.administrator();
    project = admin.project("IFC4");
    architect = Member.create("Architect", SUserType.USER, project).approved();
    engineer = Member.create("Engineer", SUserType.USER, project).approved();
    setRules(null);
  }

  private void setRules(String architectsVoucher) throws IOException {
    Map<String, Object> architecture =
        new HashMap<>(
            Map.of(
                "name",
                "Architecture",
                "selector",
                "IfcWall",
                "users",
                List.of(architect.account().username())));
    if (architectsVoucher != null) {
      architecture.put("vouchedBy", architectsVoucher);
    }
    api.call(
        "PUT",
        route("/rules"),
        Map.of(
            "format",
            1,
            "policy",
            "require-roles",
            "undoing",
            "refuse",
            "roles",
            List.of(
                architecture,
                Map.of(
                    "name",
                    "Structure",
                    "selector",
                    "IfcBeam",
                    "users",
                    List.of(engineer.account().username()))),
            "purposes",
            List.of(
                Map.of(
                    "code",
                    "A1",
                    "title",
                    "For construction",
                    "roles",
                    List.of("Structure"),
                    "users",
                    List.of()))));
  }

  private String route(String rest) {
    return "/projects/" + project.getOid() + rest;
  }

  private Run run(Member member, Object... arguments) throws IOException {
    return member.ifcseal(
        folder,
        Stream.concat(
                Stream.of(arguments), Stream.of("--project", project.getName(), "--key", "my.key"))
            .toArray());
  }

  private int submit(Member member, String text) throws IOException {
    String printed =
        run(member, "push", write("model.ifc", text), "--submit", "-m", "Träger").ok().out();
    Matcher number = Pattern.compile("Submission (\\d+)").matcher(printed);
    assertThat(number.find()).as(printed).isTrue();
    return Integer.parseInt(number.group(1));
  }

  private JsonObject submission(int id) throws IOException {
    return api.get(route("/submissions/" + id)).getAsJsonObject("submission");
  }

  private int revisions() throws IOException {
    return api.get(route("/revisions")).get("total").getAsInt();
  }

  @Test
  void theLastSignatureChecksItIn() throws Exception {
    int id = submit(architect, OFFICE);
    assertThat(revisions()).isZero();
    assertThat(run(engineer, "submissions").ok().out())
        .contains("waits for Structure, and so for you");
    assertThat(run(engineer, "submissions", id).ok().out())
        .contains("Beam B-12")
        .doesNotContain("IfcWall");
    Member bystander = Member.create("Bystander", SUserType.USER, project).approved();
    assertThat(run(bystander, "submissions", id, "--decline", "No").err())
        .contains("Only a role that it waits for");
    assertThat(run(bystander, "submissions", id, "--withdraw").err()).contains("Only its author");
    assertThat(run(bystander, "submissions", id, "--sign").exit()).isEqualTo(2);

    assertThat(run(engineer, "submissions", id, "--sign").ok().out()).contains("checked in");
    JsonObject revision =
        api.get("/revisions/" + submission(id).get("roid")).getAsJsonObject("revision");
    assertThat(revision.get("status").getAsString()).isEqualTo("valid");
    assertThat(revision.get("comment").getAsString()).isEqualTo("Träger");
    assertThat(revision.getAsJsonArray("signers")).hasSize(2);
    assertThat(server.pluginFile("submissions/" + id + ".model")).doesNotExist();
    assertThat(steps(id)).containsExactly("submitted", "signed", "checked-in");
    assertThat(run(engineer, "submissions", id, "--sign").exit()).isEqualTo(2);
    assertThat(revisions()).isOne();
  }

  private List<String> steps(int id) throws IOException {
    return Files.readAllLines(server.pluginFile("audit.jsonl")).stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject().getAsJsonObject("details"))
        .filter(details -> details.has("submission") && details.get("submission").getAsInt() == id)
        .map(details -> details.get("step").getAsString())
        .toList();
  }

  @Test
  void itCanBeDeclinedOrWithdrawn() throws Exception {
    int declined = submit(architect, OFFICE);
    run(engineer, "submissions", declined, "--decline", "The span is too wide.").ok();
    int withdrawn = submit(architect, OFFICE);
    assertThat(run(architect, "submissions", withdrawn, "--withdraw").ok().out())
        .contains("withdrawn");
    assertThat(architect.api().get("/inbox").get("own").toString())
        .contains("The span is too wide.");
    assertThat(engineer.api().get("/inbox").getAsJsonArray("toSign")).isEmpty();
    assertThat(steps(declined)).containsExactly("submitted", "declined");
    assertThat(steps(withdrawn)).containsExactly("submitted", "withdrawn");
    assertThat(revisions()).isZero();
  }

  @Test
  void itIsJudgedAgainWhenTheProjectMovesOn() throws Exception {
    run(engineer, "submissions", submit(architect, OFFICE), "--sign").ok();
    int waiting = submit(engineer, OFFICE.replace("'South wall", "'Thick wall"));
    Path moved = write("moved.ifc", MOVED);
    Signer.builder(engineer.key())
        .collection("Structure", Selector.parse("IfcBeam"))
        .build()
        .sign(moved, moved);
    admin.checkIn(project, User.VERIFIED, moved);

    run(architect, "submissions", waiting, "--sign");
    assertThat(revisions()).as("it would put the beam back").isEqualTo(2);
    JsonObject review =
        engineer.api().get(route("/submissions/" + waiting)).getAsJsonObject("review");
    assertThat(review.get("moved").getAsBoolean()).isTrue();
    assertThat(review.get("refusals").toString()).contains("undoing", "Beam B-12");
  }

  @Test
  void itWaitsForAVouch() throws Exception {
    run(engineer, "submissions", submit(architect, OFFICE), "--sign").ok();
    setRules("Structure");
    int id = submit(architect, OFFICE.replace("'South wall", "'Thick wall"));
    assertThat(submission(id).get("waitingFor").toString()).isEqualTo("[\"Structure\"]");
    assertThat(run(engineer, "submissions", id, "--sign").ok().out()).contains("checked in");
    assertThat(revisions()).isEqualTo(2);
  }

  @Test
  void aDraftIsItsAuthorsAlone() throws Exception {
    RemoteSubmission draft =
        RemoteSubmission.draft(
            RemoteProject.named(architect.connection(), project.getName()),
            write("draft.ifc", OFFICE),
            Progress.SILENT);
    assertThat(architect.api().get(draft.path()).toString()).contains("\"state\":\"draft\"");
    assertThatThrownBy(() -> engineer.api().get(draft.path()))
        .hasMessageContaining("has no submission");
    String elsewhere =
        "/projects/" + admin.project("IFC4").getOid() + "/submissions/" + submit(architect, OFFICE);
    assertThatThrownBy(() -> api.get(elsewhere)).hasMessageContaining("has no submission");
  }

  @Test
  void onlyThoseWhomTheRulesNameGiveAPurpose() throws Exception {
    run(engineer, "submissions", submit(architect, OFFICE), "--sign").ok();
    assertThat(
            run(
                    architect,
                    "countersign",
                    "--revision",
                    1,
                    "--meta",
                    "ifcseal-purpose=A1: For construction")
                .err())
        .contains("You may not give that purpose");
    run(engineer, "countersign", "--revision", 1, "--purpose", "A1").ok();
    assertThat(approval().get("purpose").getAsString()).isEqualTo("A1: For construction");
    assertThat(approval().get("changed").getAsInt()).isZero();
    assertThat(signedInLatest()).as("an approval answers for no object").isEqualTo(14);
    run(engineer, "push", write("moved.ifc", MOVED.replace("'Duct D-11'", "'Duct D-99'"))).ok();
    assertThat(approval().get("changed").getAsInt()).isEqualTo(2);
    assertThat(signedInLatest()).as("its signer keeps their role's objects").isEqualTo(14);
  }

  private JsonObject approval() throws IOException {
    JsonArray all = api.get(route("/approvals")).getAsJsonArray("approvals");
    assertThat(all).hasSize(1);
    return all.get(0).getAsJsonObject();
  }

  /**
   * How many objects are signed. The revision and its download must agree on that, and raise no
   * alarm.
   */
  private int signedInLatest() throws Exception {
    long roid = admin.service.getProjectByPoid(project.getOid()).getLastRevisionId();
    JsonObject coverage =
        api.get("/revisions/" + roid).getAsJsonObject("revision").getAsJsonObject("coverage");
    Verdict verdict = verify(download(User.EVERYTHING, roid));
    assertThat(coverage.get("alarming").getAsInt()).isZero();
    assertThat(verdict.count(ObjectReport.State.INTACT))
        .isEqualTo(coverage.get("signed").getAsInt());
    assertThat(verdict.changedObjects()).isEmpty();
    return coverage.get("signed").getAsInt();
  }

  @Test
  void itGoesBackToAnAuthorWhoHasCheckedInSince() throws Exception {
    int first = submit(architect, MOVED);
    int second = submit(architect, OFFICE);
    run(engineer, "submissions", first, "--sign").ok();
    assertThat(run(engineer, "submissions", second, "--sign").ok().out())
        .contains("waits for its author");
    assertThat(revisions()).isOne();
  }

  @Test
  void aRefusalComesAsBcf() throws Exception {
    assertThat(run(architect, "push", write("model.ifc", OFFICE), "--bcf", "refused.bcf").exit())
        .isOne();
    assertThat(BcfFile.topics(folder.resolve("refused.bcf")))
        .singleElement()
        .satisfies(
            topic -> {
              assertThat(topic.title()).isEqualTo("Structure: role unsigned (6 objects)");
              assertThat(topic.selection())
                  .hasSize(6)
                  .contains(SampleBuilding.globalId("Beam B-12"));
            });
  }

  @Test
  void aPackageHoldsTheRevisionAndAReport() throws Exception {
    run(engineer, "submissions", submit(architect, OFFICE), "--sign").ok();
    architect
        .ifcseal(folder, "pull", "--package", "-o", "out.asice", "--project", project.getName())
        .ok();
    Verdict verdict = verify(folder.resolve("out.asice"));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    try (ZipFile zip = new ZipFile(folder.resolve("out.asice").toFile())) {
      assertThat(new String(zip.getInputStream(zip.getEntry("report.html")).readAllBytes(), UTF_8))
          .contains(verdict.entries().get(0).sha256().toString())
          .containsPattern("Beam B-12.*Structure.*Engineer");
    }
  }

  @Test
  void aDraftThatIsOlderThanItsAuthorsLastRevisionNeedsASecondLook() throws Exception {
    run(engineer, "submissions", submit(architect, OFFICE), "--sign").ok();
    Path old = write("old.ifc", OFFICE);
    Signer.builder(engineer.key())
        .collection("Structure", Selector.parse("IfcBeam"))
        .build()
        .sign(old, old);
    RemoteSubmission draft =
        RemoteSubmission.draft(
            RemoteProject.named(engineer.connection(), project.getName()), old, Progress.SILENT);
    run(engineer, "push", write("moved.ifc", MOVED)).ok();
    assertThat(
            engineer
                .api()
                .call("POST", draft.path() + "/submit", Map.of("comment", "", "undo", false))
                .get("submission")
                .toString())
        .contains("\"state\":\"draft\"", "You have checked in since");
  }
}
