package org.ifcseal.internal.sign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.file.Archive;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.io.Source;
import org.ifcseal.internal.step.Block;
import org.ifcseal.internal.step.ByteEdit;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Syntax;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The output of signing while it is made. The model is copied first and the copy is what gets read,
 * so the signature is over the very bytes that end up in the output.
 */
public final class PendingOutput implements Closeable {
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)^\uFEFF?(<\\?xml[^>]*?encoding\\s*=\\s*[\"'])UTF-16\\w*");

  private final ModelFile input;
  private final Path output;

  /** Null while a scratch file is worked on in place. */
  private @Nullable AtomicFile copy;

  /** How many blocks the copy is known to have. */
  private int blocks;

  /** Writes one state of the model. */
  @FunctionalInterface
  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  PendingOutput(ModelFile input, Path output) throws IOException {
    this.input = input;
    this.output = output;
    copy =
        written(
            out -> {
              try (InputStream in = input.model().open()) {
                if (input.wasUtf16() && input.syntax() == Syntax.XML) {
                  out.write(
                      DECLARATION
                          .matcher(new String(in.readAllBytes(), UTF_8))
                          .replaceFirst("$1UTF-8")
                          .getBytes(UTF_8));
                }
                byte[] buffer = new byte[1 << 17];
                for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                  out.write(buffer, 0, read);
                }
              }
            });
  }

  private PendingOutput(ModelFile input, Path scratch, @Nullable AtomicFile copy) {
    this.input = input;
    this.output = scratch;
    this.copy = copy;
  }

  /**
   * A draft of a scratch file, which nobody needs if this fails. A plain one is neither copied nor
   * brought onto the disk.
   */
  public static PendingOutput ofScratch(Path file, String name) throws IOException {
    ModelFile input = ModelFile.open(file, name);
    return input.archive() == null && !input.wasUtf16()
        ? new PendingOutput(input, file, null)
        : new PendingOutput(input, file);
  }

  private Path path() {
    return copy == null ? output : copy.draft();
  }

  private AtomicFile written(Content content) throws IOException {
    AtomicFile file = AtomicFile.replacing(output);
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(file.draft()), 1 << 16)) {
      content.writeTo(out);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
    return file;
  }

  private void replace(Content content) throws IOException {
    AtomicFile next = written(content);
    close();
    copy = next;
  }

  Source source() {
    return Source.of(input.model().name(), path());
  }

  public Document read(Document.Depth depth) throws IOException {
    return read(depth, Progress.SILENT);
  }

  Document read(Document.Depth depth, Progress progress) throws IOException {
    if (copy != null) {
      copy.startSaving();
    }
    Document document =
        new ModelFile(source(), input.syntax(), false, null)
            .showing(progress, Files.size(path()))
            .read(depth)
            .readable();
    blocks = document.blocks().size();
    return document;
  }

  void edit(List<ByteEdit> edits) throws IOException {
    if (!edits.isEmpty()) {
      replace(out -> ByteEdit.apply(source(), edits, out));
    }
  }

  /** Takes all but some blocks off the copy, which was last read as the given document. */
  void dropBlocks(Document document, int kept) throws IOException {
    long length = document.blocks().get(kept).content().length();
    if (input.syntax() == Syntax.STEP) {
      edit(List.of(new ByteEdit(length, Long.MAX_VALUE, "")));
      return;
    }
    try (InputStream in = document.signedBytes().open()) {
      replace(out -> out.write(in.readNBytes((int) length)));
    }
  }

  /** The line break that the file uses. */
  String lineBreak() throws IOException {
    return tail().contains("\r\n") ? "\r\n" : "\n";
  }

  private String tail() throws IOException {
    try (InputStream in = Files.newInputStream(path())) {
      in.skipNBytes(Math.max(0, Files.size(path()) - 4096));
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }

  /** Ends the last line. In XML a line break is signed, so this comes before the last reading. */
  public void endLine() throws IOException {
    if (!tail().endsWith("\n") && !tail().endsWith("\r")) {
      Files.writeString(path(), lineBreak(), StandardOpenOption.APPEND);
    }
  }

  /** Closes a block that is cut short, which would swallow the next. It stays damaged. */
  public void closeBlock() throws IOException {
    Files.writeString(
        path(), "!" + input.syntax().closing() + lineBreak(), StandardOpenOption.APPEND);
  }

  public void append(byte[] cms) throws IOException {
    byte[] block = input.syntax().block(cms, lineBreak());
    if (blocks >= Block.MAX_BLOCKS || block.length >= Block.MAX_BYTES) {
      throw new IfcSealException(
          "Cannot add the signature: a file may have "
              + Wording.count(Block.MAX_BLOCKS, "block")
              + " of "
              + (Block.MAX_BYTES >> 20)
              + " MB each.");
    }
    Files.write(path(), block, StandardOpenOption.APPEND);
    blocks++;
  }

  /**
   * Puts the output in place.
   *
   * @param zipped whether to write an archive; one with attachments is written in any case
   */
  public void finish(boolean zipped) throws IOException {
    Archive archive = input.archive();
    if (archive != null && (zipped || !archive.attachments().isEmpty())) {
      replace(out -> archive.rewrite(path(), out));
    } else if (zipped) {
      replace(
          out ->
              Archive.pack(path(), output, input.syntax() == Syntax.XML ? ".ifcXML" : ".ifc", out));
    }
    if (copy != null) {
      copy.commit();
    }
  }

  @Override
  public void close() throws IOException {
    if (copy != null) {
      copy.close();
    }
  }
}
