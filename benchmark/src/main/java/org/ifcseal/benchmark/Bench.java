package org.ifcseal.benchmark;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.sample.SampleBuilding;
import org.ifcseal.testing.Run;
import org.jspecify.annotations.Nullable;

/** A working folder with keys and models, and the means to run programs in it. */
final class Bench implements Closeable {
  static final List<String> SIGNERS = List.of("structure", "architecture", "services");

  private static final int TILES = 23;
  private static final int TILE_BYTES = 3_065_000;
  private static final int RAILING_POINTS = 1_200;

  final Path root = Path.of(System.getProperty("ifcseal.root", "."));
  final int rounds;
  private final Path folder;
  private @Nullable Path model;

  Bench(@Nullable Path model, int rounds) throws IOException {
    if (model != null) {
      ModelFile.open(model, model.toString());
    }
    this.model = model == null ? null : model.toAbsolutePath();
    this.rounds = rounds;
    folder = Files.createTempDirectory("ifcseal-benchmark");
    ifcseal("keygen ca --name Benchmark -o ca");
    for (String signer : SIGNERS) {
      ifcseal("keygen signer --name " + signer + " --ca ca.key -o " + signer);
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** The model that was named, or else the large one. */
  Path model() throws IOException {
    if (model == null) {
      model = tiled(TILES);
    }
    return model;
  }

  /** Some tiles of the real export beside the checkout, or as many bytes of the sample building. */
  Path tiled(int tiles) throws IOException {
    Path file = file("tiles-" + tiles + ".ifc");
    Path shared = root.resolveSibling("shared");
    if (Files.isExecutable(shared.resolve("tools/tile-model"))) {
      run(
          shared.resolve("tools/tile-model"),
          shared.resolve("data/models/archicad11-institute.ifc"),
          tiles,
          file);
    } else {
      Path sample = Files.writeString(file("sample.ifc"), withRailing(SampleBuilding.text("IFC4")));
      Tiles.write(sample, (int) ((long) tiles * TILE_BYTES / Files.size(sample)), file);
    }
    return file;
  }

  /**
   * Adds geometry, so that the sample has about as many records for each object as a real export.
   */
  private static String withRailing(String sample) {
    StringBuilder records = new StringBuilder();
    StringJoiner points = new StringJoiner(",");
    for (int i = 0; i < RAILING_POINTS; i++) {
      records.append(
          String.format(
              Locale.ROOT,
              "#%d=IFCCARTESIANPOINT((%.6f,%.6f,%.6f));\n",
              20_000 + i,
              9000 * Math.cos(i),
              9000 * Math.sin(i),
              6.4 * i));
      points.add("#" + (20_000 + i));
    }
    records
        .append("#10000=IFCPOLYLINE((" + points + "));\n")
        .append("#10001=IFCSHAPEREPRESENTATION($,'Axis','Curve3D',(#10000));\n")
        .append("#10002=IFCPRODUCTDEFINITIONSHAPE($,$,(#10001));\n")
        .append("#10003=IFCRAILING('0000000000000000000001',$,'Railing',$,$,$,#10002,$,$);\n");
    int end = sample.lastIndexOf("ENDSEC;");
    return sample.substring(0, end) + records + sample.substring(end);
  }

  /** Runs the command, whose arguments are split at spaces, and then more that are not. */
  void ifcseal(String arguments, Object... more) throws IOException {
    ifcseal(0, "", arguments, more);
  }

  /** The same with options for Java, and the exit code that it must have. Gives what it printed. */
  String ifcseal(int exit, String javaOptions, String arguments, Object... more)
      throws IOException {
    List<Object> command = new ArrayList<>(List.of(root.resolve("bin/ifcseal")));
    command.addAll(List.of(arguments.split(" ", -1)));
    command.addAll(List.of(more));
    Run run = Run.in(folder, Map.of("IFCSEAL_JAVA_OPTS", javaOptions), command.toArray());
    if (!javaOptions.isEmpty() && run.err().contains("Out of memory")) {
      throw new Race.HeapTooSmall();
    }
    require(exit, run, command.toArray());
    return run.out();
  }

  void run(Object... command) throws IOException {
    require(0, Run.in(folder, command), command);
  }

  private static void require(int exit, Run run, Object... command) throws IfcSealException {
    if (run.exit() != exit) {
      throw new IfcSealException(
          Arrays.toString(command) + " exited with " + run.exit() + ": " + run.err());
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
