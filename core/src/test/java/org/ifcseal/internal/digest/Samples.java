package org.ifcseal.internal.digest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.stream.Stream;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.step.CanonicalStream;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Syntax;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Needs;

/** Every STEP model that the properties of the digest are tested on. */
public final class Samples {
  private Samples() {}

  public static Stream<String> names() {
    return Stream.of(
        "IFC2X3",
        "IFC4",
        "4walls.ifc",
        "allplan2016-backslash.ifc",
        "archicad11-institute.ifc",
        "archicad16-japanese.ifc",
        "archicad16-shift-jis.ifc",
        "archicad18-steel.ifczip",
        "archicad20-fzk-haus.ifc",
        "bricscad-solidus.ifc",
        "hicad-railings.ifc",
        "large-entity-label.ifc",
        "openroads-bom.ifc",
        "pair1a-revit-material.ifc",
        "pair1b-revit-material.ifc",
        "pair2a-revit-manywalls.ifc",
        "pair2b-revit-manywalls.ifc",
        "pair3a-bonsai-house.ifc",
        "pair3b-bonsai-house.ifc",
        "pair4a-xella-kavel05.ifc",
        "pair4b-xella-kavel05.ifc",
        "revit-2x3final.ifc",
        "revit-arcs-commented.ifc",
        "revit2013-japanese.ifc",
        "revit2021-tall.ifc",
        "revit2026-4x3add2.ifc",
        "tessellation-colours.ifc",
        "unknown-logical.ifc",
        "4walls.ifcxml",
        "ikea-cabinets.ifcxml");
  }

  /** The model as STEP text, one character for each byte. */
  public static String text(String name) throws IOException {
    if (!name.contains(".")) {
      return SampleBuilding.text(name);
    }
    ModelFile file = ModelFile.open(Needs.sharedData("models/" + name), name);
    Document document = file.read(Document.Depth.RECORDS).readable();
    Records records = document.records();
    try (InputStream in =
        file.syntax() == Syntax.STEP
            ? file.model().open()
            : new CanonicalStream(
                document.header(),
                document.header().schema(),
                records,
                records::attributes,
                Instant.EPOCH)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }
}
