package org.ifcseal.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.Report;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.OpenSsl;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InteroperabilityTest extends Fixture {
  private static final TestKey VENDOR = TestKey.named("Vendor").rsa(2048).issuedBy(ROOT);

  @ParameterizedTest
  @CsvSource({
    "pass_valid_signature, VALID, 1",
    "pass_multiple_signatures, VALID, 2",
    "fail_invalid_signature, INVALID, 1",
    "fail_truncated_signature, INVALID, 1",
    "na_no_signature, UNSIGNED, 0"
  })
  void buildingSmartsFilesGetTheVerdictInTheirNames(String name, Status status, int signatures)
      throws IOException {
    Report report =
        Verifier.builder()
            .trust(TrustAnchors.read(Needs.sharedData("buildingsmart")))
            .clock(Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC))
            .build()
            .verify(Needs.sharedData("buildingsmart/" + name + ".ifc"));
    assertThat(report.status()).isEqualTo(status);
    assertThat(report.signatures()).hasSize(signatures);
  }

  @Test
  void blocksOfBothToolsHoldInOneFileForBoth() throws IOException {
    Path key = VENDOR.writeKey(folder.resolve("vendor.key"));
    Path roots = ROOT.writeCertificate(folder.resolve("root.pem"));
    Path file = write(OFFICE.replace("\n", "\r\n"));
    OpenSsl.sign(file, key, "");
    signer(ENGINEER).build().sign(file, file);
    OpenSsl.sign(file, key, "-md sha512");
    signer(VENDOR).fileOnly().build().sign(file, file);

    assertThat(verify(file).status()).isEqualTo(Status.VALID);
    assertThat(verify(file).signatures()).hasSize(4);
    assertThat(OpenSsl.verify(file, roots)).containsExactly(true, true, true, true);
    assertThat(OpenSsl.verify(write(SampleBuilding.withBeamMoved(read(file))), roots))
        .containsOnly(false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-noattr",
        "-keyid",
        "-md sha384",
        "-md sha512 -noattr",
        "-nodetach",
        "-stream",
        "-cades",
        "-nosmimecap"
      })
  void everyFormOfOpenSslsIsChecked(String options) throws IOException {
    for (TestKey key : List.of(VENDOR, ENGINEER)) {
      assertChecked(key, options);
    }
  }

  @Test
  void pssPaddingIsChecked() throws IOException {
    assertChecked(VENDOR, "-keyopt rsa_padding_mode:pss");
  }

  @Test
  void eachSignerOfOneBlockIsChecked() throws IOException {
    Path file = write(OFFICE);
    OpenSsl.sign(
        file,
        VENDOR.writeKey(folder.resolve("vendor.key")),
        "-signer " + STRANGER.writeKey(folder.resolve("other.key")));
    assertThat(verify(file).signatures())
        .extracting(SignatureResult::status)
        .containsExactlyInAnyOrder(Status.VALID, Status.UNTRUSTED);
  }

  private void assertChecked(TestKey key, String options) throws IOException {
    Path file = write(OFFICE);
    OpenSsl.sign(file, key.writeKey(folder.resolve("signer.key")), options);
    assertThat(verify(file).status()).isEqualTo(Status.VALID);
    assertThat(verify(SampleBuilding.withBeamMoved(read(file))).status()).isEqualTo(Status.INVALID);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sha1", "md5"})
  void aWeakDigestIsNeverValid(String digest) throws IOException {
    Path file = write(OFFICE);
    OpenSsl.sign(file, VENDOR.writeKey(folder.resolve("vendor.key")), "-md " + digest);
    assertThat(verify(file).status()).isEqualTo(Status.UNTRUSTED);
    assertThat(codes(verify(file))).contains(Finding.Code.WEAK_ALGORITHM);
  }

  @Test
  void aBlockWithoutItsCertificateNeedsItAsAnAnchor() throws IOException {
    Path file = write(OFFICE);
    OpenSsl.sign(file, VENDOR.writeKey(folder.resolve("vendor.key")), "-nocerts");
    assertThat(codes(verify(file))).containsExactly(Finding.Code.CERTIFICATE_MISSING);
    assertThat(verify(file, VENDOR.certificate()).status()).isEqualTo(Status.VALID);
  }

  @Test
  void aForeignBlockFromAnotherFileGainsNothingFromAnEarlierManifest() throws IOException {
    Path other = write(SampleBuilding.withBeamMoved(OFFICE));
    OpenSsl.sign(other, VENDOR.writeKey(folder.resolve("vendor.key")), "");
    String grafted = sign(OFFICE, ENGINEER) + parts(read(other)).get(1);
    assertThat(verify(grafted).status()).isEqualTo(Status.INVALID);
    assertThat(verify(edit(grafted, "DATA;", "DATA; ")).status()).isEqualTo(Status.INVALID);
  }
}
