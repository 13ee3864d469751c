package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.Fixture;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StepReaderTest {

  private static Value value(String spelling) throws IOException {
    Records records =
        Fixture.model(Fixture.file("IFC4", "#1=X(" + spelling + ",'next');", "#2=X('last');"))
            .records();
    assertThat(records.attribute(0, 1)).isEqualTo(new Value.Text("next"));
    assertThat(records.attribute(1, 0)).isEqualTo(new Value.Text("last"));
    return records.attribute(0, 0);
  }

  static Stream<Arguments> strings() {
    return Stream.of(
        Arguments.of("it''s", "it's"),
        Arguments.of("''''", "''"),
        Arguments.of("a\\\\b\\\\", "a\\b\\"),
        Arguments.of(
            "\\X\\E9 \\X\\e9 \\S\\i \\X2\\00e9\\X0\\ \\X4\\000000E9\\X0\\",
            "\u00E9 \u00E9 \u00E9 \u00E9 \u00E9"),
        Arguments.of("\\X2\\D83DDE00\\X0\\\\X4\\0001F600\\X0\\", "\uD83D\uDE00\uD83D\uDE00"),
        Arguments.of("\\PE\\\\S\\P\\PA\\\\S\\P", "\u0430\u00D0"),
        Arguments.of("caf\u00C3\u00A9", "caf\u00E9"),
        Arguments.of("caf\u00E9 \u0080\u0081", "caf\u00E9 \u20AC\u0081"),
        Arguments.of("\\X2\\00\r\nE9\\X\t0\\ a\nb", "\u00E9 ab"),
        Arguments.of("/* ; ) END-ISO-10303-21;", "/* ; ) END-ISO-10303-21;"),
        Arguments.of("C:\\Users\\", "C:\\Users\\"),
        Arguments.of("C:\\S\\", "C:\\S\\"),
        Arguments.of("\\X2\\00E9", "\\X2\\00E9"),
        Arguments.of("\\X2\\D800\\X0\\", "\\X2\\D800\\X0\\"),
        Arguments.of("\\X\\E", "\\X\\E"),
        Arguments.of("\\S\\'", "\u00A7"),
        Arguments.of("\\S\\''", "\u00A7"),
        Arguments.of("\\S\\' 12", "\u00A7 12"),
        Arguments.of("\\S\\'' 12", "\u00A7 12"),
        Arguments.of("(\\S\\')", "(\u00A7)"),
        Arguments.of("\\S\\', 12", "\u00A7, 12"),
        Arguments.of("\\S\\'/a", "\u00A7/a"),
        Arguments.of("\\S\\\\", "\u00DC"));
  }

  @ParameterizedTest
  @MethodSource("strings")
  void decodesAStringWithoutSpillingIntoTheNext(String written, String meant) throws IOException {
    assertThat(value("'" + written + "'")).isEqualTo(new Value.Text(meant));
    StringBuilder rewritten = new StringBuilder();
    StepWriter.value(new Value.Text(meant), rewritten);
    assertThat(rewritten).matches("[ -~]*");
    assertThat(value(rewritten.toString())).isEqualTo(new Value.Text(meant));
  }

  @Test
  void readsEveryKindOfValue() throws IOException {
    assertThat(
            value(
                "( $ , * ,#12,.t.,\"0fF\",/* c */ifcLabel"
                    + " ('a'),(),-7,+.5e1,-1.#IND,0099999999999999999999)"))
        .isEqualTo(
            new Value.Aggregate(
                List.of(
                    Value.Absent.UNSET,
                    Value.Absent.DERIVED,
                    new Value.Reference(12),
                    new Value.Enumeration("T"),
                    new Value.Binary("0FF"),
                    new Value.Typed("IFCLABEL", List.of(new Value.Text("a"))),
                    new Value.Aggregate(List.of()),
                    new Value.Whole(-7),
                    new Value.Real(5),
                    new Value.Literal("-1.#IND"),
                    new Value.Literal("99999999999999999999"))));
  }

  @Test
  void readsEmptyAttributesAndMicrosoftsNanWithAFinding() throws IOException {
    Document document =
        StepReader.read(
            Source.of(
                "model.ifc",
                Fixture.file(
                        "IFC4", "#1=X(,1, ,2,);", "#2=X((-nan(ind),NAN(SNAN)),NAN(1));", "#3=X();")
                    .getBytes(ISO_8859_1)),
            Document.Depth.RECORDS);
    Value unset = Value.Absent.UNSET;
    assertThat(document.records().attributes(0))
        .containsExactly(unset, new Value.Whole(1), unset, new Value.Whole(2), unset);
    assertThat(document.records().attributes(1))
        .containsExactly(
            new Value.Aggregate(
                List.of(new Value.Literal("-NAN(IND)"), new Value.Literal("NAN(SNAN)"))),
            new Value.Typed("NAN", List.of(new Value.Whole(1))));
    assertThat(document.records().attributes(2)).isEmpty();
    assertThat(document.findings())
        .extracting(Finding::code, each -> each.message().replaceFirst(".* in ", ""))
        .containsExactly(
            tuple(Finding.Code.EMPTY_ATTRIBUTE, "#1."), tuple(Finding.Code.NOT_A_NUMBER, "#2."));
  }

  @Test
  void realsAreTheNearestDouble() throws IOException {
    Random random = new Random(3);
    List<String> spellings = new ArrayList<>();
    for (int i = 0; i < 50_000; i++) {
      String digits = new BigInteger(1 + random.nextInt(70), random).toString();
      int point = random.nextInt(digits.length() + 1);
      String exponent = random.nextBoolean() ? "" : "E" + (random.nextInt(80) - 40);
      spellings.add(
          "-0".substring(random.nextInt(2))
              + digits.substring(0, point)
              + "."
              + digits.substring(point)
              + exponent);
    }
    assertThat(value("(" + String.join(",", spellings) + ")").members())
        .isEqualTo(
            spellings.stream().map(each -> new Value.Real(Double.parseDouble(each))).toList());
  }

  @Test
  void aTokenMayStraddleTheReadersBuffer() throws IOException {
    String tail = "/* c */#2=X('it''s \\S\\' \\X2\\00E9\\X0\\'/* ; */,1.5);";
    for (int padding = (1 << 18) - 170; padding < (1 << 18) - 60; padding++) {
      Records records =
          Fixture.model(Fixture.file("IFC4", "#1=X('" + "a".repeat(padding) + "');" + tail))
              .records();
      assertThat(records.attributes(1))
          .containsExactly(new Value.Text("it's \u00A7 \u00E9"), new Value.Real(1.5));
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("", "model.ifc: the file is empty"),
        Arguments.of("%PDF-1.7", "not an IFC file"),
        Arguments.of(
            Fixture.file("IFC4", "#1=X(1);", "#2=X(1 2);"),
            "line 7: in record #2, expected ',' or ')'"),
        Arguments.of(
            Fixture.file("IFC4", "#1=X((1,,2));").replace("\n", "\r\n"),
            "line 6: in record #1, expected a value"),
        Arguments.of(Fixture.file("IFC4", "#1=X(-NAN(OTHER));"), "expected a value"),
        Arguments.of(Fixture.file("IFC4", "#1=X('a'Tr\u00C3\u00A4ger);"), "found \"Tr\u00E4ger"),
        Arguments.of(Fixture.file("IFC4", "#1=X('a'5 \u0080);"), "found \"5 \u20AC"),
        Arguments.of(
            Fixture.file("IFC4", "#1=X('a'b" + "\u00E6\u00A2\u0081".repeat(40) + ");"),
            "found \"b" + "\u6881".repeat(19) + "\""),
        Arguments.of(Fixture.file("IFC4", "Tr\u00C3\u00A4ger;"), "found \"Tr\u00E4ger"),
        Arguments.of(
            Fixture.file("IFC4", "#1=X(1)", "#2=X(1);"), "line 7: in record #1, expected ';'"),
        Arguments.of(
            Fixture.file("IFC4", "#1=X('open);"), "line 6: the file ends before END-ISO-10303-21;"),
        Arguments.of(Fixture.file("IFC4", "/* open"), "line 6: the file ends before"),
        Arguments.of(
            Fixture.file("IFC4", "#1=X(1);", "#1=X(2);"), "two records have the number #1"),
        Arguments.of(
            Fixture.file("IFC4", "#99999999999999999999=X(1);"), "record number is too large"),
        Arguments.of(
            Fixture.file("IFC4", "#1=X" + "(".repeat(100_000) + ";"), "nested more than 64 deep"),
        Arguments.of(
            Fixture.file("IFC4", "ENDSEC;#1=X(1);"), "expected DATA; or END-ISO-10303-21;"),
        Arguments.of(Fixture.file("IFC4") + "#1=X(1);", "line 9: text that is no comment follows"),
        Arguments.of(Fixture.file("IFC4'));FILE_SCHEMA(('IFC2X3"), "FILE_SCHEMA is given twice"),
        Arguments.of(Fixture.file(""), "names no schema"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void namesTheCauseAndPlaceOfAFault(String text, String message) {
    assertThatThrownBy(() -> Fixture.model(text))
        .isInstanceOf(IfcSealException.class)
        .hasMessageContaining(message);
  }
}
