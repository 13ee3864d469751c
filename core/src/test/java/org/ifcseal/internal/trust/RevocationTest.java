package org.ifcseal.internal.trust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ifcseal.Finding.Code.CERTIFICATE_REVOKED;
import static org.ifcseal.Finding.Code.REVOCATION_ASSUMED;
import static org.ifcseal.Finding.Code.REVOCATION_UNKNOWN;
import static org.ifcseal.Finding.Code.SIGNER_UNTRUSTED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.ifcseal.Finding;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.keys.Issuer;
import org.ifcseal.internal.net.Fetcher;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.testing.OpenSslPki;
import org.junit.jupiter.api.Test;

class RevocationTest extends PkiFixture {
  private Verifier.Builder online() throws IOException {
    return verifier().fetchRevocation(Files.createTempDirectory(folder, "cache"));
  }

  private static Revocation.State state(Verdict verdict) {
    return verdict.signatures().get(0).revocation().state();
  }

  @Test
  void aListTellsGoodFromRevoked() throws IOException {
    Path file = signed();
    Path before = pki.crl();
    assertThat(state(check(verifier().crl(before), file, Status.VALID)))
        .isEqualTo(Revocation.State.GOOD);
    pki.revoke("Engineer", "-crl_reason keyCompromise");
    assertThat(
            check(verifier().crl(before).crl(pki.crl()), file, Status.INVALID, CERTIFICATE_REVOKED)
                .errors()
                .get(0)
                .message())
        .contains("key compromise");
    assertThat(state(check(verifier(), file, Status.VALID)))
        .isEqualTo(Revocation.State.NOT_CHECKED);
    assertThat(pki.requests()).isEmpty();
  }

  @Test
  void anOldOrForeignListCannotTell() throws IOException {
    pki.setDay(-50);
    Path old = pki.crl();
    check(verifier().crl(old), signed(), Status.UNTRUSTED, REVOCATION_UNKNOWN);
    assertThat(
            state(
                check(
                    verifier().crl(old).acceptUnknownRevocation(),
                    signed(),
                    Status.VALID,
                    REVOCATION_ASSUMED)))
        .isEqualTo(Revocation.State.UNKNOWN);
    try (OpenSslPki namesake = new OpenSslPki(folder, "Root", 0, 100)) {
      check(verifier().crl(namesake.crl()), signed(), Status.UNTRUSTED, REVOCATION_UNKNOWN);
    }
    assertThatThrownBy(() -> verifier().crl(pki.file("ca.pem"))).hasMessageContaining("is no CRL");
  }

  @Test
  void anOldListStillShowsARevocation() throws IOException {
    pki.setDay(-50);
    pki.revoke("Engineer", "");
    check(
        verifier().crl(pki.crl()).acceptUnknownRevocation(),
        signed(),
        Status.INVALID,
        CERTIFICATE_REVOKED);
  }

  @Test
  void ocspIsAskedFirstAndItsAnswerIsCached() throws IOException {
    Verifier.Builder verifier = online();
    check(verifier, signed(), Status.VALID);
    check(verifier, signed(), Status.VALID);
    assertThat(pki.requests()).containsExactly("ocsp");
    pki.revoke("Engineer", "");
    check(
        verifier.clock(Clock.offset(Clock.systemUTC(), Duration.ofHours(1))),
        signed(),
        Status.INVALID,
        CERTIFICATE_REVOKED);
  }

  @Test
  void theListIsFetchedWhenOcspIsDown() throws IOException {
    pki.fail("ocsp", right -> null);
    check(online(), signed(), Status.VALID);
    pki.revoke("Engineer", "");
    check(online(), signed(), Status.INVALID, CERTIFICATE_REVOKED);
  }

  @Test
  void onlyAnAppointedResponderIsBelieved() throws IOException {
    pki.fail("crl", right -> null);
    pki.issue("responder", "responding", 30);
    pki.respondAs("responder");
    check(online(), signed(), Status.VALID);
    pki.respondAs("Engineer");
    assertThat(
            check(online(), signed(), Status.UNTRUSTED, REVOCATION_UNKNOWN)
                .errors()
                .get(0)
                .message())
        .contains("not signed by a key that may sign it", "503");
  }

  @Test
  void aWrongAnswerIsNeverGood() throws IOException {
    Path file = signed();
    Map<String, OpenSslPki.Fault> faults =
        Map.of(
            "is no", right -> "<html>Sign in</html>".getBytes(US_ASCII),
            "sends more than", right -> new byte[33 << 20],
            "not signed by",
                right -> {
                  // Moves a date on by a decade, which keeps the structure whole.
                  String text = new String(right, ISO_8859_1);
                  return text.replaceFirst("(\\x17\\x0D|\\x18\\x0F20)\\d", "$14")
                      .getBytes(ISO_8859_1);
                });
    for (var fault : faults.entrySet()) {
      pki.fail("ocsp", fault.getValue());
      pki.fail("crl", fault.getValue());
      assertThat(
              check(online(), file, Status.UNTRUSTED, REVOCATION_UNKNOWN).errors().get(0).message())
          .contains(fault.getKey());
    }
  }

  @Test
  void aStaleAnswerOrOneAboutAnotherCertificateIsNotGood() throws IOException {
    pki.fail("crl", right -> null);
    AtomicReference<byte[]> first = new AtomicReference<>();
    pki.fail("ocsp", right -> first.updateAndGet(kept -> kept == null ? right : kept));
    check(online(), signed(), Status.VALID);
    check(online().clock(onDay(3)), signed(), Status.UNTRUSTED, REVOCATION_UNKNOWN);
    engineer = issue(pki, "Other", 30);
    check(online(), signed(), Status.UNTRUSTED, REVOCATION_UNKNOWN);
  }

  @Test
  void aServiceThatHangsOrIsGoneCannotTell() throws IOException {
    OpenSslPki.Fault hang =
        right -> {
          new CountDownLatch(1).await();
          return right;
        };
    pki.fail("ocsp", hang);
    pki.fail("crl", hang);
    TrustOptions options =
        new TrustOptions(
            List.of(),
            new OnlineRevocation(new Fetcher(Duration.ofMillis(300)), folder, Clock.systemUTC()),
            false,
            certificate -> false,
            Map.of());
    assertThat(
            new TrustCheck(TrustAnchors.read(pki.file("ca.pem")), Instant.now(), options)
                .signer(engineer.certificate(), Evidence.NONE, Instant.now())
                .objections()
                .get(0)
                .message())
        .contains("does not answer in time");
    pki.close();
    check(online(), signed(), Status.UNTRUSTED, REVOCATION_UNKNOWN);
  }

  @Test
  void nothingIsFetchedForACertificateThatChainsToNoAnchor() throws IOException {
    check(
        online().trust(TrustAnchors.of(ROOT.chain())),
        stamped(0),
        Status.UNTRUSTED,
        SIGNER_UNTRUSTED,
        Finding.Code.TIMESTAMP_UNTRUSTED);
    assertThat(pki.requests()).containsExactly("tsa");
  }

  @Test
  void anAuthorityInABundleCanStillBeRevokedByItsRoot() throws IOException {
    Path file = pki.issue("Branch", "root", 100);
    SigningKey branch = SigningKey.fromPem(file, file, new char[0]);
    Issuer issuer = new Issuer(Clock.systemUTC(), new SecureRandom());
    engineer =
        issuer.signer(
            branch,
            issuer.newKey(Issuer.Algorithm.EC),
            Issuer.name("Engineer", null),
            Duration.ofDays(2));
    Verifier.Builder verifier =
        Verifier.builder()
            .trust(TrustAnchors.read(pki.file("Branch.pem"), pki.file("ca.pem")))
            .acceptUnknownRevocation();
    check(verifier.crl(pki.crl()), signed(), Status.VALID, REVOCATION_ASSUMED);
    pki.revoke("Branch", "");
    check(verifier.crl(pki.crl()), signed(), Status.INVALID, CERTIFICATE_REVOKED);
  }

  @Test
  void aSignerWhoIsTrustedDirectlyCannotBeCheckedWithoutTheIssuer() throws IOException {
    pki.revoke("Engineer", "");
    check(
        Verifier.builder().trust(TrustAnchors.of(engineer.chain())).crl(pki.crl()),
        signed(),
        Status.UNTRUSTED,
        REVOCATION_UNKNOWN);
  }
}
