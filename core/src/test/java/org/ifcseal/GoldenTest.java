package org.ifcseal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files that users have stored must verify in every later version. None of them is ever made again.
 */
class GoldenTest {
  private static final Path FORMAT_1 =
      Needs.checkout().resolve("core/src/test/resources/golden/format-1");

  @ParameterizedTest
  @CsvSource({
    "sealed.ifc, VALID, 4, 71",
    "carried.ifc, VALID, 4, 70",
    "approval-only.ifc, INTACT, 1, 6",
    "signed.ifcxml, VALID, 1, 1"
  })
  void aFileOfFormat1StillVerifies(String name, Status status, int signatures, int intact)
      throws IOException {
    Report report =
        Verifier.builder()
            .trust(TrustAnchors.read(FORMAT_1.resolve("ca.pem")))
            .clock(Clock.fixed(Instant.parse("2027-01-01T00:00:00Z"), ZoneOffset.UTC))
            .build()
            .verify(FORMAT_1.resolve(name));
    assertThat(report.status()).isEqualTo(status);
    assertThat(report.signatures()).hasSize(signatures);
    assertThat(report.objects())
        .filteredOn(object -> object.state() == ObjectReport.State.INTACT)
        .hasSize(intact);
  }

  @ParameterizedTest
  @CsvSource({
    "schema/IFC2X3.txt, 351c027f142fe5cefaaa8c5fc8fb9f68722729130998d1cdba720676d5e0e15d",
    "schema/IFC4.txt, 606f8704f063deee8b229134bbd8d6bb7a958e85f6b612a0d1ce131bee806c3a",
    "schema/IFC4X3.txt, 7184d8cb83cdbcf4140b24d175e54f2c43554e68905b1ebc369d42ca05ae69fd",
    "digest/links.txt, 74dbfdbbf5e3c83ae58c48b024eb7dccf1adbd49c074ea00c8151c7d6fb50cd6"
  })
  void theTablesOfFormat1NeverChange(String name, String sha256) throws IOException {
    try (InputStream in = Signer.class.getResourceAsStream("internal/" + name)) {
      assertThat(Digest.hash(in.readAllBytes())).hasToString(sha256);
    }
  }

  @Test
  void aSealThatTellsAHistoryStillShowsWhoStandsBehindEachObject() throws IOException {
    Path folder = FORMAT_1.resolveSibling("sealed-history");
    Report report =
        Verifier.builder()
            .trust(TrustAnchors.read(folder.resolve("ca.pem")))
            .clock(Clock.fixed(Instant.parse("2027-01-01T00:00:00Z"), ZoneOffset.UTC))
            .build()
            .verify(folder.resolve("latest.ifc"));
    assertThat(report.status()).isEqualTo(Status.VALID);
    assertThat(report.objects())
        .hasSize(71)
        .allMatch(object -> object.state() == ObjectReport.State.INTACT);
    assertThat(report.signatures().get(1).findings())
        .extracting(Finding::code)
        .contains(Finding.Code.SUPERSEDED);
  }

  @ParameterizedTest
  @CsvSource({
    "beside-format-1.ifc, VALID, 3, 71",
    "attachment.ifczip, VALID, 1, 71",
    "new-ids.ifc, CHANGED, 1, 5"
  })
  void aFileOfFormat2StillVerifies(String name, Status status, int signatures, int intact)
      throws IOException {
    Path folder = FORMAT_1.resolveSibling("format-2");
    Report report =
        Verifier.builder()
            .trust(TrustAnchors.read(folder.resolve("ca.pem")))
            .clock(Clock.fixed(Instant.parse("2027-01-01T00:00:00Z"), ZoneOffset.UTC))
            .build()
            .verify(folder.resolve(name));
    assertThat(report.status()).isEqualTo(status);
    assertThat(report.signatures()).hasSize(signatures);
    assertThat(report.objects())
        .filteredOn(object -> object.state() == ObjectReport.State.INTACT)
        .hasSize(intact);
    assertThat(report.missingObjects()).isEmpty();
  }

  @Test
  void aRenewalOfFormat1StillProvesItsSignaturesUnrevoked() throws IOException {
    Report report =
        Verifier.builder()
            .trust(TrustAnchors.read(FORMAT_1.resolve("renewed-ca.pem")))
            .clock(Clock.fixed(Instant.parse("2040-01-01T00:00:00Z"), ZoneOffset.UTC))
            .build()
            .verify(FORMAT_1.resolve("renewed.ifc"));
    assertThat(report.status()).isEqualTo(Status.VALID);
    assertThat(report.toJson()).contains("\"revocation\": \"good\"").doesNotContain("not-checked");
  }

  @Test
  void theManualListsEveryFindingCode() throws IOException {
    assertThat(Files.readString(Needs.checkout().resolve("docs/verdicts.md")))
        .contains(Arrays.stream(Finding.Code.values()).map(code -> "| `" + code + "` |").toList());
  }
}
