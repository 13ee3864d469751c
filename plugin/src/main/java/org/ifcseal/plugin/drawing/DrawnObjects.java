package org.ifcseal.plugin.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;

/**
 * The objects that the 3D view shows. Spaces and openings are not among them, since they would hide
 * what is built.
 *
 * @param records in the order of drawing: first what gives a building its outline, and those that
 *     share a shape side by side
 * @param withoutSurface how many more have only lines, points or text
 */
record DrawnObjects(List<Integer> records, int withoutSurface) {
  private static final List<String> OUTLINE = List.of("IfcSlab", "IfcRoof", "IfcWall");
  private static final Set<String> NO_SURFACE =
      Set.of(
          "annotation2d",
          "boundingbox",
          "curve",
          "curve2d",
          "curve3d",
          "edge",
          "fillarea",
          "geometriccurveset",
          "path",
          "point",
          "pointcloud",
          "segment",
          "text",
          "vertex");

  private record Entry(int record, int rank, int shape) {}

  static DrawnObjects of(Model model) {
    List<Entry> entries = new ArrayList<>();
    int withoutSurface = 0;
    for (int product : model.all("IfcProduct")) {
      int shape = model.target(product, "Representation");
      if (shape == Records.NONE
          || model.isA(product, "IfcSpace")
          || model.isA(product, "IfcFeatureElementSubtraction")) {
        continue;
      }
      int body =
          Arrays.stream(model.targets(shape, "Representations"))
              .filter(each -> mayHaveSurface(model, each))
              .findFirst()
              .orElse(Records.NONE);
      if (body == Records.NONE) {
        withoutSurface++;
      } else {
        long rank = OUTLINE.stream().takeWhile(type -> !model.isA(product, type)).count();
        entries.add(new Entry(product, (int) rank, sharedShape(model, body)));
      }
    }
    entries.sort(Comparator.comparingInt(Entry::rank).thenComparingInt(Entry::shape));
    return new DrawnObjects(entries.stream().map(Entry::record).toList(), withoutSurface);
  }

  private static boolean mayHaveSurface(Model model, int representation) {
    int shape = sharedShape(model, representation);
    String type = Objects.requireNonNullElse(model.value(shape, "RepresentationType").text(), "");
    return !NO_SURFACE.contains(type.toLowerCase(Locale.ROOT));
  }

  /** The representation that this one is a placed copy of, or else itself. */
  private static int sharedShape(Model model, int representation) {
    int[] items = model.targets(representation, "Items");
    int mapped =
        items.length == 0
            ? Records.NONE
            : model.target(model.target(items[0], "MappingSource"), "MappedRepresentation");
    return mapped == Records.NONE ? representation : mapped;
  }
}
