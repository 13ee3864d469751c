package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** One demo server for all the tests that need no restart. Each gets it with a sound policy. */
abstract class DemoServer {
  static RunningServer server;
  static User admin;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    if (server == null) {
      Path parent = Files.createTempDirectory(Needs.checkout().resolve("server/target"), "demo");
      server = new RunningServer(parent.resolve("home with spaces"), "--demo");
      Runtime.getRuntime().addShutdownHook(new Thread(server::kill));
      admin = server.admin();
    }
  }

  @AfterEach
  void requireSignaturesAgain() throws IOException {
    server.setPolicy("require-valid");
  }

  static Path demoFile(String name) {
    return server.home.resolve("demo").resolve(name);
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text, ISO_8859_1);
  }

  static SigningKey key(String role) throws IOException {
    return SigningKey.fromPem(demoFile(role + ".key"), demoFile(role + ".pem"), new char[0]);
  }

  /** A copy that the demo's architect has signed. */
  Path signed(Path file) throws IOException {
    Path signed = folder.resolve("signed-" + file.getFileName());
    Signer.builder(key("architect")).build().sign(file, signed);
    return signed;
  }

  Path download(String query, Long... revisions) throws Exception {
    return admin.download(
        User.SIGNED, query, Files.createTempFile(folder, "download", ".ifc"), revisions);
  }

  static Verdict verify(Path file) throws IOException {
    return VerifierAccess.verdict(
        Verifier.builder().trust(TrustAnchors.read(demoFile("ca.pem"))).build().verify(file));
  }

  /** The seal in the last block. */
  static Seal seal(Verdict verdict) {
    return verdict.signatures().get(verdict.signatures().size() - 1).seal();
  }
}
