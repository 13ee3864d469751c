package org.ifcseal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.keys.Certificates;

/** The certificates that a verifier trusts: authorities, and single signers. */
public final class TrustAnchors {
  private final List<X509Certificate> certificates;

  private TrustAnchors(List<X509Certificate> certificates) {
    this.certificates = certificates;
  }

  public static TrustAnchors of(Collection<X509Certificate> certificates) {
    return new TrustAnchors(List.copyOf(new LinkedHashSet<>(certificates)));
  }

  /**
   * Reads PEM, DER and PKCS#7 files. Of a folder it reads the files that end in .pem, .crt, .cer,
   * .der, .p7b or .p7c, but not its sub-folders.
   *
   * @throws IfcSealException if a file is damaged, or a path gives no certificate
   */
  public static TrustAnchors read(Path... filesOrFolders) throws IfcSealException {
    List<X509Certificate> certificates = new ArrayList<>();
    for (Path path : filesOrFolders) {
      certificates.addAll(Files.isDirectory(path) ? readFolder(path) : Certificates.read(path));
    }
    return of(certificates);
  }

  private static List<X509Certificate> readFolder(Path folder) throws IfcSealException {
    List<X509Certificate> certificates = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        if (Certificates.isNamedAsOne(file)) {
          certificates.addAll(Certificates.find(file));
        }
      }
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
    if (certificates.isEmpty()) {
      throw new IfcSealException(
          "The folder "
              + folder
              + " holds no certificate in a .pem, .crt, .cer, .der, .p7b or .p7c file. Sub-folders"
              + " are not read.");
    }
    return certificates;
  }

  public List<X509Certificate> certificates() {
    return certificates;
  }
}
