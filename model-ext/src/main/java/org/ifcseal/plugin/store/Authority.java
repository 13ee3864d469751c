package org.ifcseal.plugin.store;

import static java.util.stream.Collectors.toMap;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.keys.CertificateRequest;
import org.ifcseal.internal.keys.Holder;
import org.ifcseal.internal.keys.Issuer;
import org.ifcseal.plugin.rules.Enrolment;
import org.ifcseal.plugin.rules.Enrolments;
import org.jspecify.annotations.Nullable;

/** The certificate authority that a server can keep for a practice that has none. */
public final class Authority {
  private static final int FORMAT = 1;
  private static final Duration OWN_LIFE = Duration.ofDays(20 * 365);
  private static final Duration SIGNER_LIFE = Duration.ofDays(5 * 365);
  private static final Duration CRL_LIFE = Duration.ofDays(30);
  private static final Duration CRL_RENEWAL = Duration.ofDays(1);

  private final Path keyFile;
  private final Path settingsFile;
  private final Path crlFile;
  private final Clock clock;

  /** What the CRL on the disk lists, and when it was made; null until this run has made one. */
  private @Nullable Map<X509Certificate, Instant> listed;

  private Instant listedAt = Instant.EPOCH;

  private record Settings(int format, String crl) {}

  Authority(Path folder, Clock clock) {
    keyFile = folder.resolve("authority.key");
    settingsFile = folder.resolve("authority.json");
    crlFile = folder.resolve("authority.crl");
    this.clock = clock;
  }

  public boolean exists() {
    return Files.exists(keyFile);
  }

  /**
   * Makes the authority's key.
   *
   * @param crlAddress where verifiers can fetch its CRL
   */
  public void create(Holder name, String crlAddress) throws IfcSealException {
    Issuer issuer = new Issuer(clock, new SecureRandom());
    SigningKey key = issuer.authority(issuer.newKey(Issuer.Algorithm.RSA), name.toName(), OWN_LIFE);
    JsonFiles.write(settingsFile, new Settings(FORMAT, crlAddress));
    ServerKey.write(keyFile, key);
  }

  private SigningKey key() throws IfcSealException {
    return ServerKey.read(keyFile);
  }

  public X509Certificate certificate() throws IfcSealException {
    return key().certificate();
  }

  private Issuer issuer() throws IfcSealException {
    return new Issuer(
        clock, new SecureRandom(), JsonFiles.read(settingsFile, Settings.class, FORMAT).crl());
  }

  /** A certificate that states the request's holder, and nothing else that the request asks for. */
  public X509Certificate issue(CertificateRequest request) throws IfcSealException {
    return issuer()
        .answer(
            key(),
            new CertificateRequest(Holder.of(request.name()).toName(), request.key()),
            SIGNER_LIFE)
        .get(0);
  }

  /** A new key for the server's seal. */
  public SigningKey newSealKey() throws IfcSealException {
    Issuer issuer = issuer();
    return issuer.signer(
        key(),
        issuer.newKey(Issuer.Algorithm.RSA),
        Issuer.name("BIMserver seal", Holder.of(certificate()).organisation()),
        OWN_LIFE);
  }

  /** The file of a fresh CRL, which lists this authority's withdrawn certificates. */
  public synchronized Path crl(Enrolments enrolments) throws IfcSealException {
    SigningKey key = key();
    Map<X509Certificate, Instant> revoked =
        enrolments.all().stream()
            .filter(
                each ->
                    each.state() == Enrolment.State.WITHDRAWN
                        && each.certificate()
                            .getIssuerX500Principal()
                            .equals(key.certificate().getSubjectX500Principal()))
            .collect(toMap(Enrolment::certificate, Enrolment::since));
    if (!revoked.equals(listed)
        || listedAt.plus(CRL_RENEWAL).isBefore(clock.instant())
        || !Files.exists(crlFile)) {
      AtomicFile.write(crlFile, issuer().crl(key, revoked, CRL_LIFE));
      listed = revoked;
      listedAt = clock.instant();
    }
    return crlFile;
  }
}
