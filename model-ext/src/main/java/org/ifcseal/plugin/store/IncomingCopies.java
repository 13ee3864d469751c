package org.ifcseal.plugin.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Removes the copies that the host keeps of uploads in its folder {@code incoming}. It reads one
 * again when it retries a check-in, so each is marked, and goes once its transaction is over. A
 * mark outlasts a crash.
 */
public final class IncomingCopies {
  private static final Logger LOG = LoggerFactory.getLogger(IncomingCopies.class);

  private final Path marks;
  private final Path incoming;
  private final Map<Path, BooleanSupplier> inUse = new ConcurrentHashMap<>();

  IncomingCopies(Path folder) throws IOException {
    marks = Files.createDirectories(folder.resolve("unremoved"));
    incoming = folder.toAbsolutePath().normalize().resolveSibling("incoming");
  }

  /**
   * Marks the file that an upload is being copied to. Where the host does not show that, the copy
   * stays.
   *
   * @param isOpen whether the check-in's transaction may still need it
   */
  public synchronized void mark(InputStream upload, BooleanSupplier isOpen) throws IOException {
    Path copy;
    try {
      Field field = upload.getClass().getDeclaredField("cachingFile");
      field.setAccessible(true);
      copy = ((Path) field.get(upload)).toAbsolutePath().normalize();
    } catch (ReflectiveOperationException | ClassCastException e) {
      LOG.warn(
          "IfcSeal cannot find BIMserver's own copy of an upload, and leaves it: {}", e.toString());
      return;
    }
    inUse.put(copy, isOpen);
    Files.writeString(
        marks.resolve(UUID.randomUUID().toString()), incoming.relativize(copy).toString());
  }

  synchronized void removeUnused() throws IOException {
    try (DirectoryStream<Path> all = Files.newDirectoryStream(marks)) {
      for (Path mark : all) {
        Path copy = incoming.resolve(new String(Files.readAllBytes(mark), UTF_8)).normalize();
        if (!inUse.getOrDefault(copy, () -> false).getAsBoolean()) {
          if (copy.startsWith(incoming) && Files.isRegularFile(copy)) {
            Files.delete(copy);
          }
          inUse.remove(copy);
          Files.delete(mark);
        }
      }
    }
  }
}
