package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bimserver.interfaces.objects.SProject;
import org.bimserver.interfaces.objects.SUserType;
import org.ifcseal.client.PluginApi;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.IdsText;
import org.ifcseal.testing.Run;
import org.junit.jupiter.api.Test;

/** Rules that an earlier release stored and misread refuse check-ins, and can be mended. */
class FaultyRulesIT extends DemoServer {
  private static Map<String, Object> rules(String selector, String ids) {
    return Map.of(
        "format",
        1,
        "policy",
        "record-only",
        "roles",
        List.of(
            Map.of(
                "name",
                "Walls",
                "selector",
                selector,
                "users",
                List.of(),
                "ids",
                ids,
                "onIdsFailure",
                "warn")));
  }

  @Test
  void aFaultySelectorOrIdsIsNamedByItsRoleUntilItIsReplaced() throws Exception {
    SProject project = admin.project("IFC4");
    Member member = Member.create("Engineer", SUserType.USER, project).approved();
    PluginApi api = Member.administrator();
    String path = "/projects/" + project.getOid();
    write("m.ifc", SampleBuilding.text("IFC4"));
    Object[] push = {
      "push",
      "m.ifc",
      "--key",
      "my.key",
      "--collection",
      "frame=IfcColumn",
      "--require",
      "ansi.ids",
      "--project",
      project.getName()
    };
    Path ansi = write("ansi.ids", IdsText.columnsRated("R90").replace("Handover", "\u00DCbergabe"));
    var added = api.send("POST", "/ids", HttpRequest.BodyPublishers.ofFile(ansi));
    assertThat(added.get("warnings").toString()).contains("a guess");
    byte[] stray = IdsText.columnsRated("\u00C3\u009F \u00A7").getBytes(ISO_8859_1);
    String strayIds = Digest.hash(stray).toString();
    Files.write(server.pluginFile("ids/" + strayIds + ".ids"), stray);
    Map<String, Object> faulty = rules("IfcWall, query:\"material.Name\"!=Concrete", strayIds);
    assertThatThrownBy(() -> api.call("PUT", path + "/rules", faulty))
        .hasMessageContaining("query: is not supported");

    Path stored = server.pluginFile("projects/" + project.getOid() + ".json");
    Files.writeString(stored, new Gson().toJson(faulty));
    try {
      Run refused = member.ifcseal(folder, push);
      assertThat(refused.err()).contains("role Walls", "character 10");
      assertThat(api.get(path).get("rules").toString()).contains("query:");
      api.call("PUT", path + "/rules", rules("IfcWall", strayIds));
      assertThat(member.ifcseal(folder, push).err())
          .contains("role Walls needs another IDS", "line 3");
      assertThat(admin.service.getProjectByPoid(project.getOid()).getRevisions()).isEmpty();

      api.call("PUT", path + "/rules", rules("IfcWall", added.get("sha256").getAsString()));
      assertThat(member.ifcseal(folder, push).ok().err()).contains("ansi.ids", "a guess");
    } finally {
      Files.delete(stored);
    }
  }
}
