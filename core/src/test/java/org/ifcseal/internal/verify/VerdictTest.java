package org.ifcseal.internal.verify;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.ifcseal.Finding.Code.*;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ifcseal.Fixture;
import org.ifcseal.ObjectReport;
import org.ifcseal.Status;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.cms.CmsWriter;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.report.TextReport;
import org.ifcseal.internal.seal.Sealing;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.Test;

class VerdictTest extends Fixture {

  @Test
  void aFileWithNoBlockIsUnsigned() throws IOException {
    Verdict verdict = verify(OFFICE);
    assertThat(verdict.status()).isEqualTo(Status.UNSIGNED);
    assertThat(verdict.count(ObjectReport.State.UNSIGNED)).isEqualTo(71);
  }

  @Test
  void controlBytesChangeNothing() throws IOException {
    String signed = sign(sign(OFFICE, ENGINEER), ARCHITECT);
    Random random = new Random(1);
    StringBuilder noisy = new StringBuilder();
    for (char c : signed.replace("\n", "").toCharArray()) {
      noisy
          .append(c)
          .append(
              random.nextInt(5) == 0 ? "" + "\r\n\t\0\u001A\u007F".charAt(random.nextInt(6)) : "");
    }
    assertThat(verify(noisy.toString()).status()).isEqualTo(Status.VALID);
  }

  @Test
  void aRewrittenFileIsIntact() throws IOException {
    Verdict verdict = verify(edit(sign(OFFICE, ENGINEER), "DATA;", "DATA;/* saved again */"));
    assertThat(verdict.status()).isEqualTo(Status.INTACT);
    SignatureResult signature = verdict.signatures().get(0);
    assertThat(
            List.of(
                signature.isAuthentic(),
                signature.isTrusted(),
                signature.bytesMatch(),
                signature.objectsMatch(),
                signature.sameModel()))
        .containsExactly(true, true, false, true, true);
  }

  @Test
  void aNewObjectIsUnsignedAndTheModelDiffers() throws IOException {
    Verdict verdict =
        verify(
            add(
                sign(OFFICE, ENGINEER),
                "#9001=IFCBEAM('0000000000000000000001',$,'New',$,$,$,$,$,$);"));
    assertThat(verdict.status()).isEqualTo(Status.INTACT);
    assertThat(verdict.objectsThatAre(ObjectReport.State.UNSIGNED))
        .extracting(ObjectResult::name)
        .containsExactly("New");
    assertThat(codes(verdict)).contains(MODEL_DIFFERS);
  }

  @Test
  void aChangedObjectIsNamed() throws IOException {
    Verdict verdict = verify(SampleBuilding.withBeamMoved(sign(OFFICE, ENGINEER)));
    assertThat(verdict.status()).isEqualTo(Status.CHANGED);
    assertThat(verdict.changedObjects())
        .extracting(ObjectReport::globalId, ObjectReport::type, ObjectReport::name)
        .containsExactly(tuple(SampleBuilding.globalId("Beam B-12"), "IfcBeam", "Beam B-12"));
    assertThat(verdict.count(ObjectReport.State.INTACT)).isEqualTo(70);
  }

  @Test
  void aDeletedObjectIsMissing() throws IOException {
    Verdict verdict = verify(sign(OFFICE, ENGINEER).replaceFirst("#\\d+=IFCSYSTEM.*\n", ""));
    assertThat(verdict.status()).isEqualTo(Status.CHANGED);
    assertThat(verdict.missingObjects())
        .extracting(ObjectReport::globalId, ObjectReport::type)
        .containsExactly(tuple(SampleBuilding.globalId("Supply air"), "IfcSystem"));
  }

  @Test
  void theWorstStatusWins() throws IOException {
    String signed = sign(sign(OFFICE, ENGINEER), STRANGER);
    assertThat(verify(signed).status()).isEqualTo(Status.UNTRUSTED);
    assertThat(verify(edit(signed, "DATA;", "DATA; ")).status()).isEqualTo(Status.UNTRUSTED);
    assertThat(verify(SampleBuilding.withBeamMoved(signed)).status()).isEqualTo(Status.CHANGED);
    assertThat(verify(SampleBuilding.withBeamMoved(signed) + "x").status())
        .isEqualTo(Status.INVALID);
  }

  @Test
  void anUntrustedSignerMakesNoObjectIntact() throws IOException {
    assertThat(verify(sign(OFFICE, STRANGER)).objects())
        .allMatch(object -> object.state() == ObjectReport.State.UNTRUSTED);
  }

  @Test
  void aSignedFileThatNoLongerParsesIsInvalid() throws IOException {
    String signed = sign(OFFICE, ENGINEER);
    for (String broken :
        List.of(
            edit(signed, "#7=", "#7"),
            add(signed, "#7=IFCMATERIAL('Twice',$,$);"),
            edit(signed, "END-ISO-10303-21;", "END-ISO-10303-21;#9001=IFCMATERIAL('Late',$,$);"),
            edit(signed, "'IFC4'", "'AP242'"))) {
      Verdict verdict = verify(broken);
      assertThat(verdict.status()).isEqualTo(Status.INVALID);
      assertThat(codes(verdict)).contains(MODEL_UNREADABLE);
    }
  }

  @Test
  void aFileLevelSignatureNeedsALaterTrustedWitnessOnceTheBytesDiffer() throws IOException {
    String vendor = sign(OFFICE, signer(ARCHITECT).fileOnly());
    UnaryOperator<String> rewrite = text -> edit(text, "DATA;", "DATA; ");

    assertThat(codes(verify(rewrite.apply(vendor)))).contains(FILE_CHANGED);
    assertThat(verify(rewrite.apply(sign(vendor, ENGINEER))).status()).isEqualTo(Status.INTACT);
    assertThat(codes(verify(rewrite.apply(sign(vendor, STRANGER))))).contains(FILE_CHANGED);
    assertThat(codes(verify(SampleBuilding.withBeamMoved(sign(vendor, ENGINEER)))))
        .contains(FILE_CHANGED);
  }

  @Test
  void aSealIsNoWitnessForASignatureThatDidNotHoldWhenItWasSealed() throws IOException {
    Path file = write(SampleBuilding.withBeamMoved(sign(OFFICE, signer(ARCHITECT).fileOnly())));
    Seal seal =
        new Seal(Seal.Content.ORIGINAL, List.of(new Seal.Revision("P", 1, 1, 2, "invalid")));
    new Sealing(key(ENGINEER), Instant.now(), seal, Map.of(), null).seal(file, null);

    assertThat(verify(file).status()).isEqualTo(Status.INVALID);
    assertThat(verify(edit(read(file), "DATA;", "DATA; ")).signatures())
        .extracting(SignatureResult::status)
        .containsExactly(Status.INVALID, Status.INTACT);
  }

  @Test
  void aSealStaysReadableAfterABlockThatIsCutShort() throws IOException {
    Path file = write(edit(sign(OFFICE, ARCHITECT), "ENDSEC;*/", ""));
    Seal seal =
        new Seal(Seal.Content.ORIGINAL, List.of(new Seal.Revision("P", 1, 1, 2, "invalid")));
    new Sealing(key(ENGINEER), Instant.now(), seal, Map.of(), null).seal(file, null);
    assertThat(verify(file).signatures())
        .extracting(SignatureResult::status)
        .containsExactly(Status.INVALID, Status.VALID);
  }

  @Test
  void aManifestThatLiesAboutItsBytesIsInvalid() throws Exception {
    Manifest honest = verify(sign(OFFICE, ENGINEER)).signatures().get(0).manifest();
    String other = add(OFFICE, "#9001=IFCMATERIAL('Extra',$,$);");
    Digest content = Digest.hash(other.replace("\n", "").getBytes(US_ASCII));

    Verdict verdict =
        verify(
            other
                + block(
                    CmsWriter.sign(
                        key(ENGINEER),
                        CmsOptions.PLAIN,
                        algorithm -> content.bytes(),
                        Instant.now(),
                        honest,
                        List.of())));
    assertThat(verdict.status()).isEqualTo(Status.INVALID);
    assertThat(codes(verdict)).containsExactly(MANIFEST_MISMATCH);
  }

  @Test
  void theJsonHasTheFieldsThatScriptsRelyOn() throws IOException {
    String text =
        edit(
            SampleBuilding.withBeamMoved(sign(OFFICE, ENGINEER)),
            "'Beam B-12'",
            "'B\\X\\1B\\X\\E9'");
    String printed = JsonText.print(JsonReport.of(verify(text)));
    JsonObject json = JsonParser.parseString(printed).getAsJsonObject();

    assertThat(printed).matches("[\\n -~]*");
    assertThat(json.get("status").getAsString()).isEqualTo("changed");
    JsonObject signature = json.getAsJsonArray("signatures").get(0).getAsJsonObject();
    assertThat(signature.get("status").getAsString()).isEqualTo("changed");
    assertThat(signature.get("signer").getAsString()).isEqualTo("CN=Structural engineer");
    assertThat(signature.get("findings").toString())
        .contains("\"code\":\"object-changed\"", "\"message\":");
    JsonObject objects = json.getAsJsonObject("objects");
    assertThat(Stream.of("total", "intact", "unsigned").map(name -> objects.get(name).getAsInt()))
        .containsExactly(71, 70, 0);
    assertThat(objects.getAsJsonArray("missing")).isEmpty();
    JsonObject changed = objects.getAsJsonArray("changed").get(0).getAsJsonObject();
    assertThat(Stream.of("globalId", "type", "name").map(name -> changed.get(name).getAsString()))
        .containsExactly(SampleBuilding.globalId("Beam B-12"), "IfcBeam", "B\u001B\u00E9");
    assertThat(TextReport.of(verify(text), null))
        .contains("B\\u001B\u00E9")
        .doesNotContain("\u001B");
  }
}
