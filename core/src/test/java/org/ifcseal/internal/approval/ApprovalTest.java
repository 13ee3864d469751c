package org.ifcseal.internal.approval;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.ObjectReport;
import org.ifcseal.Selector;
import org.ifcseal.Status;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.ifcseal.internal.text.RemediableException;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.OpenSsl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApprovalTest extends Fixture {

  private String approved(String model) throws IOException {
    return sign(model, signer(ENGINEER).collection("frame", Selector.parse("IfcBeam")).approval());
  }

  private static String sample(String schema) {
    return SampleBuilding.text(schema.equals("IFC2X3") ? schema : "IFC4")
        .replace("'IFC4'", "'" + schema + "'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"IFC2X3", "IFC4", "IFC4X3_ADD2"})
  void itChangesNoDigestAndIsFoundWhenCommentsAreGone(String schema) throws IOException {
    String signed = approved(sample(schema));
    assertThat(digests(signed)).isEqualTo(digests(sample(schema)));
    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
    assertThat(verify(signed).signatures()).hasSize(1);

    String bare = parts(signed).get(0);
    Verdict verdict = verify(bare);
    assertThat(verdict.status()).isEqualTo(Status.INTACT);
    assertThat(verdict.signatures())
        .extracting(SignatureResult::label)
        .containsExactly("1 (in an IfcApproval) by Structural engineer");
    assertThat(verdict.count(ObjectReport.State.INTACT)).isEqualTo(6);
    assertThat(changedNames(verify(SampleBuilding.withBeamMoved(bare))))
        .containsExactly("Beam B-12");
    assertThat(OpenSsl.verify(write(signed), ROOT.writeCertificate(folder.resolve("root.pem"))))
        .containsExactly(true);
  }

  /**
   * Against the EXPRESS file itself: each new record has its attributes, and none that is required
   * is unset.
   */
  @ParameterizedTest
  @CsvSource({"IFC2X3, IFC2X3_TC1", "IFC4, IFC4_ADD2", "IFC4X3_ADD2, IFC4X3_ADD2"})
  void itsRecordsAreValidInTheSchema(String schema, String expressFile) throws IOException {
    String express =
        read(Needs.sharedData("schemas/" + expressFile + ".exp")).replaceAll("\\s+", " ");
    Model model =
        model(approved(file(schema, "#1=IFCBEAM('0000000000000000000001',$,$,$,$,$,$,$);")));
    for (int record = 1; record < model.records().size(); record++) {
      Entity entity = model.entity(record);
      assertThat(model.records().attributes(record)).hasSameSizeAs(entity.attributes());
      String declared =
          entity.lineage().stream()
              .map(
                  name ->
                      Pattern.compile("ENTITY " + name + "\\b.*?END_ENTITY")
                          .matcher(express)
                          .results()
                          .findFirst()
                          .orElseThrow()
                          .group())
              .collect(joining());
      for (Entity.Attribute attribute : entity.attributes()) {
        boolean optional = declared.contains(" " + attribute.name() + " : OPTIONAL");
        assertThat(optional || model.value(record, attribute.name()) != Value.Absent.UNSET)
            .as("%s.%s", entity.name(), attribute.name())
            .isTrue();
        int target = model.target(record, attribute.name());
        assertThat(
                target == Records.NONE
                    || attribute.type().base().equals("SELECT")
                    || model.isA(target, attribute.type().base()))
            .isTrue();
      }
    }
    assertThat(model.targets(model.all("IfcRelAssociatesApproval")[0], "RelatedObjects"))
        .containsExactly(0);
    assertThat(model.value(model.all("IfcPerson")[0], "FamilyName").text())
        .isEqualTo("Structural engineer");
  }

  @Test
  void anOrdinaryApprovalStillChangesItsObjects() throws IOException {
    String link =
        "#9002=IFCRELASSOCIATESAPPROVAL($,$,$,$,(" + numberOf(OFFICE, "'Beam B-12'") + "),#9001);";
    String signed = sign(OFFICE, ENGINEER);
    assertThat(
            changedNames(
                verify(add(signed, "#9001=IFCAPPROVAL('A-1','Approved',$,$,$,$,$,$,$);", link))))
        .containsExactly("Beam B-12");
    assertThat(
            verify(add(signed, "#9001=IFCAPPROVAL('ifcseal:1','Approved',$,$,$,$,$,$,$);", link))
                .status())
        .isEqualTo(Status.INVALID);
  }

  @ParameterizedTest
  @ValueSource(strings = {"IFC2X3", "IFC4"})
  void itCannotBeMadeToSayMoreThanItsSignature(String schema) throws IOException {
    String bare = parts(approved(sample(schema))).get(0);
    for (String forged :
        List.of(
            edit(bare, "'Structural engineer'", "'Building authority'"),
            edit(bare, "'Digital signature'", "'Approved for construction'"),
            bare.replaceFirst(
                "(IFCRELASSOCIATESAPPROVAL\\(.*?\\()", "$1" + numberOf(bare, "'Roof'") + ","),
            bare.replaceFirst("(IFCCALENDARDATE\\(\\d+,\\d+,|,\\$,')20(?=\\d\\d[-)])", "$119"))) {
      assertThat(codes(verify(forged))).contains(Finding.Code.APPROVAL_MISMATCH);
      assertThat(verify(forged).status()).isEqualTo(Status.INVALID);
    }
  }

  @Test
  void aSecondApprovalCarriesTheFirstSignatureAndKeepsItsVouch() throws IOException {
    Path first = write(approved(OFFICE));
    assertThatThrownBy(() -> sign(read(first), signer(ARCHITECT).approval()))
        .satisfies(remedy(RemediableException.Remedy.CARRY_SIGNATURES));

    String signed = sign(read(first), signer(ARCHITECT).approval().carry(first).vouch(1));
    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
    for (String text : List.of(signed, parts(signed).get(0))) {
      assertThat(verify(text).signatures())
          .extracting(SignatureResult::signerName, SignatureResult::vouchesFor)
          .containsExactly(tuple("Structural engineer", List.of()), tuple("Architect", List.of(1)));
    }
  }
}
