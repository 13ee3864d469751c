package org.ifcseal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bimserver.interfaces.objects.SProject;
import org.bimserver.interfaces.objects.SUserType;
import org.ifcseal.client.PluginApi;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.IdsText;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.Packaged;
import org.ifcseal.testing.Run;
import org.junit.jupiter.api.Test;

/** The worked example: from a spreadsheet to an IDS to a refused and then an accepted check-in. */
class RequirementsIT extends DemoServer {
  @Test
  void aRolesIdsRefusesThenAcceptsAndCanMerelyWarn() throws Exception {
    Packaged.run(
            folder,
            "idf build --by-class --best -o rules",
            Needs.checkout().resolve("examples/handover"))
        .ok();
    SProject project = admin.project("IFC4");
    Member engineer = Member.create("Engineer", SUserType.USER, project).approved();
    PluginApi api = Member.administrator();
    String ids =
        api.send(
                "POST",
                "/ids",
                HttpRequest.BodyPublishers.ofFile(folder.resolve("rules/target.ids")))
            .get("sha256")
            .getAsString();
    Map<String, Object> role =
        new HashMap<>(
            Map.of(
                "name",
                "Structure",
                "selector",
                "IfcBeam, IfcColumn",
                "users",
                List.of(engineer.account().username()),
                "ids",
                ids,
                "onIdsFailure",
                "refuse"));
    Map<String, Object> rules =
        Map.of("format", 1, "policy", "require-roles", "roles", List.of(role));
    api.call("PUT", "/projects/" + project.getOid() + "/rules", rules);
    write("r90.ifc", SampleBuilding.text("IFC4"));
    write("r120.ifc", SampleBuilding.text("IFC4").replace("'R90'", "'R120'"));
    assertThat(Packaged.run(folder, "ids r90.ifc rules/target.ids --html r.html").exit())
        .isEqualTo(1);
    Packaged.run(folder, "ids r120.ifc rules/target.ids").ok();

    Run refused =
        engineer.ifcseal(
            folder, "push", "r90.ifc", "--key", "my.key", "--project", project.getName());
    assertThat(refused.err())
        .contains("Column C-11", "fails the IDS of the role Structure", "is \"R90\"");
    assertThat(refused.exit()).isEqualTo(1);
    assertThat(
            engineer
                .ifcseal(
                    folder,
                    "push",
                    "r120.ifc",
                    "--key",
                    "my.key",
                    "--require",
                    "rules/target.ids",
                    "--project",
                    project.getName())
                .ok()
                .err())
        .isEmpty();

    role.put("onIdsFailure", "warn");
    role.put("name", "Structure is met: no"); // a name never decides what is a warning
    api.call("PUT", "/projects/" + project.getOid() + "/rules", rules);
    assertThat(
            engineer
                .ifcseal(
                    folder, "push", "r90.ifc", "--key", "my.key", "--project", project.getName())
                .ok()
                .err())
        .contains("Warning", "6 of 12 objects passed");
    long roid = admin.service.getProjectByPoid(project.getOid()).getLastRevisionId();
    assertThat(api.get("/revisions/" + roid + "/objects?show=failing").get("total").getAsInt())
        .isEqualTo(6);

    Path stored = server.pluginFile("ids/" + ids + ".ids");
    Files.writeString(stored, IdsText.columnsRated("R90"));
    assertThat(
            engineer
                .ifcseal(
                    folder, "push", "r90.ifc", "--key", "my.key", "--project", project.getName())
                .err())
        .contains("was altered");
  }
}
