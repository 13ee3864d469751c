package org.ifcseal.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.bouncycastle.cms.CMSSignedData;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.seal.Sealing;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.Test;

class CraftedBlockTest extends CraftedFixture {
  private void assertInvalid(String text, Finding.Code code) throws IOException {
    Verdict verdict = verify(text);
    assertThat(verdict.status()).isEqualTo(Status.INVALID);
    assertThat(codes(verdict)).contains(code);
  }

  @Test
  void aSignatureWithoutItsCertificateIsInvalid() throws Exception {
    CMSSignedData data = new CMSSignedData(crafted(ENGINEER, OFFICE, Instant.now(), null));
    byte[] bare = CMSSignedData.replaceCertificatesAndCRLs(data, null, null, null).getEncoded();
    assertInvalid(OFFICE + block(bare), Finding.Code.CERTIFICATE_MISSING);
  }

  @Test
  void aSignatureUnderAnUnknownDigestIsInvalid() throws IOException {
    HexFormat hex = HexFormat.of();
    String cms = hex.formatHex(crafted(ENGINEER, OFFICE, Instant.now(), null));
    byte[] unknown = hex.parseHex(edit(cms, "608648016503040201", "60864801650304027f"));
    assertInvalid(OFFICE + block(unknown), Finding.Code.BLOCK_UNSUPPORTED);
  }

  @Test
  void aCarriedSignatureThatIsDamagedIsInvalid() throws IOException {
    assertInvalid(
        OFFICE + block(stating(ENGINEER, OFFICE, null, List.of(), new byte[9])),
        Finding.Code.BLOCK_DAMAGED);
  }

  @Test
  void aWitnessMakesASignatureOfOtherBytesIntactAndNeverValid() throws IOException {
    String signed = sign(sign(OFFICE, signer(ARCHITECT).fileOnly()), ENGINEER);
    assertThat(verify(edit(signed, "DATA;", "DATA; ")).signatures())
        .extracting(SignatureResult::status)
        .containsExactly(Status.INTACT, Status.INTACT);
  }

  @Test
  void aSignerIsNoWitnessForAnotherInTheSameBlock() throws Exception {
    List<String> parts = parts(sign(sign(OFFICE, ENGINEER), ENGINEER));
    String foreign = block(crafted(ARCHITECT, "another file", Instant.now(), null));
    assertInvalid(
        parts.get(0) + parts.get(1) + shared(foreign, parts.get(2)), Finding.Code.FILE_CHANGED);
  }

  @Test
  void aSealReportsTheSignersThatTheServerHasWithdrawn() throws IOException {
    Seal seal = new Seal(Seal.Content.ORIGINAL, List.of(new Seal.Revision("P", 1, 1, 1, "valid")));
    Path file = write(sign(OFFICE, ENGINEER));
    new Sealing(key(ARCHITECT), Instant.now(), seal, Map.of(Seal.WITHDRAWN, "Engineer"), null)
        .seal(file, null);
    assertThat(codes(verify(file)))
        .containsExactly(Finding.Code.SEALED, Finding.Code.SIGNER_WITHDRAWN);
  }

  @Test
  void aChangeOfUnitsIsNamedAsTheCauseAndEveryObjectIsCounted() throws IOException {
    String signed = sign(OFFICE, ENGINEER);
    assertThat(codes(verify(edit(signed, ".MILLI.", ".CENTI."))))
        .contains(Finding.Code.CONTEXT_CHANGED);
    assertThat(
            verify(edit(sign(OFFICE, signer(ENGINEER).format(1)), ".MILLI.", ".CENTI."))
                .signatures()
                .get(0)
                .findings())
        .anyMatch(each -> each.code() == Finding.Code.CONTEXT_CHANGED)
        .anyMatch(each -> each.message().equals("The same holds for 61 more objects."));
    assertThat(codes(verify(SampleBuilding.withBeamMoved(signed))))
        .containsOnlyOnce(Finding.Code.OBJECT_CHANGED)
        .doesNotContain(Finding.Code.CONTEXT_CHANGED);
  }
}
