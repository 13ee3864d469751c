package org.ifcseal.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.ifcxml.XmlReader;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.io.Source;
import org.ifcseal.internal.io.TextDecoder;
import org.ifcseal.internal.io.TextFiles;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.StepReader;
import org.ifcseal.internal.step.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * A model's file in any form that it is saved in. The form is told from the content, not the name.
 *
 * @param model the model's bytes, unpacked, and in UTF-8 if they were in UTF-16
 * @param archive null unless the file is an ifcZIP
 */
public record ModelFile(Source model, Syntax syntax, boolean wasUtf16, @Nullable Archive archive) {
  private static final int SNIFFED = 1024;

  /** The size of the largest file that is read. */
  public static final long MAX_BYTES = 16L << 30;

  /** Reads a file; messages call it by the given name. */
  public static Document read(Path file, String name, Document.Depth depth)
      throws IfcSealException {
    return read(file, name, depth, Progress.SILENT);
  }

  public static Document read(Path file, String name, Document.Depth depth, Progress progress)
      throws IfcSealException {
    try {
      return open(file, name).showing(progress, Files.size(file)).read(depth);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  /**
   * Reads a model's records. Raw text in STEP that is not Unicode is left to a decoder's choice.
   */
  public static Document read(Path file, TextDecoder decoder, Progress progress)
      throws IfcSealException {
    try {
      ModelFile opened = open(file, file.toString()).showing(progress, Files.size(file));
      Charset named = decoder.named();
      if (named != null && opened.syntax == Syntax.STEP && !Transcoding.isUtf8(opened.model)) {
        opened = opened.decodedAs(named);
      }
      Document document = opened.read(Document.Depth.RECORDS);
      if (document.findings().stream()
          .anyMatch(each -> each.code() == Finding.Code.ENCODING_GUESSED)) {
        decoder
            .warn()
            .accept(
                file
                    + " has text that is not UTF-8, and is read as Windows-1252, which is a guess. "
                    + decoder.remedy());
      }
      return document;
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  public static ModelFile open(Path file, String name) throws IfcSealException {
    try {
      return sniff(file, name);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  private static ModelFile sniff(Path file, String name) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is not a regular file"); // a pipe could not be read twice
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException(
          "it is larger than " + (MAX_BYTES >> 30) + " GB, the limit for a model");
    }
    Source model = Source.of(name, file);
    Archive archive = Archive.startsAt(start(model)) ? Archive.open(file, name) : null;
    if (archive != null) {
      model = archive.model();
    }
    Charset wide = TextFiles.utf16(start(model));
    if (wide != null) {
      model = Transcoding.of(model, wide);
    }
    boolean xml =
        TextFiles.decode(start(model))
            .replaceFirst("^\u00EF\u00BB\u00BF", "")
            .stripLeading()
            .startsWith("<");
    return new ModelFile(model, xml ? Syntax.XML : Syntax.STEP, wide != null, archive);
  }

  private static byte[] start(Source source) throws IOException {
    try (InputStream in = source.open()) {
      return in.readNBytes(SNIFFED);
    }
  }

  /** This file, whose raw bytes are in a character set that the user named, as UTF-8. */
  public ModelFile decodedAs(Charset charset) {
    return wasUtf16 ? this : new ModelFile(Transcoding.of(model, charset), syntax, false, archive);
  }

  /** This file, which shows how far each reading has got, given its size as stored. */
  public ModelFile showing(Progress progress, long size) {
    String step = "Reading " + model.name();
    Source shown =
        new Source(
            model.name(),
            () -> {
              progress.show(step);
              return archive != null || wasUtf16
                  ? model.open()
                  : progress.counting(step, model.open(), size);
            });
    return new ModelFile(shown, syntax, wasUtf16, archive);
  }

  public Document read(Document.Depth depth) throws IOException {
    List<Finding> findings = new ArrayList<>();
    if (wasUtf16) {
      findings.add(
          new Finding(
              Finding.Code.UTF_16,
              "The file is saved as UTF-16, which most IFC tools cannot read."));
    }
    return (syntax == Syntax.XML ? XmlReader.read(model, depth) : StepReader.read(model, depth))
        .with(findings)
        .within(archive == null ? null : archive.attachmentsInAnyReading());
  }

  /** The SHA-256 of each file beside the model. */
  public Map<String, Digest> attachments() {
    return archive == null ? Map.of() : archive.attachments();
  }
}
