package org.ifcseal.internal.verify;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.Status;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.cms.CmsWriter;
import org.ifcseal.internal.keys.Pem;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;
import org.ifcseal.testing.OpenSsl;
import org.junit.jupiter.api.Test;

/** Signatures that are not comments. */
class OtherFormsTest extends Fixture {

  @Test
  void aSectionOfTheStandardIsVerifiedAndCanBeFollowed() throws IOException {
    Path file = write(OFFICE);
    OpenSsl.sign(file, ENGINEER.writeKey(folder.resolve("key")), "");
    String section =
        read(file).replace("/*SIGNATURE;", "SIGNATURE;").replace("ENDSEC;*/", "ENDSEC;");

    assertThat(verify(section).status()).isEqualTo(Status.VALID);
    assertThat(verify(edit(section, "SIGNATURE;", "SIGNATURE")).status()).isEqualTo(Status.VALID);
    assertThat(verify(sign(section, ARCHITECT)).signatures())
        .extracting(SignatureResult::status)
        .containsExactly(Status.VALID, Status.VALID);
    assertThat(codes(verify(SampleBuilding.withBeamMoved(section))))
        .contains(Finding.Code.FILE_CHANGED);
    assertThat(codes(verify(section.substring(0, section.length() - 20))))
        .contains(Finding.Code.BLOCK_DAMAGED);
  }

  @Test
  void nistsFormIsValidUnderAStrongDigest() throws IOException {
    byte[] content = Hashes.sha256(OFFICE.strip().getBytes(US_ASCII));
    byte[] cms =
        CmsWriter.sign(
            key(ENGINEER),
            CmsOptions.PLAIN,
            CmsWriter.Content.of(content),
            Instant.now(),
            null,
            List.of());
    String signed = OFFICE + "\nSIGNATURE;\n" + Pem.write("PKCS7", cms) + "ENDSEC;\n";

    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
    assertThat(verify(signed.replace("\n", "\r\n")).status()).isEqualTo(Status.VALID);
    assertThat(verify(SampleBuilding.withBeamMoved(signed)).status()).isEqualTo(Status.INVALID);
  }

  @Test
  void nistsOwnFilesGetTheirVerdicts() throws IOException {
    Path signed = Needs.sharedData("nist-step/simple_sign.stp");
    SignatureResult signature = verify(signed).signatures().get(0);
    assertThat(signature.isAuthentic() && signature.bytesMatch()).isTrue();
    assertThat(signature.status()).isEqualTo(Status.UNTRUSTED);
    assertThat(signature.findings())
        .extracting(Finding::code)
        .contains(Finding.Code.WEAK_ALGORITHM, Finding.Code.CERTIFICATE_EXPIRED);

    assertThat(verify(read(signed).replaceFirst("#391", "#392")).status())
        .isEqualTo(Status.INVALID);
    assertThat(verify(Needs.sharedData("nist-step/no_sign.stp")).status())
        .isEqualTo(Status.UNSIGNED);
    assertThat(codes(verify(Needs.sharedData("nist-step/sign_with_trace.stp"))))
        .containsExactly(Finding.Code.BLOCK_UNSUPPORTED);
  }

  @Test
  void aFormThatCannotBeCheckedIsNeverUnsigned() throws IOException {
    String other = "SIGNATURE;\nHEADER(UUID:='1';Sequence_Number:=1)BODY()\nENDSEC;\n";
    assertThat(codes(verify(OFFICE + other))).containsExactly(Finding.Code.BLOCK_UNSUPPORTED);
    Verdict inside = verify(edit(OFFICE, "END-ISO", other + "END-ISO"));
    assertThat(inside.status()).isEqualTo(Status.INVALID);
    assertThat(codes(inside)).contains(Finding.Code.BLOCK_MISPLACED);
  }
}
