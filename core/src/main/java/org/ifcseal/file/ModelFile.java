package org.ifcseal.file;

import java.io.IOException;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.io.FileErrors;
import org.ifcseal.io.Source;
import org.ifcseal.step.Document;
import org.ifcseal.step.StepReader;

/** Reads a model from a file. */
public final class ModelFile {
  private ModelFile() {}

  /** Reads the file; messages call it by the given name. */
  public static Document read(Path file, String name, Document.Depth depth)
      throws IfcSealException {
    try {
      return StepReader.read(Source.of(name, file), depth);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }
}
