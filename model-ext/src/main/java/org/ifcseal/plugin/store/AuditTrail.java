package org.ifcseal.plugin.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bimserver.models.store.Project;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.audit.AuditChain;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.text.JsonText;
import org.jspecify.annotations.Nullable;

/** The server's append-only log of check-ins, refusals, seals and changes to the rules. */
public final class AuditTrail {
  private final Path file;
  private final Clock clock;

  /**
   * The chain in the file, and the file's length then. Another length means that it must be read
   * again.
   */
  private AuditChain chain = AuditChain.EMPTY;

  private long length;

  AuditTrail(Path folder, Clock clock) {
    this.file = folder.resolve("audit.jsonl");
    this.clock = clock;
  }

  /**
   * Adds an entry, durably.
   *
   * @param user empty where the host does not tell
   */
  public synchronized void add(
      String event, String user, @Nullable Project project, Map<String, ?> details)
      throws IfcSealException {
    JsonObject entry = new JsonObject();
    entry.addProperty("time", clock.instant().truncatedTo(ChronoUnit.MILLIS).toString());
    entry.addProperty("event", event);
    entry.addProperty("user", user);
    if (project != null) {
      entry.addProperty("poid", project.getOid());
      entry.addProperty("project", project.getName());
    }
    entry.add("details", toJson(details));
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      catchUp(out);
      String line = chain.line(entry);
      out.seek(length);
      out.write((line + "\n").getBytes(US_ASCII));
      out.getFD().sync();
      chain = chain.plus(line);
      length = out.length();
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
  }

  private static JsonElement toJson(Map<String, ?> details) {
    return new Gson().toJsonTree(new TreeMap<>(details));
  }

  /** Whether an entry has just these details. It reads the whole trail. */
  synchronized boolean has(Map<String, ?> details) throws IOException {
    try (RandomAccessFile own = new RandomAccessFile(file.toFile(), "rw")) {
      catchUp(own);
    }
    String ending = JsonText.ascii(toJson(details).toString()) + "}";
    try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
      return lines.anyMatch(line -> line.endsWith(ending));
    }
  }

  /** A line that a crash cut short was never acknowledged, and is dropped. */
  private void catchUp(RandomAccessFile out) throws IOException {
    if (out.length() == length) {
      return;
    }
    long end = out.length();
    for (; end > 0; end--) {
      out.seek(end - 1);
      if (out.read() == '\n') {
        break;
      }
    }
    out.setLength(end);
    chain = AuditChain.EMPTY;
    try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
      lines.forEachOrdered(line -> chain = chain.plus(line));
    }
    length = end;
  }

  /**
   * Copies the trail to a file, and ends that with the server's signature. A broken chain is not
   * signed.
   */
  public synchronized void export(Path target, SigningKey key) throws IOException {
    try (RandomAccessFile own = new RandomAccessFile(file.toFile(), "rw")) {
      catchUp(own);
    }
    AuditChain checked = AuditChain.EMPTY;
    try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1);
        Writer out = Files.newBufferedWriter(target, ISO_8859_1)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        checked = checked.follow(line);
        out.write(line + "\n");
      }
      if (!checked.equals(chain)) {
        throw new IfcSealException("Its last line was altered.");
      }
      out.write(checked.closing(key, clock.instant()) + "\n");
    } catch (IfcSealException e) {
      throw new IfcSealException("The audit trail in " + file + " is broken. " + e.getMessage(), e);
    }
  }
}
