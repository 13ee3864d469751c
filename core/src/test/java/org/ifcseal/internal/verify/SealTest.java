package org.ifcseal.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ifcseal.Finding.Code.REVISION_CHANGED;
import static org.ifcseal.Finding.Code.ROLE_UNSIGNED;
import static org.ifcseal.Finding.Code.SUPERSEDED;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.ObjectReport;
import org.ifcseal.Report;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.manifest.SealedHistory;
import org.ifcseal.internal.seal.Sealing;
import org.ifcseal.internal.step.Document;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a server's seal adds to a verdict, and what it cannot. */
class SealTest extends Fixture {
  private static final TestKey SERVER = TestKey.named("Server").issuedBy(ROOT);
  private static final String BEAM = SampleBuilding.globalId("Beam B-12");
  private static final String MOVED = SampleBuilding.withBeamMoved(OFFICE);
  private static final String WITHOUT_BEAM = edit(MOVED, BEAM, SampleBuilding.globalId("New"));

  @ParameterizedTest
  @CsvSource({
    "sealed-intact/uploaded.ifc, INTACT",
    "sealed-intact/pulled.ifc, INTACT",
  })
  void aStoredDownloadHasTheStatusOfItsUpload(String name, Status status) throws IOException {
    Path file = Needs.checkout().resolve("core/src/test/resources/golden/" + name);
    Verifier verifier =
        Verifier.builder()
            .trust(
                TrustAnchors.read(file.resolveSibling("ca.pem"), file.resolveSibling("server.pem")))
            .clock(Clock.fixed(Instant.parse("2027-01-01T00:00:00Z"), ZoneOffset.UTC))
            .build();
    assertThat(verifier.verify(file).status()).isEqualTo(status);
  }

  @Test
  void aSecondSealDoesNotRaiseWhatTheFirstLeftIntact() throws IOException {
    String approved = parts(sign(OFFICE, signer(ENGINEER).approval())).get(0);
    String once = seal(approved, "intact", SERVER, SealedHistory.NONE);

    assertThat(verify(once).status()).isEqualTo(Status.INTACT);
    assertThat(verify(seal(once, "valid", SERVER, SealedHistory.NONE)).status())
        .isEqualTo(Status.INTACT);
    assertThat(verify(sign(once, ARCHITECT)).status()).isEqualTo(Status.VALID);
  }

  @Test
  void earlierSignaturesMakeAnUnsignedUploadIntactAndNoMore() throws IOException {
    Verdict verdict = verify(seal(OFFICE, "unsigned", SERVER, SealedHistory.NONE, beams()));
    assertThat(verdict.status()).isEqualTo(Status.INTACT);
    assertThat(verdict.count(ObjectReport.State.INTACT)).isEqualTo(6);
  }

  @Test
  void earlierSignaturesDoNotClearAChangedUpload() throws IOException {
    Path stale = write(sign(MOVED, beamSigner(ARCHITECT).clock(ago())));
    String upload = sign(OFFICE, wallSigner().carry(stale));
    assertThat(verify(upload).status()).isEqualTo(Status.CHANGED);

    Verdict verdict = verify(seal(upload, "changed", SERVER, SealedHistory.NONE, beams()));
    assertThat(verdict.status()).isEqualTo(Status.CHANGED);
    assertThat(codes(verdict)).contains(REVISION_CHANGED);
  }

  @Test
  void onlyATrustedSealSupersedesAnObject() throws IOException {
    Verdict trusted = verify(supersedingTheBeam(WITHOUT_BEAM, SERVER));
    assertThat(trusted.status()).isEqualTo(Status.VALID);
    assertThat(codes(trusted)).contains(SUPERSEDED);
    assertThat(trusted.signatures().get(0).objectsMatch()).isFalse();
    assertThat(trusted.objects()).extracting(ObjectReport::globalId).doesNotContain(BEAM);

    Verdict untrusted = verify(supersedingTheBeam(WITHOUT_BEAM, STRANGER));
    assertThat(untrusted.status()).isEqualTo(Status.CHANGED);
    assertThat(untrusted.missingObjects()).extracting(ObjectReport::globalId).containsExactly(BEAM);
  }

  @Test
  void aSupersededObjectIsUnsignedEvenIfItIsAsItWasSigned() throws IOException {
    assertThat(beam(verify(supersedingTheBeam(OFFICE, SERVER))).state())
        .isEqualTo(ObjectReport.State.UNSIGNED);
  }

  @Test
  void theOtherObjectsOfASupersededSignatureStillRaiseTheAlarm() throws IOException {
    Verdict verdict =
        verify(edit(supersedingTheBeam(WITHOUT_BEAM, SERVER), "'Beam B-11'", "'Beam B-99'"));
    assertThat(changedNames(verdict)).containsExactly("Beam B-99");
    assertThat(verdict.missingObjects()).isEmpty();
  }

  @Test
  void whoeverCarriesADownloadOnCarriesTheSealsWordIfTheyAreTrusted() throws IOException {
    Path download = write(supersedingTheBeam(WITHOUT_BEAM, SERVER));
    Path next = write(WITHOUT_BEAM);

    assertThat(wallSigner().carry(download).build().sign(next, next).findings())
        .extracting(Finding::code)
        .containsExactly(Finding.Code.HANGS_ON_SELECTION);
    assertThat(verify(next).status()).isEqualTo(Status.VALID);
    assertThat(verify(sign(WITHOUT_BEAM, signer(STRANGER).carry(download))).status())
        .isEqualTo(Status.CHANGED);
  }

  @Test
  void aSealIsLeftBehindWhereTheSignaturesTellWhatItDoes() throws IOException {
    SignatureState earlier = first(sign(OFFICE, beamSigner(ENGINEER).clock(ago())));
    String upload = sign(MOVED, signer(ARCHITECT).collection("beam", Selector.parse(BEAM)));
    Path download = write(seal(upload, "valid", SERVER, superseding(earlier), earlier));

    Verdict next = verify(sign(MOVED, wallSigner().carry(download)));
    assertThat(next.status()).isEqualTo(Status.VALID);
    assertThat(next.signatures()).hasSize(3).allMatch(each -> each.seal() == null);
  }

  @Test
  void aSealRaisesTheAlarmUntilALaterSignerAnswersForTheObject() throws IOException {
    SealedHistory history =
        new SealedHistory(Map.of(), Map.of(), List.of(), Map.of(BEAM, "IfcBeam"));
    String changed = seal(sign(MOVED, ARCHITECT), "valid", SERVER, history);
    String missing = seal(sign(WITHOUT_BEAM, ARCHITECT), "valid", SERVER, history);

    assertThat(verify(changed).status()).isEqualTo(Status.CHANGED);
    assertThat(changedNames(verify(changed))).containsExactly("Beam B-12");
    assertThat(verify(missing).missingObjects())
        .extracting(ObjectReport::type)
        .containsExactly("IfcBeam");
    for (String download : List.of(changed, missing)) {
      assertThat(verify(sign(download, wallSigner())).status()).isEqualTo(Status.CHANGED);
      assertThat(verify(sign(download, STRANGER)).status()).isEqualTo(Status.CHANGED);
      assertThat(verify(sign(download, ENGINEER)).status()).isEqualTo(Status.VALID);
    }
  }

  @Test
  void anObjectThatItsRoleHasNotSignedIsUnsignedUntilSomeoneSignsAgain() throws IOException {
    SealedHistory history = new SealedHistory(Map.of(), Map.of(), List.of(BEAM), Map.of());
    String download = seal(sign(OFFICE, ARCHITECT), "valid", SERVER, history);

    assertThat(beam(verify(download)).state()).isEqualTo(ObjectReport.State.UNSIGNED);
    assertThat(beam(verify(download)).signedBy()).containsExactly(1);
    assertThat(codes(verify(download))).contains(ROLE_UNSIGNED);
    assertThat(beam(verify(sign(download, ENGINEER))).state()).isEqualTo(ObjectReport.State.INTACT);
  }

  @Test
  void aServerThatIsTrustedWithTimeProvesWhenItFirstHadAnEarlierSignature() throws IOException {
    Instant then = Instant.now().minus(Duration.ofHours(3));
    TestKey expired =
        TestKey.named("Retired")
            .valid(then.minusSeconds(600), then.plusSeconds(600))
            .issuedBy(ROOT);
    SignatureState earlier =
        first(sign(OFFICE, beamSigner(expired).clock(Clock.fixed(then, ZoneOffset.UTC))));
    SealedHistory history =
        new SealedHistory(Map.of(earlier.identity(), then), Map.of(), List.of(), Map.of());
    Path download = write(seal(sign(OFFICE, wallSigner()), "valid", SERVER, history, earlier));
    Report report =
        Verifier.builder()
            .trust(TrustAnchors.of(List.of(ROOT.certificate())))
            .trustServer(SERVER.certificate())
            .build()
            .verify(download);

    assertThat(verify(download).status()).isEqualTo(Status.UNTRUSTED);
    assertThat(report.status()).isEqualTo(Status.VALID);
    assertThat(report.signatures().get(0).existedAt())
        .contains(then.truncatedTo(ChronoUnit.SECONDS));
  }

  private String supersedingTheBeam(String model, TestKey server) throws IOException {
    SignatureState earlier = beams();
    return seal(sign(model, wallSigner()), "valid", server, superseding(earlier), earlier);
  }

  private static SealedHistory superseding(SignatureState earlier) {
    return new SealedHistory(
        Map.of(), Map.of(earlier.identity(), List.of(BEAM)), List.of(), Map.of());
  }

  private static Clock ago() {
    return Clock.offset(Clock.systemUTC(), Duration.ofMinutes(-1));
  }

  private static Signer.Builder beamSigner(TestKey key) throws IOException {
    return signer(key).collection("beams", Selector.parse("IfcBeam"));
  }

  private static Signer.Builder wallSigner() throws IOException {
    return signer(ARCHITECT).collection("walls", Selector.parse("IfcWall"));
  }

  private SignatureState beams() throws IOException {
    return first(sign(OFFICE, beamSigner(ENGINEER)));
  }

  private SignatureState first(String signed) throws IOException {
    Document document = ModelFile.read(write(signed), "earlier", Document.Depth.BLOCKS);
    return SignatureChecker.inThemselves(document, null).all().get(0);
  }

  private static ObjectResult beam(Verdict verdict) {
    return verdict.objects().stream()
        .filter(object -> object.globalId().equals(BEAM))
        .findFirst()
        .orElseThrow();
  }

  private String seal(
      String upload,
      String verdict,
      TestKey server,
      SealedHistory history,
      SignatureState... earlier)
      throws IOException {
    Path file = write(upload);
    Seal seal =
        new Seal(Seal.Content.ORIGINAL, List.of(new Seal.Revision("P", 1, 2, 3, verdict)), history);
    new Sealing(key(server), Instant.now(), seal, Map.of(), null, List.of(earlier))
        .seal(file, null);
    return read(file);
  }
}
