package org.ifcseal.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.IfcSealException;
import org.ifcseal.Signer;
import org.ifcseal.Status;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.sample.SampleBuilding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest extends Fixture {

  private static byte[] zip(Charset names, String... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes, names)) {
      for (int i = 0; i < entries.length; i += 2) {
        out.putNextEntry(new ZipEntry(entries[i]));
        out.write(entries[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private Path archive(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("model.IFCzip"), bytes);
  }

  private static String entry(Path archive, String name) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "IBM437"})
  void inFormat1TheModelIsSignedAndAttachmentsAreKeptAndReported(String names) throws IOException {
    Path file =
        archive(
            zip(
                Charset.forName(names),
                "docs/",
                "",
                "docs/pl\u00E4ne.txt",
                "plans",
                "Office.IFC",
                OFFICE,
                "__MACOSX/._Office.IFC",
                "x"));
    signer(ENGINEER).format(1).build().sign(file, file);

    assertThat(entry(file, "docs/pl\u00E4ne.txt")).isEqualTo("plans");
    assertThat(entry(file, "Office.IFC")).startsWith(OFFICE);
    assertThat(verify(entry(file, "Office.IFC")).status()).isEqualTo(Status.VALID);
    Verdict verdict = verify(file);
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.findings())
        .singleElement()
        .matches(
            finding ->
                finding.code() == Finding.Code.ATTACHMENTS_NOT_SIGNED
                    && finding.message().contains("pl\u00E4ne.txt"));
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void anAttachmentIsSignedWithTheModel() throws IOException {
    Path file = archive(zip(UTF_8, "a.ifc", OFFICE, "loads.pdf", "10 kN"));
    assertThat(signer(ENGINEER).build().sign(file, file).findings()).isEmpty();
    assertThat(codes(verify(file))).isEmpty();
    String model = entry(file, "a.ifc");
    assertThat(verify(archive(zip(UTF_8, "loads.pdf", "10 kN", "renamed.ifc", model))).status())
        .isEqualTo(Status.VALID);

    for (byte[] changed :
        List.of(
            zip(UTF_8, "a.ifc", model, "loads.pdf", "1 kN"),
            zip(UTF_8, "a.ifc", model),
            zip(UTF_8, "a.ifc", model, "other.pdf", "10 kN"))) {
      Verdict verdict = verify(archive(changed));
      assertThat(verdict.status()).isEqualTo(Status.CHANGED);
      assertThat(verdict.errors())
          .singleElement()
          .asString()
          .contains("attachment-changed", "loads.pdf");
    }
    assertThat(verify(model).status()).as("unpacked").isEqualTo(Status.INTACT);
  }

  @Test
  void anAddedAttachmentIsNotValidUntilSomeoneSignsIt() throws IOException {
    Path file = archive(zip(UTF_8, "a.ifc", sign(OFFICE, ENGINEER), "extra.pdf", "x"));
    assertThat(verify(file).status()).isEqualTo(Status.INTACT);
    assertThat(codes(verify(file))).containsExactly(Finding.Code.ATTACHMENTS_DIFFER);
    signer(ARCHITECT).build().sign(file, file);
    assertThat(verify(file).status()).isEqualTo(Status.VALID);
  }

  @Test
  void aCarriedSignatureNeverSeemsToStandBehindAnotherAttachment() throws IOException {
    Path first = folder.resolve("first.ifczip");
    signer(ARCHITECT)
        .build()
        .sign(archive(zip(UTF_8, "a.ifc", OFFICE, "loads.pdf", "10 kN")), first);
    Path swapped = archive(zip(UTF_8, "a.ifc", OFFICE, "loads.pdf", "1 kN"));
    Path next = folder.resolve("next.ifczip");

    assertThat(signer(ENGINEER).carry(first).build().sign(swapped, next).findings())
        .singleElement()
        .asString()
        .contains("you take that over", "loads.pdf");
    assertThat(verify(next).status()).isEqualTo(Status.VALID);
    assertThat(verify(next).signatures().get(0).findings())
        .singleElement()
        .asString()
        .contains("loads.pdf", "Structural engineer (signature 2) took that over");
    for (Signer.Builder noTaker : List.of(signer(STRANGER), signer(ENGINEER).format(1))) {
      noTaker.carry(first).build().sign(swapped, next);
      assertThat(verify(next).status()).isEqualTo(Status.CHANGED);
    }
  }

  @Test
  void anAttachmentThatOnlySomeProgramsSeeCounts() throws IOException {
    Path file = archive(zip(UTF_8, "a.ifc", OFFICE, "loads.pdf", "10 kN"));
    signer(ENGINEER).build().sign(file, file);
    // The first occurrence of the name is in the entry's own header, and the second in the
    // directory.
    String twoFaced = read(file).replaceFirst("loads.pdf", "loadz.pdf");
    assertThat(verify(write(twoFaced)).status()).isEqualTo(Status.INTACT);
  }

  @Test
  void theOutputsNameDecidesItsFormUnlessThatWouldLoseAttachments() throws IOException {
    Path plain = folder.resolve("out.ifc");
    Path packed = folder.resolve("out.ifczip");
    signer(ENGINEER).build().sign(archive(zip(UTF_8, "a.ifc", OFFICE)), plain);
    assertThat(read(plain)).startsWith(OFFICE);
    signer(ARCHITECT).build().sign(plain, packed);
    assertThat(entry(packed, "out.ifc")).startsWith(read(plain));
    signer(ENGINEER).build().sign(archive(zip(UTF_8, "a.ifc", OFFICE, "b.txt", "b")), plain);
    assertThat(entry(plain, "b.txt")).isEqualTo("b");
  }

  @Test
  void anArchiveThatCannotBeReadInOneWayIsRefused() throws IOException {
    byte[] good = zip(UTF_8, "a.ifc", sign(OFFICE, ENGINEER));
    byte[] other = zip(UTF_8, "a.ifc", SampleBuilding.withBeamMoved(OFFICE));
    byte[] twoFaced = Arrays.copyOf(other, other.length + good.length);
    System.arraycopy(good, 0, twoFaced, other.length, good.length);
    byte[] flipped = good.clone();
    flipped[500] ^= 1;

    assertRefused(zip(UTF_8, "a.txt", "a"), "holds none");
    assertRefused(zip(UTF_8, "a.ifc", OFFICE, "b.ifcXML", ""), "holds a.ifc, b.ifcXML");
    assertRefused(Arrays.copyOf(good, good.length - 30), "damaged");
    assertRefused(flipped, "damaged");
    assertRefused(twoFaced, "disagree");
    assertRefused(zip(UTF_8, "a.ifc", " ".repeat(90 << 20)), "more than 200 times its size");
  }

  private void assertRefused(byte[] bytes, String message) {
    assertThatThrownBy(() -> verify(archive(bytes)))
        .isInstanceOf(IfcSealException.class)
        .hasMessageContaining(message);
  }
}
