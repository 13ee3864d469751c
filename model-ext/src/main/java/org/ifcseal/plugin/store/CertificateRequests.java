package org.ifcseal.plugin.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.keys.CertificateRequest;

/** The requests that wait for the server's authority, one for each user. */
public final class CertificateRequests {
  private static final int FORMAT = 1;

  private final Path folder;

  /**
   * One request.
   *
   * @param request PKCS#10, in base64
   */
  public record Waiting(int format, String user, String since, String request) {
    public CertificateRequest decoded() throws IfcSealException {
      return CertificateRequest.read(Path.of("The request"), Base64.getDecoder().decode(request));
    }
  }

  CertificateRequests(Path pluginFolder) throws IOException {
    folder = Files.createDirectories(pluginFolder.resolve("requests"));
  }

  /** Oldest first. */
  public List<Waiting> all() throws IOException {
    List<Waiting> all = new ArrayList<>(JsonFiles.readAll(folder, Waiting.class, FORMAT));
    all.sort(Comparator.comparing(Waiting::since));
    return all;
  }

  /** Takes the place of the user's earlier request. */
  public void put(String user, byte[] request, Instant now) throws IfcSealException {
    JsonFiles.write(
        file(user),
        new Waiting(FORMAT, user, now.toString(), Base64.getEncoder().encodeToString(request)));
  }

  public void remove(Waiting request) throws IOException {
    Files.deleteIfExists(file(request.user()));
  }

  private Path file(String user) {
    return folder.resolve(Digest.hash(user.getBytes(UTF_8)) + ".json");
  }
}
