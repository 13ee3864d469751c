package org.ifcseal.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.ObjectReport;
import org.ifcseal.Selector;
import org.ifcseal.Status;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who may say that a signed object is only left out of an export. */
class OmissionTest extends CraftedFixture {
  private static final TestKey SERVER = TestKey.named("Server").issuedBy(ROOT);
  private static final String BEAM = SampleBuilding.globalId("Beam B-12");
  private static final String WITHOUT_BEAM = edit(OFFICE, "IFCBEAM('" + BEAM, "IFCGONE('" + BEAM);

  private byte[] work;

  @BeforeEach
  void signTheBeam() throws IOException {
    work =
        cms(parts(sign(OFFICE, signer(ENGINEER).collection("beam", Selector.parse(BEAM)))).get(1));
  }

  private static Seal seal(String verdict) {
    return new Seal(Seal.Content.QUERY, List.of(new Seal.Revision("P", 1, 1, 1, verdict)));
  }

  private Verdict exported(TestKey key, String model, Seal seal) throws IOException {
    return verify(model + block(stating(key, model, seal, List.of(BEAM), work)));
  }

  private static void assertMissing(Verdict verdict) {
    assertThat(verdict.status()).isEqualTo(Status.CHANGED);
    assertThat(verdict.missingObjects()).extracting(ObjectReport::globalId).containsExactly(BEAM);
  }

  @Test
  void aSealExcusesWhatItsOwnExportLeavesOut() throws IOException {
    Verdict verdict = exported(SERVER, WITHOUT_BEAM, seal("valid"));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(codes(verdict))
        .contains(Finding.Code.NOT_EXPORTED)
        .doesNotContain(Finding.Code.TAKEN_OVER);
    assertThat(verdict.objectsThatAre(ObjectReport.State.NOT_EXPORTED))
        .extracting(ObjectResult::globalId)
        .containsExactly(BEAM);
  }

  @Test
  void aCarriedSealExcusesNoMissingObject() throws Exception {
    byte[] seal =
        Cms.parse(stating(SERVER, WITHOUT_BEAM, seal("valid"), List.of(BEAM), work))
            .get(0)
            .forCarrying();
    assertMissing(
        verify(
            WITHOUT_BEAM + block(stating(ARCHITECT, WITHOUT_BEAM, null, List.of(), work, seal))));
  }

  @Test
  void neitherASignerNorAStrangersSealExcusesIt() throws IOException {
    assertMissing(exported(ARCHITECT, WITHOUT_BEAM, null));
    assertMissing(exported(STRANGER, WITHOUT_BEAM, seal("valid")));
  }

  @Test
  void aSealExcusesNoObjectThatIsThereAndHasChanged() throws IOException {
    assertThat(changedNames(exported(SERVER, SampleBuilding.withBeamMoved(OFFICE), seal("valid"))))
        .containsExactly("Beam B-12");
  }

  @Test
  void leavingOutObjectsDoesNotHideThatARevisionHadChanged() throws IOException {
    Verdict verdict = exported(SERVER, WITHOUT_BEAM, seal("changed"));
    assertThat(verdict.status()).isEqualTo(Status.CHANGED);
    assertThat(codes(verdict)).contains(Finding.Code.REVISION_CHANGED);
  }
}
