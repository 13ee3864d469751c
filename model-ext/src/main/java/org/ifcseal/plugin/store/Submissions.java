package org.ifcseal.plugin.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.AtomicFile;

/**
 * Keeps submissions. An ended one keeps its entry, so that its id is never given again, and loses
 * its file.
 */
public final class Submissions {
  private final Path folder;

  Submissions(Path pluginFolder) throws IOException {
    folder = Files.createDirectories(pluginFolder.resolve("submissions"));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.model")) {
      for (Path file : files) {
        if (!Files.exists(
            file.resolveSibling(String.valueOf(file.getFileName()).replace(".model", ".json")))) {
          Files.delete(file); // a crash came before its entry
        }
      }
    }
  }

  /** Newest first. */
  public synchronized List<Submission> all() throws IOException {
    List<Submission> all =
        new ArrayList<>(JsonFiles.readAll(folder, Submission.class, Submission.FORMAT));
    all.sort(Comparator.comparingInt(Submission::id).reversed());
    return all;
  }

  public Optional<Submission> find(long id) throws IfcSealException {
    Path entry = folder.resolve(id + ".json");
    return Files.exists(entry)
        ? Optional.of(JsonFiles.read(entry, Submission.class, Submission.FORMAT))
        : Optional.empty();
  }

  /** Moves an upload in as a draft. */
  public synchronized Submission add(
      long poid, String author, String fileName, Path upload, Instant now) throws IOException {
    int id = all().stream().mapToInt(Submission::id).max().orElse(0) + 1;
    Submission draft =
        new Submission(
            Submission.FORMAT,
            id,
            poid,
            author,
            fileName,
            now.toString(),
            "",
            false,
            0,
            false,
            Submission.State.DRAFT,
            List.of(),
            "",
            "",
            0);
    replaceFile(draft, upload);
    return put(draft);
  }

  public Path file(Submission submission) {
    return folder.resolve(submission.id() + ".model");
  }

  public void replaceFile(Submission submission, Path next) throws IOException {
    try (FileChannel channel = FileChannel.open(next, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    Files.move(
        next,
        file(submission),
        StandardCopyOption.ATOMIC_MOVE,
        StandardCopyOption.REPLACE_EXISTING);
    AtomicFile.syncFolder(folder);
  }

  public synchronized Submission put(Submission submission) throws IOException {
    JsonFiles.write(folder.resolve(submission.id() + ".json"), submission);
    if (!submission.state().isOpen() && submission.state() != Submission.State.CHECKING_IN) {
      Files.deleteIfExists(file(submission));
    }
    return submission;
  }
}
