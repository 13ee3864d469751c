package org.ifcseal.plugin.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.Issuer;
import org.ifcseal.internal.keys.KeyFiles;

/**
 * The key with which the server seals downloads and signs its records. An administrator replaces it
 * by overwriting its file. The certificates of earlier keys are kept, so their records stay good.
 */
public final class ServerKey {
  private static final Duration LIFE = Duration.ofDays(20 * 365);

  private final Path keyFile;
  private final Path certificateFile;
  private final Path history;

  public ServerKey(Path folder) {
    keyFile = folder.resolve("server.key");
    certificateFile = folder.resolve("server.pem");
    history = folder.resolve("server-certificates");
  }

  public void createIfAbsent(Clock clock) throws IfcSealException {
    if (!Files.exists(keyFile, LinkOption.NOFOLLOW_LINKS)) {
      Issuer issuer = new Issuer(clock, new SecureRandom());
      SigningKey key =
          issuer.selfSignedSigner(
              issuer.newKey(Issuer.Algorithm.RSA), Issuer.name("BIMserver seal", null), LIFE);
      write(keyFile, key);
    }
  }

  static void write(Path file, SigningKey key) throws IfcSealException {
    AtomicFile.writeSecret(
        file,
        (Issuer.toPem(key.privateKey(), new char[0]) + Certificates.toPem(key.chain()))
            .getBytes(US_ASCII));
  }

  static SigningKey read(Path file) throws IfcSealException {
    return KeyFiles.read(
        file,
        null,
        () -> {
          throw new IfcSealException(file + " must be a PEM file with no password.");
        });
  }

  /** Seals with another key from now on. */
  public synchronized void replace(SigningKey key) throws IfcSealException {
    current();
    write(keyFile, key);
    current();
  }

  /** The key in use. Its certificate is on record before anything is signed with it. */
  public synchronized SigningKey current() throws IfcSealException {
    SigningKey key = read(keyFile);
    byte[] pem = Certificates.toPem(List.of(key.certificate())).getBytes(US_ASCII);
    if (!hasUsed(key.certificate())) {
      try {
        Files.createDirectories(history);
      } catch (IOException e) {
        throw FileErrors.writing(history, e);
      }
      AtomicFile.write(entry(key.certificate()), pem);
    }
    if (!Files.exists(certificateFile)
        || !Arrays.equals(pem, FileErrors.readSmall(certificateFile))) {
      AtomicFile.write(certificateFile, pem);
    }
    return key;
  }

  /** Whether a certificate is, or once was, this server's. */
  public boolean hasUsed(X509Certificate certificate) {
    return Files.exists(entry(certificate));
  }

  private Path entry(X509Certificate certificate) {
    return history.resolve(Certificates.fingerprint(certificate) + ".pem");
  }
}
