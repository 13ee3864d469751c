package org.ifcseal.testing;

import static org.ifcseal.sample.StepFile.list;
import static org.ifcseal.sample.StepFile.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ifcseal.sample.StepFile;

/**
 * Beams that all share one property set, one set of material layers and one chain of
 * classifications, each as large as their number. Whatever reads those again for each beam takes
 * quadratic time.
 */
public final class SharedData {
  private SharedData() {}

  /**
   * An IFC4 file. For each n from 1 it has a beam Bn with the classification Cn, which is below
   * Cn-1 in the system Codes; a material Mn; and a property Shared.Pn of the value n. The beams
   * have the properties from their type, and each overrides P1 with its own n.
   */
  public static String text(int count) {
    StepFile file = new StepFile();
    String layers =
        many(
            count,
            n ->
                file.add(
                    "IFCMATERIALLAYER",
                    file.add("IFCMATERIAL", quote("M" + n), "$,$"),
                    "1.,$,$,$,$,$"));
    String layerSet = file.add("IFCMATERIALLAYERSET", layers, "$,$");
    String shared = root(file, "IFCPROPERTYSET", "Shared", many(count, n -> property(file, n, n)));
    String type = root(file, "IFCBEAMTYPE", "Type", "$", list(shared), "$,$,$,.BEAM.");
    String above = file.add("IFCCLASSIFICATION", "$,$,$,'Codes',$,$,$");
    List<String> beams = new ArrayList<>();
    for (int n = 1; n <= count; n++) {
      String beam = root(file, "IFCBEAM", "B" + n, "$,$,$,$,$");
      beams.add(beam);
      above = file.add("IFCCLASSIFICATIONREFERENCE", "$", quote("C" + n), "$", above, "$,$");
      String usage = file.add("IFCMATERIALLAYERSETUSAGE", layerSet, ".AXIS2.,.POSITIVE.,0.,$");
      String own = root(file, "IFCPROPERTYSET", "Shared", list(property(file, 1, n)));
      root(file, "IFCRELASSOCIATESCLASSIFICATION", "", list(beam), above);
      root(file, "IFCRELASSOCIATESMATERIAL", "", list(beam), usage);
      root(file, "IFCRELDEFINESBYPROPERTIES", "", list(beam), own);
    }
    root(file, "IFCRELDEFINESBYTYPE", "", list(beams.toArray()), type);
    return file.text("shared.ifc", "ReferenceView", "IFC4");
  }

  private static String many(int count, IntFunction<String> add) {
    return list(IntStream.rangeClosed(1, count).mapToObj(add).toArray());
  }

  private static String property(StepFile file, int name, int value) {
    return file.add(
        "IFCPROPERTYSINGLEVALUE", quote("P" + name), "$", "IFCINTEGER(" + value + ")", "$");
  }

  private static String root(StepFile file, String keyword, String name, String... rest) {
    return file.add(
        keyword,
        quote(StepFile.globalId("#" + file.next())),
        "$",
        quote(name),
        "$",
        String.join(",", rest));
  }
}
