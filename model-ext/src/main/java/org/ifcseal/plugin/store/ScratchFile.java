package org.ifcseal.plugin.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A place for a working file, which is deleted on closing. */
public record ScratchFile(Path path) implements Closeable {
  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
