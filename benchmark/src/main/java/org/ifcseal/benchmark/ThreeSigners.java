package org.ifcseal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ifcseal.Selector;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;

/** A program in which three signers, with three collections each, cover a whole model. */
public final class ThreeSigners {
  private static final List<String> CLASSES =
      List.of(
          "IfcWall",
          "IfcSlab",
          "IfcColumn, IfcBeam",
          "IfcWindow",
          "IfcDoor",
          "IfcSpace",
          "IfcOpeningElement",
          "IfcTypeObject");

  private ThreeSigners() {}

  /** Runs it in a Java that is started as the command's is. */
  static void inNewProcess(Bench bench, Path model) throws IOException {
    bench.run(
        "sh",
        "-c",
        "root=$0; . \"$root/bin/launch.sh\"; archive \"$root/cli/target/ifcseal.jar\""
            + " org.ifcseal.cli.ClassDataWarmup; brief -cp \"$root/cli/target/ifcseal.jar:$1\" "
            + ThreeSigners.class.getName()
            + " \"$2\"",
        bench.root,
        System.getProperty("java.class.path"),
        model);
  }

  public static void main(String[] args) throws IOException {
    List<String> selectors = new ArrayList<>(CLASSES);
    selectors.add("IfcObjectDefinition, ! " + String.join(", ", CLASSES).replace(", ", ", ! "));
    List<Signer> signers = new ArrayList<>();
    for (String name : Bench.SIGNERS) {
      Path key = Path.of(name + ".key");
      Signer.Builder signer = Signer.builder(SigningKey.fromPem(key, key, new char[0]));
      for (int i = 0; i < 3; i++) {
        // With the project in each, no collection is empty in a model that lacks its classes.
        signer.collection(
            "part " + i, Selector.parse(selectors.get(signers.size() * 3 + i) + " + IfcProject"));
      }
      signers.add(signer.build());
    }
    Signer.signInTurn(signers, Path.of(args[0]), Path.of("three.ifc"));
  }
}
