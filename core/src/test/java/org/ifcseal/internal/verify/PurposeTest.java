package org.ifcseal.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ifcseal.ObjectReport;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A signature that states a purpose approves its objects, and answers for none. */
class PurposeTest {
  private static final TestKey ROOT = TestKey.root("Project CA");
  private static final TestKey ENGINEER = TestKey.named("Engineer").issuedBy(ROOT);
  private static final String OFFICE = SampleBuilding.text("IFC4");

  @TempDir Path folder;

  private static Signer.Builder signer() throws IOException {
    return Signer.builder(SigningKey.of(ENGINEER.pair().getPrivate(), ENGINEER.chain()));
  }

  private static Signer.Builder signer(String selector) throws IOException {
    return signer().collection(selector, Selector.parse(selector));
  }

  private static Signer.Builder approver() throws IOException {
    return signer().metadata(Manifest.PURPOSE, "S1: Suitable for coordination");
  }

  private Path signed(String text, Signer.Builder... signers) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "model", ".ifc"), text);
    for (Signer.Builder each : signers) {
      each.build().sign(file, file);
    }
    return file;
  }

  private static Verdict verify(Path file) throws IOException {
    return VerifierAccess.verdict(
        Verifier.builder().trust(TrustAnchors.of(ROOT.chain())).build().verify(file));
  }

  @Test
  void aloneItLeavesAFileUnsigned() throws IOException {
    assertThat(verify(signed(OFFICE, approver())).status()).isEqualTo(Status.UNSIGNED);
  }

  @Test
  void itSignsNoObjectAndVouchesForNobody() throws IOException {
    Verdict verdict = verify(signed(OFFICE, signer("IfcBeam"), approver().vouch(1)));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.count(ObjectReport.State.INTACT)).isEqualTo(6);
    assertThat(verdict.signatures().get(1).vouchesFor()).isEmpty();
  }

  @Test
  void itTakesNothingOverAlsoWhenItsFileIsCarried() throws IOException {
    String moved = SampleBuilding.withBeamMoved(OFFICE);
    Path approved = signed(moved, approver().carry(signed(OFFICE, signer("IfcBeam"))));
    assertThat(verify(approved).status()).isEqualTo(Status.CHANGED);
    assertThat(verify(signed(moved, signer("IfcColumn").carry(approved))).changedObjects())
        .extracting(ObjectResult::name)
        .containsExactly("Beam B-12");
  }

  @Test
  void aLaterChangeToWhatWasOnlyApprovedRaisesNoAlarm() throws IOException {
    Path approved = signed(OFFICE, signer("IfcBeam"), approver());
    Verdict verdict =
        verify(
            signed(
                OFFICE.replace("'Duct D-11'", "'Duct D-99'"), signer("IfcColumn").carry(approved)));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.count(ObjectReport.State.INTACT)).isEqualTo(12);
  }
}
