package org.ifcseal.internal.verify;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.ifcseal.Fixture;
import org.ifcseal.IfcSealException;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.cms.CmsWriter;
import org.ifcseal.internal.io.Source;
import org.ifcseal.internal.keys.Pem;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.StepReader;
import org.ifcseal.internal.trust.TrustCheck;
import org.junit.jupiter.api.Test;

/**
 * Some signatures need a second reading of the file. If that saw other bytes than the first, one
 * model's signature would be reported for another.
 */
class SecondReadingTest extends Fixture {
  private static Verdict verifyChanging(String first, String second) throws IOException {
    AtomicReference<String> text = new AtomicReference<>(first);
    Document document =
        StepReader.read(
            new Source("model.ifc", () -> new ByteArrayInputStream(text.get().getBytes(US_ASCII))),
            Document.Depth.RECORDS);
    text.set(second);
    return Verification.run(document, new TrustCheck(TrustAnchors.of(ROOT.chain()), Instant.now()))
        .verdict();
  }

  private static void assertNoticed(String signed) throws IOException {
    assertThat(verifyChanging(signed, signed).status()).isEqualTo(Status.VALID);
    String forged = edit(signed, "Beam B-12", "Beam B-99");
    for (String second : List.of(signed, forged.substring(0, 500))) {
      assertThatThrownBy(() -> verifyChanging(forged, second))
          .isInstanceOf(IfcSealException.class)
          .hasMessageContaining("model.ifc changed while it was read");
    }
  }

  @Test
  void aChangeIsNoticedUnderAnotherDigest() throws IOException {
    assertNoticed(sign(OFFICE, signer(ENGINEER).fileOnly().digest("sha512")));
  }

  @Test
  void aChangeIsNoticedInNistsForm() throws IOException {
    byte[] content = Hashes.sha256(OFFICE.strip().getBytes(US_ASCII));
    byte[] cms =
        CmsWriter.sign(
            key(ENGINEER),
            CmsOptions.PLAIN,
            CmsWriter.Content.of(content),
            Instant.now(),
            null,
            List.of());
    assertNoticed(OFFICE + "SIGNATURE;\n" + Pem.write("PKCS7", cms) + "ENDSEC;\n");
  }

  @Test
  void eachBlockOfALongFileGetsTheDigestOfItsOwnBytes() throws IOException {
    String signed = edit(OFFICE, "DATA;", "DATA;/*" + "x".repeat(200_000) + "*/");
    for (String digest : List.of("sha512", "sha384", "sha512")) {
      signed = sign(signed, signer(ENGINEER).fileOnly().digest(digest));
    }
    assertThat(verify(signed).status()).isEqualTo(Status.VALID);
  }
}
