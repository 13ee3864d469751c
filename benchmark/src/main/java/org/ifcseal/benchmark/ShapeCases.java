package org.ifcseal.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import org.bouncycastle.cms.CMSException;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.cms.Cms;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.cms.CmsWriter;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.ManifestException;
import org.ifcseal.internal.manifest.ManifestReader;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Syntax;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.SharedData;

/** Shapes of input that would show quadratic work: each at its size, and at twice that. */
final class ShapeCases {
  /** Picks every beam, after looking at all that it has. */
  private static final String SELECTOR =
      "IfcBeam,location!=None,material!=None,classification!=None,Shared.P1!=0";

  private ShapeCases() {}

  static void run(Bench bench) throws IOException {
    race(bench, "Signatures on one file", 1_000, (count, file) -> signedOften(bench, count, file));
    race(
        bench,
        "Members of one relationship",
        200_000,
        (count, file) ->
            beams(
                bench,
                count,
                "$",
"""
#5=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(%1$s),#4);
#6=IFCGROUP('g',$,$,$,$);
#7=IFCRELASSIGNSTOGROUP('s',$,$,$,(%1$s),$,#6);
""",
                file));
    race(
        bench,
        "Objects that share one shape",
        100_000,
        (count, file) -> beams(bench, count, "#3", "", file));
    race(
        bench,
        "Objects that are each part of the one before",
        100_000,
        (count, file) -> beams(bench, count, "$", chain(count), file));
    race(
        bench,
        "Objects that share as many properties, layers and classifications",
        50_000,
        (count, file) -> {
          Files.writeString(file, SharedData.text(count));
          Signer.builder(key(bench)).build().sign(file, file);
        });
  }

  /** Writes a signed file. */
  @FunctionalInterface
  private interface Shape {
    void write(int count, Path file) throws IOException;
  }

  private static void race(Bench bench, String title, int count, Shape shape) throws IOException {
    Race race = new Race(title);
    for (int each : List.of(count, 2 * count)) {
      Path file = bench.file(each + ".ifc");
      shape.write(each, file);
      race.add(
          String.format(Locale.ROOT, "%,d: verify", each),
          () -> bench.ifcseal("verify --trust ca.pem", file));
      race.add(
          String.format(Locale.ROOT, "%,d: sign a selection", each),
          () ->
              bench.ifcseal(
                  "sign --key services.key -o more.ifc --collection a=" + SELECTOR, file));
    }
    race.run(bench.rounds);
  }

  private static SigningKey key(Bench bench) throws IOException {
    Path key = bench.file("structure.key");
    return SigningKey.fromPem(key, key, new char[0]);
  }

  /** Signs every object again and again. A signer would check all earlier blocks each time. */
  private static void signedOften(Bench bench, int count, Path file) throws IOException {
    SigningKey key = key(bench);
    Files.writeString(file, SampleBuilding.text("IFC4"));
    Signer.builder(key).build().sign(file, file);
    byte[] cms =
        ModelFile.read(file, "the sample", Document.Depth.BLOCKS).blocks().get(0).decoded();
    Manifest first;
    try {
      first = ManifestReader.read(requireNonNull(Cms.parse(cms).get(0).manifest()));
    } catch (CMSException | ManifestException e) {
      throw new IOException(e);
    }
    Sha256 before = new Sha256();
    before.update(Files.readString(file).replace("\n", "").getBytes(US_ASCII));
    for (int sequence = 2; sequence <= count; sequence++) {
      Manifest manifest =
          new Manifest(
              UUID.randomUUID(),
              sequence,
              new Manifest.Previous(Digest.hash(cms), true),
              Map.of(),
              first.model(),
              first.collections(),
              Manifest.Sections.NONE);
      cms =
          CmsWriter.sign(
              key,
              CmsOptions.PLAIN,
              algorithm -> before.soFar(),
              Instant.now(),
              manifest,
              List.of());
      byte[] block = Syntax.STEP.block(cms, "");
      Files.write(file, block, StandardOpenOption.APPEND);
      before.update(block);
    }
  }

  private static void beams(Bench bench, int count, String shape, String relationships, Path file)
      throws IOException {
    StringBuilder text =
        new StringBuilder("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n");
    text.append("#1=IFCCARTESIANPOINTLIST3D((")
        .append("(1.,2.,3.),".repeat(count))
        .append("(0.,0.,0.)));\n");
    text.append(
"""
#2=IFCSHAPEREPRESENTATION($,$,$,(#1));
#3=IFCPRODUCTDEFINITIONSHAPE($,$,(#2));
#4=IFCBUILDING('b',$,$,$,$,$,$,$,$,$,$,$);
""");
    StringJoiner members = new StringJoiner(",");
    for (int i = 10; i < count + 10; i++) {
      text.append(
          "#"
              + i
              + "=IFCBEAM('"
              + GlobalIds.of(new UUID(0, i))
              + "',$,$,$,$,$,"
              + shape
              + ",$,$);\n");
      members.add("#" + i);
    }
    Files.writeString(
        file,
        text + relationships.replace("%1$s", members.toString()) + "ENDSEC;END-ISO-10303-21;\n");
    Signer.builder(key(bench)).build().sign(file, file);
  }

  private static String chain(int count) {
    StringBuilder links = new StringBuilder();
    for (int i = 10; i < count + 9; i++) {
      links.append(
          "#" + (count + i) + "=IFCRELAGGREGATES($,$,$,$,#" + i + ",(#" + (i + 1) + "));\n");
    }
    return links.toString();
  }
}
