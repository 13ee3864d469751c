package org.ifcseal.internal.sign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.ifcseal.ObjectReport.State.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.ObjectReport;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.Status;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.report.TextReport;
import org.ifcseal.internal.text.RemediableException;
import org.ifcseal.internal.verify.ObjectResult;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.OpenSsl;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CarryTest extends Fixture {
  private static final TestKey CHECKER = TestKey.named("Checker").issuedBy(ROOT);
  private static final String MOVED = SampleBuilding.withBeamMoved(OFFICE);

  private static Signer.Builder part(TestKey key, String selector) throws IOException {
    return signer(key).collection("part", Selector.parse(selector));
  }

  private static String without(String text, String name) {
    return text.replace(
        numberOf(text, "'" + name + "'") + "=IFC",
        "#9" + numberOf(text, "'" + name + "'").substring(1) + "00=IFCGONE");
  }

  private Path structure() throws IOException {
    return write(sign(OFFICE, part(ENGINEER, "IfcBeam, IfcColumn")));
  }

  private static ObjectResult beam(Verdict verdict) {
    return verdict.objects().stream()
        .filter(each -> each.globalId().equals(SampleBuilding.globalId("Beam B-12")))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void eachSignerAnswersForTheirOwnCollections() throws IOException {
    String signed =
        sign(
            read(structure()),
            part(ARCHITECT, "IfcWall").collection("frame", Selector.parse("IfcColumn")));
    assertThat(verify(signed).objects())
        .filteredOn(object -> object.state() == INTACT)
        .extracting(ObjectReport::type, ObjectReport::signedBy)
        .containsOnly(
            tuple("IfcBeam", List.of(1)),
            tuple("IfcColumn", List.of(1, 2)),
            tuple("IfcWall", List.of(2)));
    assertThat(verify(SampleBuilding.withBeamMoved(signed)).signatures())
        .extracting(SignatureResult::status)
        .containsExactly(Status.CHANGED, Status.INTACT);
  }

  @Test
  void aNewExportWithCarriedSignaturesIsValidHereAndForOpenSsl() throws IOException {
    Path file =
        write(
            sign(
                edit(OFFICE, "'Entrance'", "'Gate'"),
                part(ARCHITECT, "IfcWall, IfcDoor").carry(structure())));
    Verdict verdict = verify(file);

    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.signatures())
        .extracting(SignatureResult::label)
        .containsExactly("1 (carried) by Structural engineer", "2 by Architect");
    assertThat(beam(verdict).signedBy()).containsExactly(1);
    assertThat(OpenSsl.verify(file, ROOT.writeCertificate(folder.resolve("root.pem"))))
        .containsExactly(true);
  }

  @Test
  void aChangeStaysUntilATrustedSignerTakesItOver() throws IOException {
    Path file = write(MOVED);
    Signer.Result result = part(ARCHITECT, "IfcWall").carry(structure()).build().sign(file, file);
    assertThat(result.findings())
        .extracting(Finding::code)
        .containsExactly(Finding.Code.HANGS_ON_SELECTION, Finding.Code.NOT_TAKEN_OVER);
    assertThat(changedNames(verify(file))).containsExactly("Beam B-12");
    assertThat(verify(sign(read(file), STRANGER)).status()).isEqualTo(Status.CHANGED);
    assertThat(verify(sign(read(file), signer(CHECKER).fileOnly())).status())
        .isEqualTo(Status.CHANGED);

    Verdict verdict = verify(sign(read(file), part(CHECKER, "IfcBeam")));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(beam(verdict))
        .extracting(ObjectResult::signedBy, ObjectResult::changedSince, ObjectResult::takenOverBy)
        .containsExactly(List.of(3), List.of(1), 3);
    assertThat(TextReport.of(verdict, null)).contains("taken over by Checker");
  }

  @Test
  void anEarlierSignatureTakesNothingOverFromALaterOne() throws IOException {
    Path second = write(sign(MOVED, part(ARCHITECT, "IfcBeam").carry(structure())));
    assertThat(changedNames(verify(sign(OFFICE, signer(CHECKER).fileOnly().carry(second)))))
        .containsExactly("Beam B-12");
  }

  @Test
  void aDeletionIsTakenOverOnlyByASignerWhosePartItWas() throws IOException {
    String deleted = without(OFFICE, "Beam B-12");
    assertThat(beam(verify(sign(deleted, part(ARCHITECT, "IfcWall").carry(structure())))).state())
        .isEqualTo(MISSING);
    assertThat(beam(verify(sign(deleted, signer(ARCHITECT).fileOnly().carry(structure())))).state())
        .isEqualTo(MISSING);
    assertThat(beam(verify(sign(deleted, signer(STRANGER).carry(structure())))).state())
        .isEqualTo(MISSING);
    for (Signer.Builder signer : List.of(signer(ARCHITECT), part(ARCHITECT, "IfcBeam"))) {
      Verdict verdict = verify(sign(deleted, signer.carry(structure())));
      assertThat(verdict.status()).isEqualTo(Status.VALID);
      assertThat(beam(verdict))
          .extracting(ObjectResult::state, ObjectResult::takenOverBy)
          .containsExactly(REMOVED, 2);
    }
    String open = sign(deleted, part(ARCHITECT, "IfcWall").carry(structure()));
    assertThat(verify(sign(open, part(ENGINEER, "IfcBeam"))).status()).isEqualTo(Status.VALID);
  }

  @Test
  void aFileThatWasEditedInPlaceCarriesItsOwnSignatures() throws IOException {
    Path edited = write(SampleBuilding.withBeamMoved(read(structure())));
    assertThatThrownBy(() -> sign(read(edited), signer(ARCHITECT).carry(structure())))
        .satisfies(remedy(RemediableException.Remedy.VERIFY_THEN_CARRY));

    String signed = sign(read(edited), signer(ARCHITECT).carry(edited));
    assertThat(parts(signed)).hasSize(2).startsWith(MOVED);
    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
    assertThat(verify(signed).signatures()).hasSize(2);
  }

  @Test
  @Tag("slow")
  void aHundredRevisionsDoNotGrowTheFile() throws IOException {
    Path previous = structure();
    List<Long> sizes = new ArrayList<>();
    String model = OFFICE;
    for (int revision = 1; revision <= 100; revision++) {
      model = model.replaceFirst("'Roof[ 0-9]*'", String.format("'Roof %03d'", revision));
      if (revision % 30 == 0) {
        model = without(model, "Column C-1" + revision / 30);
      }
      Signer.Builder signer = revision % 2 == 0 ? signer(ARCHITECT) : part(CHECKER, "IfcSlab");
      previous = write(sign(model, signer.carry(previous)));
      sizes.add(Files.size(previous));
    }
    Verdict verdict = verify(previous);
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.signatures().size()).isLessThanOrEqualTo(4);
    assertThat(verdict.signers(beam(verdict).signedBy()))
        .isEqualTo("Structural engineer, Architect");
    assertThat(verdict.count(REMOVED)).isEqualTo(3);
    assertThat(Collections.max(sizes.subList(50, 100)))
        .isLessThan(Collections.max(sizes.subList(0, 10)) + 500);
  }

  @Test
  void carriedSignaturesCannotBeDroppedUnseen() throws Exception {
    List<String> parts = parts(sign(MOVED, part(ARCHITECT, "IfcWall").carry(structure())));
    Verdict verdict =
        verify(parts.get(0) + block(Cms.parse(cms(parts.get(1))).get(0).forCarrying()));
    assertThat(verdict.status()).isEqualTo(Status.INVALID);
    assertThat(codes(verdict)).contains(Finding.Code.BLOCK_DAMAGED);
  }

  @Test
  void anUntrustedCarriedSignerMakesTheFileUntrusted() throws IOException {
    assertThat(
            verify(sign(OFFICE, signer(ARCHITECT).carry(write(sign(OFFICE, STRANGER))))).status())
        .isEqualTo(Status.UNTRUSTED);
  }

  @Test
  void onlySoundSignaturesOfObjectsAreCarried() throws IOException {
    List<String> parts = parts(sign(read(structure()), ARCHITECT));
    Map<String, String> refused =
        Map.of(
            OFFICE,
            "nothing to carry",
            sign(OFFICE, signer(ENGINEER).fileOnly()),
            "nothing to carry",
            parts.get(0) + parts.get(2),
            "Cannot carry");
    for (Map.Entry<String, String> each : refused.entrySet()) {
      assertThatThrownBy(() -> sign(OFFICE, signer(CHECKER).carry(write(each.getKey()))))
          .hasMessageContaining(each.getValue());
    }
  }

  @Test
  void vouchesFormATreeThatSurvivesCarrying() throws IOException {
    String signed = sign(read(structure()), part(ARCHITECT, "IfcWall").vouch(1));
    signed = sign(signed, signer(CHECKER).fileOnly().vouch(2).vouch(1));
    Verdict verdict =
        verify(
            sign(OFFICE + "/* again */", part(ARCHITECT, "IfcDoor").carry(write(signed)).vouch(3)));

    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(TextReport.of(verdict, null).lines())
        .containsSequence(
            "Vouches",
            "  4 by Architect: valid",
            "    vouches for 3 (carried) by Checker: intact",
            "      vouches for 2 (carried) by Architect: intact",
            "        vouches for 1 (carried) by Structural engineer: intact",
            "      vouches for 1 (carried) by Structural engineer: intact");
  }

  @Test
  void nobodyVouchesForWhatIsNotThereOrHasChanged() {
    assertThatThrownBy(() -> sign(read(structure()), signer(CHECKER).vouch(2)))
        .hasMessageContaining("the file has 1 signature");
    assertThatThrownBy(() -> sign(MOVED, signer(CHECKER).carry(structure()).vouch(1)))
        .hasMessageContaining("have changed");
  }

  private Verdict carried(String from, String to) throws IOException {
    Path signed = folder.resolve("from.ifc");
    signer(ENGINEER).build().sign(Needs.sharedData("models/" + from), signed);
    Path output = folder.resolve("to.ifc");
    signer(ARCHITECT)
        .fileOnly()
        .carry(signed)
        .build()
        .sign(Needs.sharedData("models/" + to), output);
    return verify(output);
  }

  @Test
  void signaturesHoldOnARealSecondExport() throws IOException {
    Verdict verdict = carried("pair1a-revit-material.ifc", "pair1b-revit-material.ifc");
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.objects()).isNotEmpty().allMatch(object -> object.state() == INTACT);
  }

  @Test
  void ofARealEditOnlyTheEditIsReported() throws IOException {
    Verdict verdict = carried("pair3a-bonsai-house.ifc", "pair3b-bonsai-house.ifc");
    assertThat(verdict.objects())
        .filteredOn(object -> object.state() != INTACT)
        .extracting(ObjectReport::name, ObjectReport::state)
        .containsExactly(tuple("dining table", UNSIGNED), tuple("dining table type", UNSIGNED));
  }

  @Test
  void aStaleInputTakesNothingOverFromASignatureThatFollowedIt() throws IOException {
    Path first = structure();
    Path second = write(sign(MOVED, part(ARCHITECT, "IfcBeam").carry(first)));
    Verdict verdict = verify(sign(read(first), part(CHECKER, "IfcSite").carry(second)));
    assertThat(verdict.status()).isEqualTo(Status.CHANGED);
    assertThat(changedNames(verdict)).containsExactly("Beam B-12");
  }

  @Test
  void theOrderOfCarriedFilesDecidesNothing() throws IOException {
    Path older =
        write(
            sign(
                OFFICE,
                part(ENGINEER, "IfcBeam")
                    .clock(Clock.offset(Clock.systemUTC(), Duration.ofHours(-1)))));
    Path newer = write(sign(MOVED, part(ARCHITECT, "IfcBeam")));
    for (List<Path> order : List.of(List.of(older, newer), List.of(newer, older))) {
      Signer.Builder both = part(CHECKER, "IfcSite").carry(order.get(0)).carry(order.get(1));
      assertThat(verify(sign(OFFICE, both)).status()).isEqualTo(Status.CHANGED);
      assertThat(verify(sign(MOVED, both)).status()).isEqualTo(Status.VALID);
    }
  }

  @Test
  void aStrangersTakeOverDoesNotMakeATrustedSignatureVanish() throws IOException {
    for (String edited : List.of(MOVED, without(OFFICE, "Beam B-12"))) {
      Path file = write(sign(edited, part(STRANGER, "IfcBeam, IfcColumn").carry(structure())));
      String renamed = edit(edited, "'Entrance'", "'Gate'");
      for (int i = 0; i < 3; i++) {
        file = write(sign(renamed, part(ARCHITECT, "IfcDoor").carry(file)));
      }
      assertThat(verify(file).status()).isEqualTo(Status.CHANGED);
    }
  }

  @Test
  void aSignatureCanBeLeftBehind() throws IOException {
    Path both = write(sign(read(structure()), part(STRANGER, "IfcWall")));
    assertThat(verify(sign(OFFICE, part(ARCHITECT, "IfcWall").carry(both))).status())
        .isEqualTo(Status.UNTRUSTED);
    Verdict verdict = verify(sign(OFFICE, part(ARCHITECT, "IfcWall").carry(both).leave(2)));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(beam(verdict).signedBy()).containsExactly(1);
    assertThatThrownBy(() -> sign(OFFICE, signer(ARCHITECT).carry(both).leave(3)))
        .hasMessageContaining("there are 2 signatures");
  }

  @Test
  void anApprovalWarnsThatItHoldsNoCarriedSignature() throws IOException {
    Path file = write(OFFICE);
    assertThat(
            part(ARCHITECT, "IfcWall")
                .carry(structure())
                .approval()
                .build()
                .sign(file, file)
                .findings())
        .extracting(Finding::code)
        .contains(Finding.Code.NOT_CARRIED);
  }
}
