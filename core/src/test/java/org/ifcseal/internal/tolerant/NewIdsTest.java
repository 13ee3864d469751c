package org.ifcseal.internal.tolerant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.ObjectReport;
import org.ifcseal.Selector;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.Verifier;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;

class NewIdsTest extends Fixture {
  private static final String BEAM = SampleBuilding.globalId("Beam B-12");
  private static final String NEW = SampleBuilding.globalId("New");
  private static final String TWINS =
      file(
          "IFC4",
          "#1=IFCWALL('a',$,'Wall',$,$,$,$,$,$);",
          "#2=IFCWALL('b',$,'Wall',$,$,$,$,$,$);",
          "#3=IFCWALLTYPE('t',$,'Type',$,$,$,$,$,$,$);");

  private Verdict accepting(String text) throws IOException {
    return VerifierAccess.verdict(
        Verifier.builder()
            .trust(TrustAnchors.of(ROOT.chain()))
            .acceptNewIds()
            .build()
            .verify(write(text)));
  }

  @Test
  void aNewGlobalIdIsOneChangedObjectUnlessTheReaderAcceptsIt() throws IOException {
    String text =
        edit(
            sign(OFFICE, signer(ENGINEER).collection("beams", Selector.parse("IfcBeam"))),
            BEAM,
            NEW);
    Verdict strict = verify(text);
    assertThat(strict.status()).isEqualTo(Status.CHANGED);
    assertThat(strict.missingObjects()).isEmpty();
    assertThat(strict.changedObjects())
        .extracting(ObjectReport::globalId, ObjectReport::formerGlobalId, ObjectReport::changes)
        .containsExactly(tuple(NEW, Optional.of(BEAM), Set.of(ObjectReport.Change.GLOBAL_ID)));
    assertThat(accepting(text).status()).isEqualTo(Status.INTACT);
    assertThat(codes(accepting(text))).contains(Finding.Code.NEW_IDS_ACCEPTED);
    assertThat(accepting(SampleBuilding.withBeamMoved(text)).missingObjects())
        .extracting(ObjectReport::globalId)
        .containsExactly(BEAM);
  }

  @Test
  void anObjectIsFollowedWhenItsUnsignedNeighboursGetNewGlobalIdsToo() throws IOException {
    String text = sign(OFFICE, signer(ENGINEER).collection("beams", Selector.parse("IfcBeam")));
    for (String id : model(OFFICE).objects().keySet()) {
      text = edit(text, id, SampleBuilding.globalId("New " + id));
    }
    assertThat(changedNames(verify(text))).hasSize(6);
    assertThat(accepting(text).count(ObjectReport.State.INTACT)).isEqualTo(6);
    assertThat(accepting(edit(text, "'Level 1'", "'Ground floor'")).status())
        .isEqualTo(Status.INTACT);
  }

  @Test
  void oneObjectNeverStandsForTwo() throws IOException {
    String both = sign(TWINS, ENGINEER);
    assertThat(accepting(both.replace("('a'", "('x'").replace("('b'", "('y'")).status())
        .isEqualTo(Status.INTACT);
    assertThat(accepting(both.replace("('a'", "('x'").replaceFirst("#2=.*", "")).missingObjects())
        .hasSize(1);

    String one =
        sign(TWINS, signer(ENGINEER).collection("one", Selector.parse("#1")))
            .replaceFirst("#1=.*", "");
    assertThat(accepting(one).missingObjects()).hasSize(1);
    assertThat(accepting(one.replace("('b'", "('y'")).missingObjects()).hasSize(1);
  }

  @Test
  void aSignedTypeKeepsItsSignatureUnderANewGlobalIdUnlessItChanges() throws IOException {
    String text = edit(sign(TWINS, ENGINEER), "('t'", "('u'");
    assertThat(verify(text).count(ObjectReport.State.INTACT)).isEqualTo(3);
    assertThat(verify(edit(text, "'Type'", "'Other'")).status()).isEqualTo(Status.CHANGED);
  }

  @Test
  void signingAgainTakesOverAndTheOldSignatureIsLeftBehind() throws IOException {
    Path first = write(sign(OFFICE, ENGINEER));
    Verdict again = verify(sign(edit(OFFICE, BEAM, NEW), signer(ENGINEER).carry(first)));
    assertThat(again.status()).isEqualTo(Status.VALID);
    assertThat(verify(sign(edit(OFFICE, BEAM, NEW), signer(ARCHITECT).carry(first))).status())
        .isEqualTo(Status.VALID);
  }

  @Test
  void anExporterThatMakesAllGlobalIdsAnewKeepsWhatDidNotChange() throws IOException {
    Path first = write(sign(read(Needs.sharedData("models/pair4a-xella-kavel05.ifc")), ENGINEER));
    String next =
        sign(
            read(Needs.sharedData("models/pair4b-xella-kavel05.ifc")),
            signer(ARCHITECT).fileOnly().carry(first));
    assertThat(verify(next).count(ObjectReport.State.INTACT)).isZero();
    assertThat(accepting(next).count(ObjectReport.State.INTACT)).isEqualTo(80);
  }

  @Test
  void eachSignatureIsJudgedByItsOwnFormat() throws IOException {
    Path old =
        write(
            sign(
                OFFICE,
                signer(ARCHITECT).format(1).collection("beams", Selector.parse("IfcBeam"))));
    String both =
        sign(
            OFFICE,
            signer(ENGINEER)
                .fileOnly()
                .carry(old)
                .carry(
                    write(
                        sign(
                            OFFICE,
                            signer(ENGINEER).collection("columns", Selector.parse("IfcColumn"))))));
    assertThat(verify(both).signatures())
        .extracting(each -> each.manifest().format())
        .containsExactly(1, 2, 2);
    Verdict noisy = verify(edit(both, "((0.0,0.0,3400.0))", "((0.0,0.0,3400.00000000001))"));
    assertThat(noisy.changedObjects())
        .extracting(ObjectReport::type)
        .containsExactly("IfcBeam", "IfcBeam", "IfcBeam");
  }
}
