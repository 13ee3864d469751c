package org.ifcseal.change.patch;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.StringJoiner;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.format.Changes;
import org.ifcseal.change.format.ChangesReader;
import org.ifcseal.change.format.ChangesWriter;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.io.Background;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.Source;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.StepReader;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.text.RemediableException;

/**
 * What turns one state of a model into another, and back.
 *
 * @param base the digest of the model that it applies to
 * @param result the digest of the model that it gives
 */
public record ChangeRecord(List<String> authors, String base, String result, Changes changes) {
  private static final int FORMAT = 1;
  private static final String TRIAL = "The record";
  private static final long MAX_BYTES = 1L << 30;

  /** With its encoding named, it never guesses. */
  private static final TextDecoder AS_WRITTEN =
      new TextDecoder(UTF_8, "Save it as UTF-8.", guess -> {});

  /**
   * The record between two models. It is tried both ways; where edits do not give the other model,
   * it holds both whole.
   */
  public static ChangeRecord of(Comparison comparison, List<String> authors)
      throws IfcSealException {
    Snapshot old = comparison.old();
    Snapshot now = comparison.now();
    String base = old.digest().toString();
    String result = now.digest().toString();
    if (base.equals(result)) {
      return new ChangeRecord(authors, base, result, ChangeTables.NONE);
    }
    if (old.model.schema().label().equals(now.model.schema().label())) {
      ChangeRecord record =
          new ChangeRecord(authors, base, result, ChangeTablesBuilder.compact(comparison.differ));
      if (record.leadsBothWays(old, now)) {
        return record;
      }
    }
    return new ChangeRecord(authors, base, result, new Changes.Replacement(step(old), step(now)));
  }

  /** Tries it as a reader of its file would have it. */
  private boolean leadsBothWays(Snapshot old, Snapshot now) {
    ChangeRecord read;
    try {
      read =
          new ChangeRecord(
              authors, base, result, ChangesReader.read(ChangesWriter.json(changes), TRIAL));
    } catch (IfcSealException e) {
      return false;
    }
    Background<Boolean, RuntimeException> backwards =
        Background.start(() -> read.reversed().fits(now));
    boolean forwards = read.fits(old);
    return backwards.join() && forwards;
  }

  private boolean fits(Snapshot model) {
    try {
      return changes instanceof ChangeTables tables
          && ModelDigests.of(patch(model, tables, TRIAL))
              .summary()
              .model()
              .toString()
              .equals(result);
    } catch (IfcSealException e) {
      return false;
    }
  }

  private static String step(Snapshot model) throws IfcSealException {
    try (InputStream in = model.step(model.records, Instant.EPOCH)) {
      return new String(in.readAllBytes(), US_ASCII);
    } catch (IOException e) {
      throw new IfcSealException("Cannot write " + model.name() + " as STEP.", e);
    }
  }

  /** Whether it holds both models whole. */
  public boolean replaces() {
    return changes instanceof Changes.Replacement;
  }

  /**
   * Gives the later model.
   *
   * @param name what messages call this record
   */
  public Snapshot apply(Snapshot model, String name) throws IfcSealException {
    if (!model.digest().toString().equals(base)) {
      String message =
          name
              + " was made for another model than "
              + model.name()
              + ": its base has the digest "
              + base
              + ", not "
              + model.digest()
              + ".";
      throw model.digest().toString().equals(result)
          ? new RemediableException(
              message + " It would lead to this model.",
              RemediableException.Remedy.REVERSE_CHANGE_RECORD)
          : new IfcSealException(message);
    }
    String made = "the result of " + name;
    Snapshot later;
    if (changes instanceof Changes.Replacement both) {
      try {
        later =
            Snapshot.of(
                StepReader.read(
                    Source.of(made, both.now().getBytes(UTF_8)), Document.Depth.RECORDS));
      } catch (IOException e) {
        throw new IfcSealException(name + " is damaged. " + e.getMessage(), e);
      }
    } else {
      later = new Snapshot(made, model.header, patch(model, (ChangeTables) changes, name));
    }
    if (!later.digest().toString().equals(result)) {
      throw new IfcSealException(
          name
              + " does not give the model that it names as its result. It was altered or is"
              + " damaged.");
    }
    return later;
  }

  private Model patch(Snapshot model, ChangeTables tables, String name) throws IfcSealException {
    try {
      return new PatchApplier(model, tables).run().build(result);
    } catch (PatchMismatchException | SyntaxException e) {
      throw new IfcSealException(
          name + " is damaged, or does not fit " + model.name() + ": " + e.getMessage() + ".", e);
    }
  }

  /** The record that undoes this one. */
  public ChangeRecord reversed() {
    return new ChangeRecord(authors, result, base, changes.reversed());
  }

  /** The record as JSON, with a line for each entry of its tables. */
  public byte[] toBytes() {
    StringBuilder text = new StringBuilder("{\"format\":" + FORMAT);
    JsonArray names = new JsonArray();
    authors.forEach(names::add);
    text.append(",\"authors\":")
        .append(names)
        .append(",\n\"base\":\"")
        .append(base)
        .append("\",\n\"result\":\"")
        .append(result)
        .append("\",\n\"changes\":{");
    StringJoiner tables = new StringJoiner(",");
    ChangesWriter.json(changes)
        .asMap()
        .forEach(
            (kind, table) ->
                tables.add(
                    "\n\""
                        + kind
                        + "\":"
                        + (table instanceof JsonObject entries
                            ? entries.entrySet().stream()
                                .map(
                                    each ->
                                        "\n"
                                            + new JsonPrimitive(each.getKey())
                                            + ":"
                                            + each.getValue())
                                .collect(joining(",", "{", "}"))
                            : table)));
    return text.append(tables).append("}}\n").toString().getBytes(UTF_8);
  }

  public static ChangeRecord read(Path file) throws IfcSealException {
    return read(file, AS_WRITTEN);
  }

  public static ChangeRecord read(Path file, TextDecoder decoder) throws IfcSealException {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new IOException("it is larger than 1 GB, the limit for a change record");
      }
      return parse(decoder.decode(Files.readAllBytes(file), file.toString()), file.toString());
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  public static ChangeRecord parse(byte[] bytes, String name) throws IfcSealException {
    return parse(AS_WRITTEN.decode(bytes, name), name);
  }

  private static ChangeRecord parse(String text, String name) throws IfcSealException {
    JsonObject json = JsonText.object(text, name);
    if (!(json.get("format") instanceof JsonPrimitive format
        && format.isNumber()
        && json.get("changes") instanceof JsonObject changes
        && json.get("authors") instanceof JsonArray authors
        && authors.asList().stream().allMatch(JsonElement::isJsonPrimitive))) {
      throw new RemediableException(
          name + " is no change record.", RemediableException.Remedy.WRITE_CHANGE_RECORD);
    } else if (!format.equals(new JsonPrimitive(FORMAT))) {
      throw new IfcSealException(
          name
              + " has format "
              + Display.cut(format.toString())
              + ", which needs a later IfcSeal.");
    }
    return new ChangeRecord(
        authors.asList().stream().map(JsonElement::getAsString).toList(),
        digest(json, "base", name),
        digest(json, "result", name),
        ChangesReader.read(changes, name));
  }

  private static String digest(JsonObject json, String member, String name)
      throws IfcSealException {
    if (json.get(member) instanceof JsonPrimitive digest
        && digest.getAsString().matches("[0-9a-f]{64}")) {
      return digest.getAsString();
    }
    throw new IfcSealException(name + " is damaged: \"" + member + "\" must be a model's digest.");
  }
}
