package org.ifcseal.internal.trust;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ifcseal.Finding.Code.*;
import static org.ifcseal.Finding.Code.CERTIFICATE_EXPIRED;
import static org.ifcseal.Finding.Code.SIGNER_UNTRUSTED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.cms.CmsWriter;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.testing.OpenSsl;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;

class TrustTest extends Fixture {
  private final Instant now = Instant.now();

  /** Signs without the checks that a signer makes on its own certificate. */
  private Path signedRegardless(TestKey key) throws IOException {
    Digest content = Digest.hash(OFFICE.replace("\n", "").getBytes(US_ASCII));
    return write(
        OFFICE
            + block(
                CmsWriter.sign(
                    key(key),
                    CmsOptions.PLAIN,
                    algorithm -> content.bytes(),
                    now.minusSeconds(7200),
                    null,
                    List.of())));
  }

  private void assertUntrusted(TestKey key, X509Certificate anchor, Finding.Code code)
      throws IOException {
    Verdict verdict = verify(signedRegardless(key), anchor);
    assertThat(verdict.status()).isEqualTo(Status.UNTRUSTED);
    assertThat(codes(verdict)).contains(code);
  }

  @Test
  void aPathMayLeadThroughAnIntermediate() throws IOException {
    TestKey office = TestKey.named("Office CA").authority().issuedBy(ROOT);
    assertThat(verify(sign(OFFICE, TestKey.named("Drafter").issuedBy(office))).status())
        .isEqualTo(Status.VALID);
  }

  @Test
  void nobodyIsTrustedByDefault() throws IOException {
    assertThat(Verifier.builder().build().verify(signedRegardless(ENGINEER)).status())
        .isEqualTo(Status.UNTRUSTED);
  }

  @Test
  void aRootWithTheSameNameIsAnotherRoot() throws IOException {
    assertUntrusted(
        TestKey.named("Impostor").issuedBy(TestKey.root("Project CA")),
        ROOT.certificate(),
        SIGNER_UNTRUSTED);
  }

  @Test
  void aSignerIsNoAuthorityEvenWhenTrustedDirectly() throws IOException {
    TestKey friend = TestKey.named("Friend").issuedBy(ENGINEER);
    assertThat(verify(signedRegardless(ENGINEER), ENGINEER.certificate()).status())
        .isEqualTo(Status.VALID);
    assertUntrusted(friend, ROOT.certificate(), SIGNER_UNTRUSTED);
    assertUntrusted(friend, ENGINEER.certificate(), SIGNER_UNTRUSTED);
  }

  @Test
  void theSignersOwnClockDoesNotSaveAnExpiredCertificate() throws IOException {
    TestKey expired =
        TestKey.named("Retired")
            .valid(now.minusSeconds(9000), now.minusSeconds(3600))
            .issuedBy(ROOT);
    assertUntrusted(expired, ROOT.certificate(), CERTIFICATE_EXPIRED);
    Verifier then =
        Verifier.builder()
            .trust(TrustAnchors.of(List.of(ROOT.certificate())))
            .clock(Clock.fixed(now.minusSeconds(5000), ZoneOffset.UTC))
            .build();
    assertThat(then.verify(signedRegardless(expired)).status()).isEqualTo(Status.VALID);
  }

  @Test
  void anExpiredAuthorityVouchesForNobody() throws IOException {
    TestKey.Builder old =
        TestKey.named("Old CA").authority().valid(now.minusSeconds(9000), now.minusSeconds(60));
    TestKey root = old.selfSigned();
    assertUntrusted(
        TestKey.named("Drafter").issuedBy(root), root.certificate(), CERTIFICATE_EXPIRED);
    assertUntrusted(
        TestKey.named("Drafter").issuedBy(old.issuedBy(ROOT)),
        ROOT.certificate(),
        CERTIFICATE_EXPIRED);
  }

  @Test
  void aCertificateForAnotherUseDoesNotCount() throws IOException {
    assertUntrusted(
        TestKey.named("Web").purpose(KeyPurposeId.id_kp_serverAuth).issuedBy(ROOT),
        ROOT.certificate(),
        CERTIFICATE_USAGE);
    assertUntrusted(
        TestKey.named("Secrets").usage(KeyUsage.keyAgreement).issuedBy(ROOT),
        ROOT.certificate(),
        CERTIFICATE_USAGE);
  }

  @Test
  void weakKeysAndCertificatesDoNotCount() throws IOException {
    assertUntrusted(
        TestKey.named("Short").rsa(1024).issuedBy(ROOT), ROOT.certificate(), WEAK_ALGORITHM);
    assertUntrusted(
        TestKey.named("Old").digest("SHA1").issuedBy(ROOT), ROOT.certificate(), WEAK_ALGORITHM);
  }

  @Test
  void aWeakDigestInsidePssDoesNotCount() throws IOException {
    TestKey authority = TestKey.named("RSA CA").rsa(2048).authority().selfSigned();
    authority.writeKey(folder.resolve("ca.key"));
    ENGINEER.writeKey(folder.resolve("engineer.key"));
    OpenSsl.run(folder, "req -new -key engineer.key -subj /CN=Engineer -out request");
    for (String digest : List.of("sha256", "sha1")) {
      OpenSsl.run(
          folder,
          "x509 -req -in request -CA ca.key -out engineer.pem -sigopt rsa_padding_mode:pss -"
              + digest);
      Path file =
          signedRegardless(
              new TestKey(ENGINEER.pair(), Certificates.read(folder.resolve("engineer.pem"))));
      assertThat(verify(file, authority.certificate()).status())
          .isEqualTo(digest.equals("sha1") ? Status.UNTRUSTED : Status.VALID);
    }
  }

  @Test
  void anchorsAreReadHoweverTheyWereSaved() throws Exception {
    String pem = read(ROOT.writeCertificate(folder.resolve("root.pem")));
    for (byte[] bytes :
        List.of(
            ROOT.certificate().getEncoded(),
            ("\uFEFF" + pem.replace("\n", "\r\n")).getBytes(UTF_8),
            ("\uFEFF" + pem).getBytes(UTF_16LE),
            ("subject=CN=Project CA\n" + pem.indent(4)).getBytes(UTF_8))) {
      assertThat(TrustAnchors.read(Files.write(folder.resolve("root.crt"), bytes)).certificates())
          .containsExactly(ROOT.certificate());
    }
    Files.writeString(folder.resolve("README.md"), "Not a certificate");
    assertThat(TrustAnchors.read(folder).certificates()).containsExactly(ROOT.certificate());
  }

  @Test
  void aDamagedOrEmptySourceOfAnchorsIsAnError() throws IOException {
    assertThatThrownBy(() -> TrustAnchors.read(folder))
        .hasMessageContaining("holds no certificate");
    String pem = read(ROOT.writeCertificate(folder.resolve("root.pem")));
    Files.writeString(folder.resolve("second.pem"), pem.substring(0, 200));
    assertThatThrownBy(() -> TrustAnchors.read(folder))
        .hasMessageContaining("second.pem is cut short");
  }
}
