package org.ifcseal.internal.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.bouncycastle.cms.CMSSignedData;
import org.ifcseal.Fixture;
import org.ifcseal.IfcSealException;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.io.Source;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.StepReader;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.testing.TestKey;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ByteEditsTest extends Fixture {
  private static final int EDITS = 10_000;
  private static final String MODEL =
      file(
          "IFC4",
          "#1=IFCPROJECT('0000000000000000000001',$,'Tr\\X\\E4ger',$,$,$,$,$,$); /* a comment */",
          "#2=IFCBEAM('0000000000000000000002',$,'B',$,$,#3,$,$,.BEAM.);",
          "#3=IFCLOCALPLACEMENT($,#4);#4=IFCAXIS2PLACEMENT3D(#5,$,$);#5=IFCCARTESIANPOINT((0.,1.5,-2.E3));");

  /** RSA is verified many times faster than ECDSA. */
  private static final TestKey QUICK = TestKey.named("Engineer").rsa(2048).selfSigned();

  private final TrustCheck trust = new TrustCheck(TrustAnchors.of(QUICK.chain()), Instant.now());

  private boolean isValid(String text) throws IOException {
    try {
      return Verification.run(
                  StepReader.read(
                      Source.of("edited", text.getBytes(ISO_8859_1)), Document.Depth.RECORDS),
                  trust)
              .verdict()
              .status()
          == Status.VALID;
    } catch (IfcSealException e) {
      return false;
    }
  }

  /** Replaces, inserts or deletes one byte within a range. The result always differs. */
  private static String edited(String text, int from, int to, Random random) {
    int at = from + random.nextInt(to - from);
    String other = String.valueOf((char) (text.charAt(at) ^ (1 + random.nextInt(255))));
    int kind = random.nextInt(4);
    return text.substring(0, at)
        + (kind == 0 ? "" : other)
        + text.substring(kind == 1 ? at : at + 1);
  }

  private static String signedBytes(String text) {
    return text.replaceAll("[\\x00-\\x1F\\x7F]", "");
  }

  @Test
  @Tag("slow")
  void noEditOfSignedContentOrSignedAttributesIsValid() throws Exception {
    List<String> parts = parts(sign(sign(MODEL, QUICK), QUICK));
    String content = parts.get(0) + parts.get(1);
    String cms = new String(cms(parts.get(2)), ISO_8859_1);
    byte[] encoded =
        new CMSSignedData(cms(parts.get(2)))
            .getSignerInfos()
            .iterator()
            .next()
            .getEncodedSignedAttributes();
    // They are stored under another tag than they are signed with.
    int attributes = cms.indexOf(new String(encoded, 1, encoded.length - 1, ISO_8859_1));
    assertThat(attributes).isPositive();
    assertThat(isValid(content + parts.get(2))).isTrue();
    Random random = new Random(6);
    for (int i = 0; i < EDITS; i++) {
      if (i % 2 == 0) {
        String text =
            edited(content, 0, i % 4 == 0 ? parts.get(0).length() : content.length(), random);
        assertThat(isValid(text + parts.get(2)))
            .as("edit %d", i)
            .isEqualTo(signedBytes(text).equals(signedBytes(content)));
      } else {
        // An edit elsewhere in a CMS may be harmless, but it too must give a verdict and no crash.
        isValid(content + block(edited(cms, 0, cms.length(), random).getBytes(ISO_8859_1)));
        assertThat(
                isValid(
                    content
                        + block(
                            edited(cms, attributes, attributes + encoded.length - 1, random)
                                .getBytes(ISO_8859_1))))
            .as("edit %d", i)
            .isFalse();
      }
    }
  }
}
