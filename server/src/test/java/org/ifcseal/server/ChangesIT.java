package org.ifcseal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.bimserver.interfaces.objects.SProject;
import org.bimserver.interfaces.objects.SUserType;
import org.ifcseal.client.PluginApi;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Packaged;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Change records and the ledger on the real server. */
class ChangesIT extends DemoServer {
  private static final String OFFICE = SampleBuilding.text("IFC4");
  private static final String MOVED = SampleBuilding.withBeamMoved(OFFICE);

  private static List<String> rows(JsonElement rows) {
    return rows.getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(row -> row.has("change") ? row.getAsJsonObject("change") : row)
        .map(
            row ->
                row.getAsJsonObject("object").get("name").getAsString()
                    + " "
                    + row.getAsJsonObject("object").get("action").getAsString()
                    + " "
                    + row.get("signedBy"))
        .toList();
  }

  @Test
  void revisionsAreComparedAndTheLedgerRestoresEach() throws Exception {
    SProject project = admin.project("IFC4");
    String system = SampleBuilding.globalId("Supply air");
    String extra =
        OFFICE.replace(
            "ENDSEC;\nEND-ISO",
            "#9000=IFCGROUP('0000000000000000009000',$,'Spare',$,$);\nENDSEC;\nEND-ISO");
    List<String> models = List.of(extra, MOVED, MOVED.replace(system, "0000000000000000009001"));
    List<Long> roids = new ArrayList<>();
    for (String model : models) {
      roids.add(admin.checkIn(project, User.VERIFIED, signed(write(roids.size() + ".ifc", model))));
    }
    PluginApi api = Member.administrator();
    RunningServer.await(
        () -> Files.exists(server.pluginFile("changes/" + project.getOid() + "/3.entry")));

    assertThat(rows(api.get("/revisions/" + roids.get(1) + "/changes").get("objects")))
        .containsExactly(
            "Beam B-12 modified [\"Architect (revision 2)\"]",
            "Spare deleted [\"Architect (revision 2)\"]");
    assertThat(rows(api.get("/revisions/" + roids.get(2) + "/changes?since=1").get("objects")))
        .containsExactly(
            "Beam B-12 modified [\"Architect (revision 3)\"]",
            "Duct D-11 modified [\"Architect (revision 3)\"]",
            "Duct D-12 modified [\"Architect (revision 3)\"]",
            "Duct D-21 modified [\"Architect (revision 3)\"]",
            "Duct D-22 modified [\"Architect (revision 3)\"]",
            "Spare deleted [\"Architect (revision 2)\"]",
            "Supply air re-identified [\"Architect (revision 3)\"]");
    assertThat(
            api.get("/revisions/" + roids.get(0) + "/changes?since=3&kind=placement")
                .get("objects")
                .toString())
        .contains("[-500.0,0.0,0.0]")
        .doesNotContain("Spare");
    assertThat(
            rows(
                api.get(
                        "/projects/"
                            + project.getOid()
                            + "/history?globalId=0000000000000000009001")
                    .get("history")))
        .containsExactly(
            "Supply air re-identified [\"Architect (revision 3)\"]",
            "Supply air added [\"Architect (revision 1)\"]");

    api.download("/revisions/" + roids.get(1) + "/record", folder.resolve("2.json"));
    Packaged.run(folder, "apply 0.ifc 2.json -o applied.ifc").ok();
    Member member = Member.create("Coordinator", SUserType.READ_ONLY, project);
    member
        .ifcseal(folder, "ledger", "export", "--project", project.getName(), "-o", "ledger.zip")
        .ok();
    for (int i = 0; i < models.size(); i++) {
      Packaged.run(
              folder,
              "ledger restore ledger.zip -o restored.ifc --revision " + (i + 1) + " --server-cert",
              server.pluginFile("server.pem"))
          .ok();
      Packaged.run(folder, "diff restored.ifc " + i + ".ifc --exact").ok();
    }

    Files.writeString(server.pluginFile("changes/" + project.getOid() + "/2.contract"), "{}");
    assertThatThrownBy(
            () ->
                api.download(
                    "/projects/" + project.getOid() + "/ledger", folder.resolve("bad.zip")))
        .hasMessageContaining("Entry 2");
  }

  @Test
  void aRefusalSaysWhatChanged() throws Exception {
    SProject project = admin.project("IFC4");
    admin.checkIn(project, User.VERIFIED, demoFile("signed.ifc"));
    assertThat(admin.refusal(project, User.VERIFIED, demoFile("tampered.ifc")))
        .contains("Beam B-12", "moved by (500, 0, 0) mm");
    assertThat(server.printed())
        .contains(
            "has not signed that. Since the last verified revision: placement: moved by (-500, 0,"
                + " 0) mm");
  }

  @ParameterizedTest
  @CsvSource({"IFC4,Ifc4 (Streaming),--label=v2", "IFC2X3,Ifc2x3tc1 (Streaming),--partial"})
  void theStockImporterTakesChangesAsPropertySets(String schema, String importer, String option)
      throws Exception {
    server.setPolicy("record-only");
    write("old.ifc", SampleBuilding.text(schema));
    write(
        "new.ifc",
        SampleBuilding.withBeamMoved(SampleBuilding.text(schema))
            .replace("'R90'", "'R120'")
            .replace(".STANDARD.", ".SHEAR."));
    assertThat(
            Packaged.run(
                    folder,
                    "diff old.ifc new.ifc --change-model changes.ifc --property-sets " + option)
                .exit())
        .isEqualTo(1);
    long roid = admin.checkIn(admin.project(schema), importer, folder.resolve("changes.ifc"));
    admin.download(importer, User.EVERYTHING, folder.resolve("back.ifc"), roid);
    assertThat(Packaged.run(folder, "changes back.ifc").ok().out().lines())
        .hasSizeGreaterThan(8)
        .containsExactlyInAnyOrderElementsOf(
            Packaged.run(folder, "changes changes.ifc").ok().out().lines().toList());
    JsonObject unverified = Member.administrator().get("/revisions/" + roid + "/changes");
    assertThat(rows(unverified.get("objects")))
        .isNotEmpty()
        .allMatch(row -> row.endsWith("added []"));
  }
}
