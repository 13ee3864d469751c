package org.ifcseal.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.Status;
import org.ifcseal.internal.step.StepReader;
import org.ifcseal.testing.OpenSsl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** However a model was saved, it gives the clean file's digests. */
class SavedFormsTest extends Fixture {
  private static final String NAME = "Tr\u00E4ger";
  private static final String ESCAPED = edit(OFFICE, "'Roof'", "'Tr\\X\\E4ger'");
  private static final String RAW = edit(OFFICE, "'Roof'", "'" + NAME + "'");

  static Stream<Arguments> forms() {
    return Stream.of(
        Arguments.of("no line breaks", ESCAPED.replace("\n", ""), US_ASCII),
        Arguments.of("wrapped anywhere", ESCAPED.replaceAll(".{3}", "$0\r"), US_ASCII),
        Arguments.of(
            "spaces and comments", "/* a */" + ESCAPED.replace(";\n", " /* ' */ ;\n\n"), US_ASCII),
        Arguments.of(
            "lower case",
            ESCAPED
                .replace("ENDSEC", "endsec")
                .replace("END-ISO", "end-iso")
                .replace("=IFC", "=ifc")
                .replace("DATA", "data"),
            US_ASCII),
        Arguments.of("padded", ESCAPED + "\u001A\0\0\0", US_ASCII),
        Arguments.of(
            "two DATA sections",
            edit(ESCAPED, "\n#50=", "\nENDSEC;\nDATA('b',('IFC4'));\n#50="),
            US_ASCII),
        Arguments.of("UTF-8 with a mark", "\uFEFF" + RAW, UTF_8),
        Arguments.of("Latin-1", RAW, ISO_8859_1),
        Arguments.of("UTF-16LE", "\uFEFF" + RAW, UTF_16LE),
        Arguments.of("UTF-16BE with no mark", RAW, UTF_16BE));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void givesTheCleanResult(String form, String text, Charset charset) throws IOException {
    Path file = Files.writeString(folder.resolve(form), text, charset);
    Path output = folder.resolve("signed.ifc");
    signer(ENGINEER).build().sign(file, output);
    assertThat(verify(output).status()).isEqualTo(Status.VALID);
    assertThat(List.of(verify(file).model(), verify(output).model()))
        .containsOnly(digests(ESCAPED).summary());

    signer(ENGINEER).ascii().build().sign(file, output);
    assertThat(read(output)).matches("\\p{ASCII}*");
    assertThat(verify(output).model()).isEqualTo(digests(ESCAPED).summary());
    assertThat(OpenSsl.verify(output, ROOT.writeCertificate(folder.resolve("root.pem"))))
        .containsExactly(true);
  }

  @Test
  void signingWarnsOfWhatBuildingSmartCannotReadAndAsciiMendsIt() throws IOException {
    String marked = edit(RAW, "'Entrance'", "'/*SIGNATURE; x ENDSEC;*/'") + "/* \u00E9 */\n";
    Path file = write(marked.replace("\n", "\r\n"));
    Path output = folder.resolve("signed.ifc");
    assertThat(signer(ENGINEER).build().sign(file, output).findings())
        .extracting(Finding::code)
        .containsExactlyInAnyOrder(
            Finding.Code.NOT_ASCII, Finding.Code.ENCODING_GUESSED, Finding.Code.MARKER_IN_TEXT);

    assertThat(signer(ENGINEER).ascii().build().sign(file, output).findings())
        .extracting(Finding::code)
        .containsExactly(Finding.Code.ENCODING_GUESSED);
    assertThat(read(output))
        .startsWith(
            (edit(ESCAPED, "'Entrance'", "'/\\X\\2ASIGNATURE; x ENDSEC;*/'") + "/* ? */\n")
                .replace("\n", "\r\n"));
  }

  @Test
  void utf16IsWrittenOutAsStandardTextAndSigningSaysSo() throws IOException {
    Path file = Files.writeString(folder.resolve("wide.ifc"), "\uFEFF" + RAW, UTF_16LE);
    assertThat(signer(ENGINEER).build().sign(file, file).findings())
        .extracting(Finding::code)
        .containsExactly(Finding.Code.UTF_16);
    assertThat(read(file)).startsWith(ESCAPED);
    assertThat(verify(Files.writeString(file, "\uFEFF" + read(file), UTF_16LE)).status())
        .isEqualTo(Status.INTACT);
  }

  @Test
  void shiftJisIsSignedAsItIsWithAWarningOrConvertedWhenNamed() throws IOException {
    Charset shiftJis = Charset.forName("Shift_JIS");
    String name = "\u58C1\u8868"; // its last byte is a backslash
    Path file =
        Files.writeString(folder.resolve("japanese.ifc"), edit(OFFICE, "Roof", name), shiftJis);
    Path output = folder.resolve("signed.ifc");
    assertThat(signer(ENGINEER).build().sign(file, output).findings())
        .anyMatch(finding -> finding.equals(StepReader.ENCODING_GUESSED));
    assertThat(verify(output).status()).isEqualTo(Status.VALID);

    signer(ENGINEER).ascii(shiftJis).build().sign(file, output);
    assertThat(verify(output).model())
        .isEqualTo(digests(edit(OFFICE, "Roof", "\\X2\\58C18868\\X0\\")).summary());
    assertThatThrownBy(() -> signer(ENGINEER).ascii(UTF_8).build().sign(file, output))
        .hasMessageContaining("is not valid UTF-8");
  }
}
