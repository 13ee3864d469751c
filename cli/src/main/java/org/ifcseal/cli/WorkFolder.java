package org.ifcseal.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private folder for a command's working files, which goes when the command ends. */
record WorkFolder(Path path) implements Closeable {
  static WorkFolder create() throws IOException {
    return new WorkFolder(Files.createTempDirectory("ifcseal"));
  }

  @Override
  public void close() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
    Files.delete(path);
  }
}
