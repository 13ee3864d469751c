package org.ifcseal.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ifcseal.IfcSealException;

/** An installed IfcGeomServer, IfcOpenShell's native program, that has been seen to start. */
record GeomServer(Path file, String version) {
  private static final int HELLO = 0xff00;
  private static final String NAME = "IfcOpenShell-";
  private static final int PATIENCE_SECONDS = 20;

  /** Starts the program once and reads its greeting. The exception says why it is of no use. */
  static GeomServer at(String path) throws IfcSealException, InterruptedException {
    if (path.isEmpty()) {
      throw new IfcSealException("the path after --geometry is empty.");
    }
    Path file = Path.of(path).toAbsolutePath();
    if (!Files.exists(file)) {
      throw new IfcSealException(file + " does not exist.");
    }
    if (Files.isDirectory(file)) {
      throw new IfcSealException(file + " is a folder. Name the program IfcGeomServer itself.");
    }
    if (!Files.isExecutable(file)) {
      throw new IfcSealException(file + " is not executable.");
    }
    String version = versionOf(file);
    // These send coordinates as floats, which the binding would read as doubles.
    if (version.matches("v?0\\.[0-5]\\..*")) {
      throw new IfcSealException(
          file + " is from IfcOpenShell " + version + ". Install 0.6 or later.");
    }
    return new GeomServer(file, version);
  }

  private static String versionOf(Path file) throws IfcSealException, InterruptedException {
    Process process;
    try {
      process =
          new ProcessBuilder(file.toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new IfcSealException(file + " cannot be started. Run it by hand to see why.", e);
    }
    try {
      process.getOutputStream().close(); // so that a program that waits for input ends
      FutureTask<String> greeting = new FutureTask<>(() -> readVersion(process.getInputStream()));
      Thread reader = new Thread(greeting, "IfcGeomServer greeting");
      reader.setDaemon(true);
      reader.start();
      return greeting.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (IOException | ExecutionException | TimeoutException e) {
      throw new IfcSealException(
          file + " does not answer as IfcGeomServer does. Run it by hand to see why.", e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.toHandle().destroyForcibly();
    }
  }

  /** The greeting is its type, its length, the length of its text, and the text. */
  private static String readVersion(InputStream output) throws IOException {
    DataInputStream in = new DataInputStream(output);
    if (Integer.reverseBytes(in.readInt()) == HELLO) {
      in.skipNBytes(Integer.BYTES);
      int length = Math.max(0, Math.min(Integer.reverseBytes(in.readInt()), 100));
      String text = new String(in.readNBytes(length), US_ASCII);
      if (text.startsWith(NAME)) {
        return text.substring(NAME.length());
      }
    }
    throw new IOException("No greeting");
  }
}
