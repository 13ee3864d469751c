package org.ifcseal.cli;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ifcseal.IfcSealException;
import org.ifcseal.idf.Conflict;
import org.ifcseal.idf.Definition;
import org.ifcseal.idf.Delivery;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "idf",
    description =
        "Checks exchange requirements for consistency, and compiles them to IDS and mvdXML.",
    subcommands = {IdfCommand.Check.class, IdfCommand.Deliver.class, IdfCommand.Build.class})
final class IdfCommand {
  /** A command that reads a definition. */
  @Command(sortOptions = false, exitCodeListHeading = "%nExit codes:%n")
  abstract static class OnFolder extends Subcommand {
    @Parameters(
        paramLabel = "FOLDER",
        description = "The dictionary, source schema, mappings and converter.")
    Path folder;

    @Option(
        names = "--source",
        paramLabel = "NAME",
        description =
            "The source schema's name (default: Revit). IFC2X3, IFC4 and IFC4X3 are built in.")
    String source = "Revit";

    @Option(
        names = "--target",
        paramLabel = "IFC2X3|IFC4|IFC4X3",
        description = "The target schema (default: IFC4).")
    String target = "IFC4";

    @Option(
        names = "--widen",
        description = "End each conflict by mapping the ancestors to their descendant's item too.")
    boolean widen;

    @Mixin EncodingOption encoding;

    Definition read() throws IfcSealException {
      String schema = target.toUpperCase(Locale.ROOT).replace("_ADD2", "");
      if (!Definition.IFC.contains(schema) || source.isBlank()) {
        throw misuse(
            "--target takes " + String.join(", ", Definition.IFC) + ", and --source a name.");
      }
      return new Definition(folder, source, schema, encoding.decoder(this::warn));
    }

    void print(Object report) {
      out().println(JsonText.print(new Gson().toJsonTree(report)));
    }
  }

  @Command(
      name = "check",
      description = "Finds classes that are mapped outside what their ancestors' mappings cover.",
      exitCodeList = {"0:no conflict is left", "1:conflicts", "2:trouble"})
  static final class Check extends OnFolder {
    @Option(names = "--json", description = "Print the conflicts as JSON.")
    boolean json;

    @Override
    public Integer call() throws IfcSealException {
      Definition definition = read();
      String size = definition.size();
      List<Conflict> conflicts = definition.conflicts();
      List<Conflict.Added> added = widen ? definition.widen() : List.of();
      if (json) {
        print(new TreeMap<>(Map.of("conflicts", conflicts, "widened", added)));
      } else {
        conflicts.forEach(conflict -> say(conflict.describe()));
        added.forEach(
            each ->
                say(
                    "Widened: the "
                        + each.mapping()
                        + " mapping of "
                        + each.concept()
                        + " gains "
                        + each.item()
                        + "."));
        say(size + " Conflicts: " + conflicts.size() + ".");
      }
      return conflicts.isEmpty() || widen ? 0 : 1;
    }
  }

  /** A command about some concepts under some options. */
  abstract static class OnExchange extends OnFolder {
    @Option(
        names = "--concept",
        paramLabel = "CODE",
        description =
            "A required concept, with its subclasses and their properties (default: all)."
                + " Repeatable.")
    List<String> concepts = new ArrayList<>();

    @Option(
        names = "--option",
        paramLabel = "NAME",
        description = "A converter option that is on. Repeatable.")
    List<String> options = new ArrayList<>();

    @Option(
        names = "--best",
        description = "Also turn on the options that deliver the most concepts.")
    boolean best;

    static String summary(Delivery delivery) {
      return "Delivered: "
          + delivery.delivered()
          + " of "
          + Wording.count(delivery.concepts().size(), "concept")
          + ", with "
          + (delivery.options().isEmpty() ? "no option" : String.join(", ", delivery.options()))
          + "."
          + (delivery.searchCutShort()
              ? " The search was cut short, so other options might deliver more."
              : "");
    }
  }

  @Command(
      name = "deliver",
      description =
          "Says which concepts the converter delivers, and why it does not deliver the others.",
      exitCodeList = {"0:it delivers all", "1:it does not", "2:trouble"})
  static final class Deliver extends OnExchange {
    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Override
    public Integer call() throws IfcSealException {
      Definition definition = read();
      if (widen) {
        definition.widen();
      }
      Delivery delivery = definition.deliver(concepts, options, best);
      if (json) {
        print(delivery);
      } else {
        delivery
            .concepts()
            .forEach(
                each ->
                    say(
                        (each.delivered() ? "yes  " : "NO   ")
                            + each.code()
                            + " ("
                            + each.name()
                            + "): "
                            + each.explanation()));
        say(summary(delivery));
      }
      return delivery.delivered() == delivery.concepts().size() ? 0 : 1;
    }
  }

  @Command(
      name = "build",
      description = "Writes IDS and mvdXML for both schemas, and the graph as Turtle.",
      exitCodeList = {"0:written", "1:conflicts, so nothing is written", "2:trouble"})
  static final class Build extends OnExchange {
    private static final int WARNINGS = 50;

    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "DIR",
        description = "Where to write them.")
    Path output;

    @Option(
        names = "--system",
        paramLabel = "NAME",
        description =
            "The classification system in which models have the codes (default: the bSDD"
                + " dictionary's name, or FOLDER's).")
    @Nullable String system;

    @Option(
        names = "--by-class",
        description =
            "For models with no classification: a concept applies to all objects of its classes.")
    boolean byClass;

    @Override
    public Integer call() throws IfcSealException {
      Definition definition = read();
      if (system != null) {
        definition.rename(system);
      }
      if (widen) {
        warn("Widening added " + Wording.count(definition.widen().size(), "mapping") + ".");
      }
      List<Conflict> conflicts = widen ? List.of() : definition.conflicts();
      if (!conflicts.isEmpty()) {
        conflicts.forEach(conflict -> say(conflict.describe()));
        say("Nothing is written. Mend the mappings, or add --widen.");
        return 1;
      }
      Delivery delivery = definition.deliver(concepts, options, best);
      List<String> warnings = new ArrayList<>();
      Map<String, byte[]> files =
          definition.compile(concepts, delivery.options(), byClass, warnings::add);
      warnings.stream().limit(WARNINGS).forEach(this::warn);
      if (warnings.size() > WARNINGS) {
        warn(
            "There are "
                + (warnings.size() - WARNINGS)
                + " more warnings. --concept narrows them down.");
      }
      try {
        Files.createDirectories(output);
      } catch (IOException e) {
        throw FileErrors.writing(output, e);
      }
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        AtomicFile.write(output.resolve(file.getKey()), file.getValue());
      }
      for (String name : List.of("source.ids", "source.mvdxml")) {
        if (!files.containsKey(name) && Files.exists(output.resolve(name))) {
          warn(
              output.resolve(name)
                  + " is not from this definition, which maps nothing to its source schema.");
        }
      }
      if (files.containsKey("source.ids")) {
        say(
            summary(delivery)
                + (delivery.delivered() < delivery.concepts().size()
                    ? " 'ifcseal idf deliver' says why not all."
                    : ""));
      }
      say("Wrote " + String.join(", ", files.keySet()) + " in " + output + ".");
      if (!byClass) {
        say(
            "The rules apply only to objects that are classified in \""
                + definition.system()
                + "\". For models with no such classification, add --by-class.");
      }
      return 0;
    }
  }
}
