package org.ifcseal.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ifcseal.IfcSealException;
import org.ifcseal.client.Connection;
import org.ifcseal.client.RefusedException;
import org.ifcseal.client.RemoteProject;

/** Shows a signed check-in being accepted and a tampered one being refused. */
final class Demo {
  private static final String PROJECT = "Demo";
  private static final int ENGINEER = 1;

  private final DemoFiles files;
  private final Connection server;
  private final Consumer<String> say;

  Demo(DemoFiles files, Connection server, Consumer<String> say) {
    this.files = files;
    this.server = server;
    this.say = say;
  }

  /** Adds what the server lacks of the demo's project, users and first revision, then plays. */
  void run(Account administrator) throws IfcSealException {
    Connection admin = administrator.logIn(server);
    JsonArray found =
        admin.call("ServiceInterface.getProjectsByName", "name", PROJECT).getAsJsonArray();
    JsonObject project =
        (found.isEmpty()
                ? admin.call(
                    "ServiceInterface.addProject", "projectName", PROJECT, "schema", "ifc4")
                : found.get(0))
            .getAsJsonObject();
    if (!project.getAsJsonArray("revisions").isEmpty()) {
      say.accept("The demo's project and its revisions are as you left them.");
      return;
    }
    List<DemoFiles.Member> members = files.members();
    for (DemoFiles.Member member : members) {
      admin.call(
          "ServiceInterface.addUserToProject",
          "uoid",
          user(admin, member),
          "poid",
          project.get("oid"));
    }
    RemoteProject remote =
        RemoteProject.named(members.get(ENGINEER).account().logIn(server), PROJECT);
    say.accept("The structural engineer signs the sample office and checks it in.");
    say.accept(
        "  Accepted as revision "
            + remote.checkIn(files.file("signed.ifc"), "Signed design")
            + ".");
    say.accept("Someone moves a beam in the signed file and checks that in.");
    try {
      remote.checkIn(files.file("tampered.ifc"), "Moved beam");
    } catch (RefusedException e) {
      say.accept("  " + e.getMessage());
      return;
    }
    throw new IfcSealException("The server accepted the tampered model. Check its policy.");
  }

  private static JsonElement user(Connection admin, DemoFiles.Member member)
      throws IfcSealException {
    for (JsonElement user : admin.call("ServiceInterface.getAllUsers").getAsJsonArray()) {
      if (user.getAsJsonObject()
          .get("username")
          .getAsString()
          .equals(member.account().username())) {
        return user.getAsJsonObject().get("oid");
      }
    }
    return admin
        .call(
            "ServiceInterface.addUserWithPassword",
            "username",
            member.account().username(),
            "password",
            member.account().password(),
            "name",
            member.role(),
            "type",
            "USER",
            "selfRegistration",
            false,
            "resetUrl",
            "")
        .getAsJsonObject()
        .get("oid");
  }

  void suggest(Path command, URI address) {
    String ifcseal = quoted(command);
    say.accept("");
    say.accept("Try next, in another terminal:");
    say.accept("  cd " + quoted(files.file("")));
    say.accept(
        "  server=\"--server "
            + address
            + " --project "
            + PROJECT
            + " --user architect@ifcseal.example --login-file architect.password\"");
    say.accept("  " + ifcseal + " sign office.ifc -o mine.ifc --key architect.key");
    say.accept("  " + ifcseal + " push mine.ifc $server");
    say.accept("  " + ifcseal + " push tampered.ifc $server");
    say.accept("  " + ifcseal + " pull -o latest.ifc $server");
    say.accept("  " + ifcseal + " verify latest.ifc --trust ca.pem");
    say.accept("All logins are in " + files.file("demo.json") + ".");
  }

  private static String quoted(Path path) {
    String text = path.toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
