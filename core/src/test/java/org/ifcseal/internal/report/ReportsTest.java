package org.ifcseal.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.ifcseal.Fixture;
import org.ifcseal.ObjectReport;
import org.ifcseal.Selector;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.verify.ObjectResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReportsTest extends Fixture {
  private static final ObjectFilter ALL = new ObjectFilter(Set.of(), null);

  private Verdict verdict;

  @BeforeEach
  void signAndTamper() throws IOException {
    String model =
        edit(
            edit(OFFICE, "'Roof'", "'=HYPERLINK(\"x\");+1'"),
            "'Entrance'",
            "'<script>alert(1)</script>'");
    TestKey markup = TestKey.named("<b>Architect</b>").issuedBy(ROOT);
    String signed = sign(model, signer(ENGINEER).collection("<i>frame", Selector.parse("IfcBeam")));
    verdict =
        verify(
            SampleBuilding.withBeamMoved(
                sign(signed, signer(markup).collection("walls", Selector.parse("IfcWall")))));
  }

  private List<CheckedFile> files() {
    return List.of(
        new CheckedFile("<u>.ifc", verdict, "", Digest.hash(new byte[0])),
        new CheckedFile("-lost.ifc", null, "Cannot read it.", null));
  }

  @Test
  void filtersPickByStatusAndSigner() {
    assertThat(ALL.apply(verdict)).hasSize(71);
    assertThat(new ObjectFilter(Set.of(ObjectReport.State.UNSIGNED), null).apply(verdict))
        .hasSize(57);
    assertThat(new ObjectFilter(Set.of(), "ENGINEER").apply(verdict)).hasSize(6);
    assertThat(new ObjectFilter(Set.of(), "2").apply(verdict)).hasSize(8);
    assertThat(new ObjectFilter(Set.of(ObjectReport.State.CHANGED), "1").apply(verdict))
        .extracting(ObjectResult::name)
        .containsExactly("Beam B-12");
  }

  @Test
  void noCsvCellBecomesAFormula() {
    assertThat(new String(CsvReport.of(files(), ALL), UTF_8).lines())
        .hasSize(73)
        .contains(
            "<u>.ifc,changed,"
                + SampleBuilding.globalId("Beam B-12")
                + ",IfcBeam,Beam B-12,changed,,Structural engineer,,placement",
            "'-lost.ifc,error,,,,,,,,")
        .anyMatch(line -> line.contains(",\"'=HYPERLINK(\"\"x\"\");'+1\","));
  }

  @Test
  void thePageKeepsMarkupAsTextAndLoadsNothing() {
    TrustCheck trust = new TrustCheck(TrustAnchors.of(List.of(ROOT.certificate())), Instant.now());
    assertThat(new String(HtmlReport.of(files(), ALL, trust, "ifcseal"), UTF_8))
        .contains(
            "&lt;script&gt;alert(1)",
            "&lt;b&gt;Architect",
            "Beam B-12",
            "Cannot read it.",
            Certificates.fingerprint(ROOT.certificate()).toString())
        .doesNotContain("<script", "<b>", "<i>", "<u>", "src=", "href=", "url(");
  }
}
