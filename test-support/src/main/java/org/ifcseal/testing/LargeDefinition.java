package org.ifcseal.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Writes exchange requirements the size of a city's handover standard, with conflicts planted in
 * known rows.
 */
public final class LargeDefinition {
  private static final int CLASSES = 5_516;
  private static final int PROPERTIES = 2_458;
  private static final int BRANCHES = 8;
  private static final List<String> IFC =
      List.of(
          "IfcWall",
          "IfcBeam",
          "IfcSlab",
          "IfcColumn",
          "IfcDoor",
          "IfcPump",
          "IfcValve",
          "IfcDuctSegment");

  private LargeDefinition() {}

  /**
   * Writes the files, and returns the place of each planted conflict, such as {@code
   * source-mapping.csv, row 12}.
   */
  public static Set<String> write(Path folder) throws IOException {
    Files.createDirectories(folder);
    Random random = new Random(8);
    List<String> dictionary =
        new ArrayList<>(List.of("Code,Name,Kind,Parent,Applies to,Data type"));
    int[] branch = new int[CLASSES];
    for (int i = 0; i < CLASSES; i++) {
      int parent = i / BRANCHES - 1;
      branch[i] = parent < 0 ? i : branch[parent];
      dictionary.add("c" + i + ",Class " + i + ",class," + (parent < 0 ? "" : "c" + parent) + ",,");
    }
    List<String> schema =
        new ArrayList<>(
            List.of(
                "Code,Kind,Parent,Pattern,Path",
                "Element,class,,,",
                "Parameter,pattern,Element,,Parameters:Parameter/Name=Name|Parameters:Parameter/AsString=Value"));
    List<String> converter =
        new ArrayList<>(
            List.of("Option,Group,Source,Target", "Parameters,,Parameter,IfcPropertyPattern"));
    for (int i = 0; i < BRANCHES * 50; i++) {
      schema.add(
          "Category "
              + i
              + ",class,"
              + (i < BRANCHES ? "Element" : "Category " + (i % BRANCHES))
              + ",,");
      converter.add(
          "File "
              + random.nextInt(4)
              + "-"
              + (i % BRANCHES)
              + ",Group "
              + (i % BRANCHES)
              + ",Category "
              + i
              + ","
              + IFC.get(i % BRANCHES));
    }
    Set<String> planted = new HashSet<>();
    List<String> sources =
        mappings(
            "source",
            2_697,
            662,
            branch,
            random,
            planted,
            (own, top) -> "Category " + (top ? own : own + BRANCHES * random.nextInt(50)));
    List<String> targets =
        mappings("target", 4_065, 61, branch, random, planted, (own, top) -> IFC.get(own));
    for (int i = 0; i < PROPERTIES; i++) {
      dictionary.add(
          "p" + i + ",Property " + i + ",property,,c" + random.nextInt(CLASSES) + ",IfcLabel");
      if (i < 500) {
        schema.add("Parameter " + i + ",property,,Parameter,");
        sources.add("p" + i + ",Parameter " + i);
        targets.add("p" + i + ",Handover.Property" + i);
      }
    }
    for (Map.Entry<String, List<String>> file :
        Map.of(
                "dictionary",
                dictionary,
                "source-schema",
                schema,
                "converter",
                converter,
                "source-mapping",
                sources,
                "target-mapping",
                targets)
            .entrySet()) {
      Files.write(folder.resolve(file.getKey() + ".csv"), file.getValue());
    }
    return planted;
  }

  /**
   * Inner classes are mapped to the top of their branch, and leaves within it. A planted leaf is
   * mapped into the next branch.
   */
  private static List<String> mappings(
      String side,
      int count,
      int conflicts,
      int[] branch,
      Random random,
      Set<String> planted,
      BiFunction<Integer, Boolean, String> item) {
    int firstLeaf = CLASSES / BRANCHES;
    Set<Integer> wrong =
        random
            .ints(firstLeaf, count)
            .distinct()
            .limit(conflicts)
            .boxed()
            .collect(Collectors.toSet());
    List<String> rows = new ArrayList<>(List.of("Concept,Maps to"));
    for (int i = 0; i < count; i++) {
      rows.add(
          "c"
              + i
              + ","
              + item.apply((branch[i] + (wrong.contains(i) ? 1 : 0)) % BRANCHES, i < firstLeaf));
      if (wrong.contains(i)) {
        planted.add(side + "-mapping.csv, row " + rows.size());
      }
    }
    return rows;
  }
}
