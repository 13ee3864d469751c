package org.ifcseal.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.client.Connection;
import org.ifcseal.client.PluginApi;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.audit.AuditChain;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.TestKey;

/** Signed models that differ in a mark, and checks of what a server holds against them. */
record Team(Path folder, TestKey root, SigningKey key) {
  static Team in(Path folder) throws IOException {
    TestKey root = TestKey.root("Project CA");
    TestKey engineer = TestKey.named("Engineer").issuedBy(root);
    return new Team(folder, root, SigningKey.of(engineer.pair().getPrivate(), engineer.chain()));
  }

  void beTrustedBy(RunningServer server) throws IOException {
    root.writeCertificate(server.pluginFile("trust/root.pem"));
    server.setPolicy("require-valid");
  }

  static RemoteProject project(Connection connection, String name) throws IOException {
    connection.call("ServiceInterface.addProject", "projectName", name, "schema", "ifc4");
    return RemoteProject.named(connection, name);
  }

  Path unsigned(String mark) throws IOException {
    return Files.writeString(
        folder.resolve(mark + ".ifc"),
        SampleBuilding.text("IFC4").replace("'Roof'", "'" + mark + "'"));
  }

  Path signed(String mark) throws IOException {
    Path file = unsigned(mark);
    Signer.builder(key).build().sign(file, file);
    return file;
  }

  /** Checks a new signed model in, with its mark as the comment. */
  int checkIn(RemoteProject project, String mark) throws IOException {
    return project.checkIn(signed(mark), mark, Progress.SILENT);
  }

  /** A revision must be valid, and come back as the very file of its comment, sealed for it. */
  void assertWhole(RunningServer server, RemoteProject project, int number) throws IOException {
    long roid = project.roid(number);
    JsonObject revision = project.api().get("/revisions/" + roid).getAsJsonObject("revision");
    assertThat(revision.get("status").getAsString()).isEqualTo("valid");
    Path download = folder.resolve(roid + ".download");
    project.download(number, download);
    assertThat(Files.readString(download))
        .startsWith(
            Files.readString(folder.resolve(revision.get("comment").getAsString() + ".ifc")));
    Verdict verdict =
        VerifierAccess.verdict(
            Verifier.builder()
                .trust(
                    TrustAnchors.read(server.pluginFile("trust"), server.pluginFile("server.pem")))
                .build()
                .verify(download));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(DemoServer.seal(verdict).revisions())
        .extracting(Seal.Revision::id)
        .containsExactly(roid);
  }

  static int revisions(RemoteProject project) throws IOException {
    return project.api().get(project.path() + "/revisions").get("total").getAsInt();
  }

  /** The check-ins in the audit trail, as "project number". The trail must check out. */
  List<String> auditedCheckIns(Connection connection) throws IOException {
    Path file = Files.createTempFile(folder, "audit", ".jsonl");
    new PluginApi(connection).download("/audit", file);
    List<String> lines = Files.readAllLines(file);
    List<String> checkIns = new ArrayList<>();
    AuditChain chain = AuditChain.EMPTY;
    for (String line : lines.subList(0, lines.size() - 1)) {
      chain = chain.follow(line);
      JsonObject entry = JsonParser.parseString(line).getAsJsonObject();
      if (entry.get("event").getAsString().equals("check-in")) {
        checkIns.add(
            entry.get("project").getAsString()
                + " "
                + entry.getAsJsonObject("details").get("revision"));
      }
    }
    chain.close(lines.get(lines.size() - 1));
    return checkIns;
  }
}
