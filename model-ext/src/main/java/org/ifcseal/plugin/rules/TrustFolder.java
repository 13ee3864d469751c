package org.ifcseal.plugin.rules;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.keys.Certificates;

/** The server's trust anchors: certificate files in one folder. */
public final class TrustFolder {
  private final Path folder;

  public TrustFolder(Path pluginFolder) {
    folder = pluginFolder.resolve("trust");
  }

  /** The anchors; none if the folder is empty. */
  public List<X509Certificate> read() throws IfcSealException {
    return files().isEmpty() ? List.of() : TrustAnchors.read(folder).certificates();
  }

  /** The anchors for some rules. Those that require signatures need at least one. */
  public List<X509Certificate> readFor(Rules rules) throws IfcSealException {
    return rules.requireSignatures() ? TrustAnchors.read(folder).certificates() : read();
  }

  public void add(X509Certificate anchor) throws IfcSealException {
    AtomicFile.write(
        folder.resolve(Certificates.fingerprint(anchor) + ".pem"),
        Certificates.toPem(List.of(anchor)).getBytes(US_ASCII));
  }

  /** Removes an anchor. Others that share its file get files of their own first. */
  public void remove(X509Certificate anchor) throws IOException {
    for (Path file : files()) {
      List<X509Certificate> found =
          Certificates.isNamedAsOne(file) ? Certificates.find(file) : List.of();
      if (found.contains(anchor)) {
        for (X509Certificate other : found) {
          if (!other.equals(anchor)) {
            add(other);
          }
        }
        Files.delete(file);
      }
    }
  }

  private List<Path> files() throws IfcSealException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
  }
}
