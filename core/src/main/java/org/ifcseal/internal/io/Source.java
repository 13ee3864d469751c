package org.ifcseal.internal.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bytes that can be read more than once, and the name that messages call them by. */
public record Source(String name, Opener opener) {

  /** Opens the bytes from their start. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }

  public static Source of(String name, Path file) {
    return new Source(name, () -> Files.newInputStream(file));
  }

  public static Source of(String name, byte[] bytes) {
    return new Source(name, () -> new ByteArrayInputStream(bytes));
  }

  public InputStream open() throws IOException {
    return opener.open();
  }
}
