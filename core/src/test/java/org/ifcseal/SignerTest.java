package org.ifcseal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignerTest extends Fixture {

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", ""})
  void onlyAppends(String lineBreak) throws IOException {
    String model = OFFICE.replace("\n", lineBreak);
    String signed = sign(model, ENGINEER);

    assertThat(signed).startsWith(model);
    assertThat(signed.substring(model.length()).strip().lines())
        .startsWith("/*SIGNATURE;")
        .endsWith("ENDSEC;*/")
        .allMatch(line -> line.length() <= 64);
    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
  }

  @Test
  void coversEveryObjectAndChainsToEarlierBlocks() throws IOException {
    Path file = write(sign(OFFICE, ENGINEER));
    Signer.Result result =
        signer(ARCHITECT).metadata("role", "Architektin \u00E9").build().sign(file, file);

    assertThat(result.sequence()).isEqualTo(2);
    assertThat(result.objects()).isEqualTo(71);
    Verdict verdict = verify(file);
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.objects())
        .hasSize(71)
        .allMatch(object -> object.signedBy().equals(List.of(1, 2)));
    assertThat(verdict.signatures().get(1).metadata())
        .isEqualTo(Map.of("role", "Architektin \u00E9"));
  }

  @Test
  void aFileOnlySignatureAnswersForNoObject() throws IOException {
    Verdict verdict = verify(sign(OFFICE, signer(ENGINEER).fileOnly()));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.count(ObjectReport.State.UNSIGNED)).isEqualTo(71);
  }

  @Test
  void stepThatIsNotIfcIsSignedAtFileLevel() throws IOException {
    String signed = sign(file("AUTOMOTIVE_DESIGN", "#1=(A()B(1));"), ENGINEER);
    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
    assertThat(verify(edit(signed, "B(1)", "B(2)")).status()).isEqualTo(Status.INVALID);
  }

  @Test
  void refusesACertificateThatCannotSignNow() {
    Instant now = Instant.now();
    Map<TestKey.Builder, String> unfit =
        Map.of(
            TestKey.named("Old").valid(now.minusSeconds(9000), now.minusSeconds(60)), "expired on",
            TestKey.named("Early").valid(now.plusSeconds(900), now.plusSeconds(9000)),
                "not valid before",
            TestKey.named("Authority").authority(), "not for signing",
            TestKey.named("Short").rsa(1024), "weak key");
    unfit.forEach(
        (builder, reason) ->
            assertThatThrownBy(() -> sign(OFFICE, builder.issuedBy(ROOT)))
                .hasMessageContaining(reason));
  }

  @Test
  void refusesAKeyThatIsNotTheCertificates() {
    assertThatThrownBy(() -> SigningKey.of(ARCHITECT.pair().getPrivate(), ENGINEER.chain()))
        .hasMessageContaining("does not match");
  }

  @Test
  void refusesToCoSignWhatNoLongerHoldsAndLeavesTheFileAlone() throws IOException {
    String signed = sign(OFFICE, ENGINEER);
    for (String text :
        List.of(
            SampleBuilding.withBeamMoved(signed), edit(signed, "DATA;", "DATA; "), signed + "x")) {
      Path file = write(text);
      assertThatThrownBy(() -> signer(ARCHITECT).build().sign(file, file))
          .hasMessageContaining("Structural engineer no longer holds");
      assertThat(read(file)).isEqualTo(text);
    }
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void aFailureKeepsAnExistingOutput() throws IOException {
    Path output = write("earlier");
    assertThatThrownBy(
            () -> signer(ENGINEER).build().sign(write(edit(OFFICE, "#7=", "#7")), output))
        .hasMessageContaining("line 14: in record #7, expected '='");
    assertThatThrownBy(() -> signer(ENGINEER).build().sign(folder.resolve("absent.ifc"), output))
        .hasMessageContaining("absent.ifc: no such file");
    assertThatThrownBy(() -> signer(ENGINEER).build().sign(folder, output))
        .hasMessageStartingWith("Cannot read");
    assertThat(output).hasContent("earlier");
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void signingInPlaceKeepsPermissionsAndLinks() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Set<PosixFilePermission> permissions = PosixFilePermissions.fromString("rw-rw----");
    Path file = Files.setPosixFilePermissions(write(OFFICE), permissions);
    Path link = Files.createSymbolicLink(folder.resolve("link.ifc"), file);
    signer(ENGINEER).build().sign(link, link);

    assertThat(link).isSymbolicLink();
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(permissions);
    assertThat(verify(file).status()).isEqualTo(Status.VALID);
  }

  @Test
  void severalSignersReadTheModelOnce() throws IOException {
    Path file = write(OFFICE);
    List<String> steps = new ArrayList<>();
    List<Signer.Result> results =
        Signer.signInTurn(
            List.of(
                signer(ARCHITECT).fileOnly().progress(steps::add).build(),
                signer(ENGINEER).collection("beams", Selector.parse("IfcBeam")).build(),
                signer(ARCHITECT).vouch(2).build()),
            file,
            file);
    assertThat(results).extracting(Signer.Result::objects).containsExactly(0, 6, 71);
    assertThat(steps).containsOnlyOnce("Hashing 71 objects");
    assertThat(verify(file).status()).isEqualTo(Status.VALID);
    assertThat(verify(file).signatures().get(2).vouchesFor()).containsExactly(2);
    String before = read(file);
    assertThatThrownBy(
            () ->
                Signer.signInTurn(
                    List.of(signer(ENGINEER).build(), signer(ARCHITECT).approval().build()),
                    file,
                    file))
        .hasMessageContaining("Only the first signer");
    assertThat(read(file)).isEqualTo(before);
  }

  @Test
  void optionsThatExcludeOneAnotherAreRejectedBeforeAnyFileIsRead() throws IOException {
    for (Signer.Builder builder :
        List.of(
            signer(ENGINEER).fileOnly().approval(),
            signer(ENGINEER).fileOnly().collection("beams", Selector.parse("IfcBeam")),
            signer(ENGINEER).leave(1),
            signer(ENGINEER).metadata("ids-sha256", "x"))) {
      assertThatThrownBy(builder::build).isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aReportTellsWhenAndWhatWasSigned() throws IOException {
    Instant then = Instant.now().minusSeconds(60).truncatedTo(ChronoUnit.SECONDS);
    Path file =
        write(
            sign(
                OFFICE,
                signer(ENGINEER)
                    .clock(Clock.fixed(then, ZoneOffset.UTC))
                    .metadata("role", "Structure")
                    .collection("beams", Selector.parse("IfcBeam"))));
    SignatureReport signature = Verifier.builder().build().verify(file).signatures().get(0);
    assertThat(signature.signedAt()).contains(then);
    assertThat(signature.existedAt()).isEmpty();
    assertThat(signature.metadata()).isEqualTo(Map.of("role", "Structure"));
    SignatureReport.SignedCollection beams = signature.collections().get(0);
    assertThat(beams.name()).isEqualTo("beams");
    assertThat(beams.selector()).isEqualTo("IfcBeam");
    assertThat(beams.globalIds()).hasSize(6).contains(SampleBuilding.globalId("Beam B-12"));
  }
}
