package org.ifcseal.idf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.TextDecoder;

/** Reads the files of a definition, whose names say which module they belong to. */
final class Folder {
  private static final List<String> MAPPING_COLUMNS = List.of("concept", "mapsto", "instructions");
  private static final String TABLE = "csv|tsv|txt";
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?is)(dictionary.*\\.json|(dictionary|source-schema|source-mapping|target-mapping|converter).*\\.("
              + TABLE
              + "|ttl)|exportlayers.*\\.txt)");

  final Knowledge graph = new Knowledge();
  final DataSchema source;
  final DataSchema target;
  final Converter converter;
  String name;

  private final List<Path> files;
  private final TextDecoder decoder;
  private final Consumer<String> warn;
  private final Items dictionary = new Items(graph, Terms.DICTIONARY, "the dictionary");

  Folder(Path folder, String sourceName, String targetName, TextDecoder decoder)
      throws IfcSealException {
    this.decoder = decoder;
    warn = decoder.warn();
    try (Stream<Path> all = Files.list(folder)) {
      files = all.sorted().toList();
    } catch (IOException e) {
      throw e instanceof NotDirectoryException
          ? new IfcSealException(
              folder + " is a file. Name the folder that holds the definition.", e)
          : FileErrors.reading(folder, e);
    }
    named("(?![.~]).*\\.(" + TABLE + "|ttl|json|xls.?|ods)").stream()
        .filter(file -> !KNOWN.matcher(nameOf(file)).matches())
        .forEach(
            file -> warn.accept(file + " is passed over: its name or form is that of no module."));
    name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    source = new DataSchema(graph, sourceName, Terms.SOURCE_SCHEMA, Terms.SOURCE_MAPPING, warn);
    target = new DataSchema(graph, targetName, Terms.TARGET_SCHEMA, Terms.TARGET_MAPPING, warn);
    converter = new Converter(graph, source, target);
    read(folder);
  }

  private void read(Path folder) throws IfcSealException {
    List<Row> concepts = rows("dictionary", Items.COLUMNS, Turtle::items);
    List<Row> targetMappings = rows("target-mapping", MAPPING_COLUMNS, Turtle::mappings);
    for (Path file : named("dictionary.*\\.json")) {
      Bsdd bsdd = Bsdd.read(file, decoder.read(file), warn);
      name = bsdd.name().isEmpty() ? name : bsdd.name();
      concepts.addAll(bsdd.items());
      targetMappings.addAll(bsdd.mappings());
    }
    if (concepts.isEmpty()) {
      throw new IfcSealException(
          folder
              + " has no concepts. They go in dictionary.csv, dictionary.ttl or dictionary.json.");
    }
    dictionary.add(concepts);
    target.addIfc();
    Map<Path, List<Row>> categories = new LinkedHashMap<>();
    for (Path file : named("exportlayers.*\\.txt")) {
      categories.put(file, Tables.categories(file, decoder));
    }
    List<Row> items = rows("source-schema", Items.COLUMNS, Turtle::items);
    Set<String> known =
        items.stream().map(row -> row.get("code")).collect(Collectors.toCollection(HashSet::new));
    categories.values().forEach(rows -> items.addAll(Converter.categories(rows, known)));
    if (Definition.IFC.contains(source.name)) {
      source.addIfc();
    }
    source.items.add(items);
    map(source, rows("source-mapping", MAPPING_COLUMNS, Turtle::mappings));
    map(target, targetMappings);
    for (Row row : rows("converter", Converter.COLUMNS, Turtle::conversions)) {
      converter.add(row);
    }
    for (Map.Entry<Path, List<Row>> each : categories.entrySet()) {
      converter.addCategories(nameOf(each.getKey()), each.getValue(), warn);
    }
  }

  private void map(DataSchema schema, List<Row> rows) throws IfcSealException {
    for (Row row : rows) {
      Node concept = dictionary.find(row.require("concept"), row);
      row.require("mapsto");
      for (String code : row.all("mapsto")) {
        schema.map(
            concept,
            schema.find(code, graph.first(concept, Terms.TYPE).orElseThrow(), row),
            row.place(),
            row.get("instructions"));
      }
    }
  }

  private List<Row> rows(
      String module, List<String> columns, Function<Turtle, List<Row>> fromTurtle)
      throws IfcSealException {
    List<Row> rows = new ArrayList<>();
    for (Path file : named(module + ".*\\.(" + TABLE + ")")) {
      rows.addAll(Tables.csv(file, decoder, columns, warn));
    }
    for (Path file : named(module + ".*\\.ttl")) {
      List<Row> found = fromTurtle.apply(new Turtle(file, decoder.read(file), warn));
      if (found.isEmpty()) {
        throw new IfcSealException(
            file
                + " states nothing that belongs in the "
                + module
                + ". The prefix idf: is <"
                + Terms.NAMESPACE
                + ">.");
      }
      rows.addAll(found);
    }
    return rows;
  }

  private List<Path> named(String pattern) {
    return files.stream().filter(file -> nameOf(file).matches("(?is)" + pattern)).toList();
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
