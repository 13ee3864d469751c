package org.ifcseal.internal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.DERNull;
import org.ifcseal.Fixture;
import org.ifcseal.IfcSealException;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.ifcxml.XmlReader;
import org.ifcseal.internal.io.Source;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.ManifestException;
import org.ifcseal.internal.manifest.ManifestReader;
import org.ifcseal.internal.manifest.ManifestWriter;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.report.TextReport;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.step.Block;
import org.ifcseal.internal.step.CanonicalStream;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.StepReader;
import org.ifcseal.internal.step.Syntax;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.internal.verify.Verification;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;

/**
 * What Jazzer feeds to each parser. An input may be refused with a message. It may never crash, nor
 * break the property that its target checks. {@code bin/fuzz} runs them.
 */
public final class Targets {
  private static final Path GOLDEN =
      Needs.checkout().resolve("core/src/test/resources/golden/format-1");
  private static final TrustCheck TRUST;
  private static final Selection OFFICE;
  private static final String SIGNED_MODEL;
  private static final List<String> IDENTITIES;

  static final Map<String, Target> ALL =
      Map.of(
          "step",
          Targets::step,
          "xml",
          Targets::xml,
          "block",
          Targets::block,
          "manifest",
          Targets::manifest,
          "selector",
          Targets::selector);

  /** One parser with its property. */
  interface Target {
    void take(byte[] input) throws IOException;
  }

  static {
    try {
      TRUST =
          new TrustCheck(
              TrustAnchors.read(GOLDEN.resolve("ca.pem")), Instant.parse("2027-01-01T00:00:00Z"));
      OFFICE = new Selection(Fixture.model(SampleBuilding.text("IFC4")));
      String carried = golden("carried.ifc");
      SIGNED_MODEL = carried.substring(0, carried.indexOf("/*SIGNATURE;"));
      IDENTITIES = identities(verify(carried.getBytes(ISO_8859_1)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Targets() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    run(System.getProperty("target"), input);
  }

  static void run(String target, byte[] input) throws IOException {
    try {
      ALL.get(target).take(input);
    } catch (IfcSealException refused) {
      assertThat(refused.getMessage()).isNotBlank();
    }
  }

  /** Unsigned bytes change nothing, and a model written out again is the same model. */
  private static void step(byte[] input) throws IOException {
    Document document = StepReader.read(Source.of("input", input), Document.Depth.RECORDS);
    ByteArrayOutputStream broken = new ByteArrayOutputStream();
    for (byte each : input) {
      broken.write(each);
      broken.write('\n');
    }
    Document withBreaks =
        assertDoesNotThrow(
            () ->
                StepReader.read(Source.of("input", broken.toByteArray()), Document.Depth.RECORDS));
    assertThat(withBreaks.content()).isEqualTo(document.content());
    assertThat(summary(withBreaks)).isEqualTo(summary(document));
    survivesRewriting(document);
  }

  private static void xml(byte[] input) throws IOException {
    survivesRewriting(XmlReader.read(Source.of("input", input), Document.Depth.RECORDS));
  }

  private static void survivesRewriting(Document document) throws IOException {
    Verification verification = Verification.run(document, TRUST);
    TextReport.of(verification.verdict(), null);
    Model model = verification.model();
    if (model != null) {
      byte[] written =
          new CanonicalStream(
                  document.header(),
                  model.schema().label(),
                  model.records(),
                  model.records()::attributes,
                  Instant.EPOCH)
              .readAllBytes();
      Document again =
          assertDoesNotThrow(
              () ->
                  StepReader.read(Source.of("rewritten", written), Document.Depth.RECORDS)
                      .readable());
      assertThat(summary(again)).isEqualTo(verification.digests().exact().summary());
    }
  }

  private static ModelDigests.Summary summary(Document document) {
    Model model = Model.of(document);
    return model == null ? null : ModelDigests.of(model).summary();
  }

  /** The input is a block's CMS, or else all that follows the model. Only the real one is valid. */
  private static void block(byte[] input) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(SIGNED_MODEL.getBytes(ISO_8859_1));
    file.write(input.length > 0 && input[0] == 0x30 ? Syntax.STEP.block(input, "\n") : input);
    Verdict verdict = verify(file.toByteArray());
    JsonText.print(JsonReport.of(verdict));
    if (verdict.status() == Status.VALID) {
      assertThat(identities(verdict)).isSubsetOf(IDENTITIES);
    }
  }

  private static Verdict verify(byte[] file) throws IOException {
    return Verification.run(
            StepReader.read(Source.of("input", file), Document.Depth.RECORDS), TRUST)
        .verdict();
  }

  private static List<String> identities(Verdict verdict) {
    return verdict.signatures().stream().map(SignatureResult::identity).toList();
  }

  /** What was read can be written, and reads back with the same members. */
  private static void manifest(byte[] input) {
    ASN1Primitive structure;
    try {
      structure = ASN1Primitive.fromByteArray(input);
    } catch (IOException | RuntimeException notAsn1) {
      return; // the CMS around a manifest is parsed first
    }
    Manifest manifest;
    try {
      manifest = ManifestReader.read(structure == null ? DERNull.INSTANCE : structure);
    } catch (ManifestException refused) {
      return;
    }
    Manifest again = assertDoesNotThrow(() -> ManifestReader.read(ManifestWriter.write(manifest)));
    assertThat(again.members().keySet()).isEqualTo(manifest.members().keySet());
    assertThat(again.model()).isEqualTo(manifest.model());
  }

  /** A selector's stored text picks what the selector does. No file is ever named. */
  private static void selector(byte[] input) throws IOException {
    String text = new String(input, UTF_8);
    Query query = text.contains("@") ? Query.parsePortable(text) : Query.parse(text);
    BitSet picked = OFFICE.select(query);
    if (!text.contains("@")) {
      assertThat(assertDoesNotThrow(() -> OFFICE.select(Query.parse(query.text()))))
          .isEqualTo(picked);
    }
  }

  private static String golden(String name) throws IOException {
    return Files.readString(GOLDEN.resolve(name), ISO_8859_1);
  }

  /** Sound inputs for a target to start from. */
  static List<byte[]> seeds(String target) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    switch (target) {
      case "step" -> {
        List<String> lines =
            SampleBuilding.text("IFC4").lines().filter(line -> line.startsWith("#")).toList();
        for (int at = 0; at + 20 < lines.size(); at += 40) {
          seeds.add(
              Fixture.file("IFC4", lines.subList(at, at + 20).toArray(String[]::new))
                  .getBytes(ISO_8859_1));
        }
        seeds.add(
            (Fixture.file(
                        "IFC2X3",
                        "#1=(A(1)B(\"0F\",.T.));/*;*/#2=IFCWALL('a''\\S\\e\\X\\E9\\PB\\\\X2\\D83DDE00\\X0\\',*,-1.#IND,1E999,#2);")
                    + "/*SIGNATURE;\nMIAA\nENDSEC;*/\nSIGNATURE;-----BEGIN PKCS7-----MA==ENDSEC;")
                .getBytes(ISO_8859_1));
      }
      case "xml" -> {
        seeds.add(golden("signed.ifcxml").getBytes(ISO_8859_1));
        seeds.add(
            golden("signed.ifcxml").replaceAll("(?s)<!--SIGNATURE;.*", "").getBytes(ISO_8859_1));
        seeds.add(
            """
            <ex:iso_10303_28 xmlns:ex="urn:x"><uos xmlns="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
            <IfcCartesianPoint id="p"><Coordinates ex:cType="list"><IfcLengthMeasure pos="0">1.5</IfcLengthMeasure></Coordinates></IfcCartesianPoint>
            <IfcPolyline id="l"><Points><IfcCartesianPoint ref="p" xsi:nil="true"/></Points></IfcPolyline>
            <IfcPropertySingleValue><Name>a</Name><NominalValue><IfcBoolean>true</IfcBoolean></NominalValue></IfcPropertySingleValue>
            </uos></ex:iso_10303_28>\
            """
                .getBytes(UTF_8));
      }
      case "selector" ->
          Stream.of(
                  "IfcBeam, ! Name=\"Beam B-11\" + IfcWall, Pset_WallCommon.FireRating*=REI",
                  "material=/Steel.{1,3}/, location!='Level 1', type=NULL",
                  "/Pset_.*/./Span/>=7400, classification=28.21, #12, group=\"Supply air\","
                      + " PredefinedType=BEAM",
                  SampleBuilding.globalId("Roof"))
              .forEach(text -> seeds.add(text.getBytes(UTF_8)));
      default -> {
        for (String name : List.of("carried.ifc", "sealed.ifc", "renewed.ifc")) {
          String text = golden(name);
          for (Block block :
              StepReader.read(Source.of(name, text.getBytes(ISO_8859_1)), Document.Depth.BLOCKS)
                  .blocks()) {
            seeds.add(target.equals("block") ? block.decoded() : manifestIn(block));
          }
          if (target.equals("block")) {
            seeds.add(text.substring(text.indexOf("/*SIGNATURE;")).getBytes(ISO_8859_1));
          }
        }
      }
    }
    return seeds;
  }

  private static byte[] manifestIn(Block block) throws IOException {
    return assertDoesNotThrow(() -> Cms.parse(block.decoded()))
        .get(0)
        .manifest()
        .toASN1Primitive()
        .getEncoded();
  }

  /** Writes a target's seeds into a folder. */
  public static void main(String[] args) throws IOException {
    for (byte[] seed : seeds(args[0])) {
      Files.write(Path.of(args[1], Digest.hash(seed).toString()), seed);
    }
  }
}
