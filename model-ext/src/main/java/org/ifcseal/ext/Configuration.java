package org.ifcseal.ext;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.TrustAnchors;
import org.ifcseal.io.AtomicFile;
import org.ifcseal.io.FileErrors;

/**
 * The policy and the trust anchors. They are files in the server's home and not plugin settings,
 * which BIMserver lets any user change. They are read for every check-in, so edits need no restart.
 */
public record Configuration(Policy policy, List<X509Certificate> anchors) {
  private static final String POLICY = "policy.json";
  private static final String TRUST = "trust";

  /**
   * Reads the configuration in the plugin's folder.
   *
   * @throws IfcSealException if any part is missing or damaged; nothing has a default
   */
  public static Configuration read(Path folder) throws IfcSealException {
    Policy policy = Policy.read(folder.resolve(POLICY));
    Path trust = folder.resolve(TRUST);
    boolean none = policy == Policy.RECORD_ONLY && isEmpty(trust);
    return new Configuration(policy, none ? List.of() : TrustAnchors.read(trust).certificates());
  }

  private static boolean isEmpty(Path folder) throws IfcSealException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.findAny().isEmpty();
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
  }

  /** Makes the plugin's folder, unless it exists. A folder that lost its policy stays damaged. */
  public static void createIfAbsent(Path folder) throws IOException {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    // A temporary folder is its owner's alone, and the move shows it complete or not at all.
    Path draft = Files.createTempDirectory(folder.toAbsolutePath().getParent(), ".ifcseal");
    Files.createDirectory(draft.resolve(TRUST));
    AtomicFile.write(draft.resolve(POLICY), Policy.RECORD_ONLY.toFile());
    Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
  }
}
