package org.ifcseal.sign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ifcseal.IfcSealException;
import org.ifcseal.file.ModelFile;
import org.ifcseal.io.AtomicFile;
import org.ifcseal.io.FileErrors;
import org.ifcseal.step.Block;
import org.ifcseal.step.Document;

/**
 * The output of signing while it is made. The input is copied first and the copy is what gets read,
 * so the signature is over the very bytes that end up in the output.
 */
final class Draft implements AutoCloseable {
  private final AtomicFile file;
  private final String name;
  private final Path output;

  private Draft(AtomicFile file, String name, Path output) {
    this.file = file;
    this.name = name;
    this.output = output;
  }

  /** Starts an output as a copy of the input, which messages call by the given name. */
  static Draft of(Path input, String name, Path output) throws IfcSealException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(input), 1 << 16)) {
      in.mark(1);
      in.read(); // a folder opens, and fails only here
      in.reset();
      return copy(in, name, output);
    } catch (IOException e) {
      throw FileErrors.reading(input, e);
    }
  }

  private static Draft copy(InputStream in, String name, Path output) throws IfcSealException {
    try {
      AtomicFile file = AtomicFile.replacing(output);
      try (OutputStream out = Files.newOutputStream(file.draft())) {
        in.transferTo(out);
      } catch (IOException e) {
        file.close();
        throw e;
      }
      return new Draft(file, name, output);
    } catch (IOException e) {
      throw FileErrors.writing(output, e);
    }
  }

  Document read(Document.Depth depth) throws IfcSealException {
    return ModelFile.read(file.draft(), name, depth);
  }

  /** Appends a block, with the line breaks that the file uses, and puts the output in place. */
  void finish(byte[] cms) throws IfcSealException {
    try (RandomAccessFile out = new RandomAccessFile(file.draft().toFile(), "rw")) {
      byte[] end = new byte[(int) Math.min(out.length(), 4096)];
      out.seek(out.length() - end.length);
      out.readFully(end);
      String tail = new String(end, ISO_8859_1);
      String lineBreak = tail.contains("\r\n") ? "\r\n" : "\n";
      if (!tail.endsWith("\n") && !tail.endsWith("\r")) {
        out.writeBytes(lineBreak);
      }
      out.write(Block.write(cms, lineBreak));
    } catch (IOException e) {
      throw FileErrors.writing(output, e);
    }
    try {
      file.commit();
    } catch (IOException e) {
      throw FileErrors.writing(output, e);
    }
  }

  @Override
  public void close() throws IfcSealException {
    try {
      file.close();
    } catch (IOException e) {
      throw FileErrors.writing(output, e);
    }
  }
}
