package org.ifcseal.server;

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
import org.bimserver.interfaces.objects.SProject;
import org.bimserver.interfaces.objects.SUserType;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.client.PluginApi;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.client.RemoteSubmission;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.sample.SampleBuilding;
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
            run(architect, "countersign", "--revision", 1, "--meta", "purpose=A1: For construction")
                .err())
        .contains("You may not give that purpose");
    run(engineer, "countersign", "--revision", 1, "--purpose", "A1").ok();
    assertThat(approval().get("purpose").getAsString()).isEqualTo("A1: For construction");
    assertThat(approval().get("changed").getAsInt()).isZero();
    run(engineer, "push", write("moved.ifc", MOVED)).ok();
    assertThat(approval().get("changed").getAsInt()).isOne();
  }

  private JsonObject approval() throws IOException {
    JsonArray all = api.get(route("/approvals")).getAsJsonArray("approvals");
    assertThat(all).hasSize(1);
    return all.get(0).getAsJsonObject();
  }
}
