package org.ifcseal.change.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.io.TextFiles;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.text.RemediableException;

/**
 * An export of a project's ledger: a ZIP with the chain, the first model, and the contract of each
 * later revision.
 */
public final class Ledger implements Closeable {
  private static final String CHAIN = "ledger.jsonl";
  private static final int MAX_BYTES = 1 << 30;

  private final Path file;
  private final ZipFile zip;
  private final List<LedgerEntry.Signed> entries = new ArrayList<>();

  /** The ledger is not as its server signed it. The message names the first entry that is not. */
  public static final class Falsified extends IfcSealException {
    private static final long serialVersionUID = 1L;

    Falsified(int number, String phrase) {
      super("The ledger is FALSIFIED. Entry " + number + " " + phrase + ".");
    }

    /**
     * The likelier cause is a wrong certificate, though a ledger that was forged whole looks the
     * same.
     */
    Falsified(X509Certificate signer) {
      super(
          "The ledger is NOT PROVEN: it starts with an entry by "
              + Certificates.shortName(signer)
              + ", whose certificate is not one that you gave. Either yours is not the server's own"
              + " server.pem, or the ledger is falsified from entry 1.");
    }
  }

  /** A stored entry with its contract. */
  public record Stored(String line, Path contract) {}

  private Ledger(Path file) throws IOException {
    this.file = file;
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException e) {
      throw notOne();
    }
  }

  private IfcSealException notOne() {
    return new RemediableException(
        file + " is no ledger, or is cut short.", RemediableException.Remedy.EXPORT_LEDGER);
  }

  /** Writes an export, which ends with a signature over its length. */
  public static void write(List<Stored> stored, SigningKey key, Instant now, Path file)
      throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.putNextEntry(new ZipEntry(CHAIN));
      for (Stored each : stored) {
        out.write((each.line() + "\n").getBytes(UTF_8));
      }
      String head =
          stored.isEmpty()
              ? ""
              : LedgerEntry.read(stored.get(stored.size() - 1).line())
                  .map(LedgerEntry.Signed::hash)
                  .orElse("");
      out.write((LedgerEntry.closing(stored.size(), head, key, now) + "\n").getBytes(UTF_8));
      for (int i = 0; i < stored.size(); i++) {
        out.putNextEntry(new ZipEntry(nameOf(i + 1)));
        Files.copy(stored.get(i).contract(), out);
      }
    }
  }

  private static String nameOf(int number) {
    return number == 1 ? "first-model" : "contracts/" + number + ".json";
  }

  /**
   * Opens an export, and checks its chain, signatures and contracts' hashes.
   *
   * @throws Falsified if one of those is wrong
   */
  public static Ledger open(Path file, Predicate<X509Certificate> isServer)
      throws IfcSealException {
    try {
      Ledger ledger = new Ledger(file);
      try {
        ledger.follow(isServer);
      } catch (IOException e) {
        ledger.close();
        throw e;
      }
      return ledger;
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  private void follow(Predicate<X509Certificate> isServer) throws IOException {
    if (zip.getEntry(CHAIN) == null) {
      throw notOne();
    }
    // Another tool may pick the other of two files with one name.
    if (zip.stream().map(ZipEntry::getName).distinct().count() != zip.size()) {
      throw new IfcSealException(file + " holds two files of one name.");
    }
    List<String> lines =
        TextFiles.decode(bytes(CHAIN)).lines().filter(line -> !line.isBlank()).toList();
    int closing =
        !lines.isEmpty() && LedgerEntry.isClosing(lines.get(lines.size() - 1))
            ? lines.size() - 1
            : lines.size();
    for (String line : lines.subList(0, closing)) {
      int number = entries.size() + 1;
      LedgerEntry.Signed signed =
          LedgerEntry.read(line)
              .orElseThrow(() -> new Falsified(number, "was altered: its signature does not hold"));
      LedgerEntry entry = signed.entry();
      if (!isServer.test(signed.signer())) {
        throw number == 1
            ? new Falsified(signed.signer())
            : new Falsified(
                number,
                "is signed by "
                    + Certificates.shortName(signed.signer())
                    + ", with a certificate that is not the server's");
      } else if (entry.format() != LedgerEntry.FORMAT) {
        throw new IfcSealException(file + " is from a later IfcSeal.");
      } else if (entry.number() != number || !head().equals(entry.previous())) {
        throw new Falsified(
            number, "does not follow from the one before: an entry was removed, replaced or moved");
      } else if (!hash(nameOf(number)).equals(entry.contract())) {
        throw new Falsified(
            number,
            "(revision "
                + entry.revision()
                + ") has a "
                + (number == 1 ? "model" : "contract")
                + " that was altered or is missing");
      }
      entries.add(signed);
    }
    if (closing == lines.size()
        || LedgerEntry.closer(lines.get(closing), entries.size(), head())
            .filter(isServer)
            .isEmpty()) {
      throw new Falsified(
          entries.size() + 1,
          "or the server's closing signature is missing or altered: the ledger was cut short");
    } else if (zip.stream().filter(each -> !each.isDirectory()).count() > entries.size() + 1L) {
      throw new Falsified(
          entries.size() + 1,
          "is not in the chain, but the export has more files than its entries name");
    }
  }

  private String head() {
    return entries.isEmpty() ? "" : entries.get(entries.size() - 1).hash();
  }

  private String hash(String name) {
    try (InputStream in = content(name)) {
      return Hashes.copy(in, OutputStream.nullOutputStream()).toString();
    } catch (IOException e) {
      return "unreadable";
    }
  }

  private InputStream content(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new NoSuchFileException(name);
    }
    return zip.getInputStream(entry);
  }

  private byte[] bytes(String name) throws IOException {
    try (InputStream in = content(name)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IfcSealException(name + " in " + file + " is larger than 1 GB.");
      }
      return bytes;
    }
  }

  public List<LedgerEntry.Signed> entries() {
    return Collections.unmodifiableList(entries);
  }

  /** An entry's change record, or the first model's file. */
  public byte[] contract(int number) throws IOException {
    return bytes(nameOf(number));
  }

  /**
   * The model after some entries, from the first model and the contracts alone.
   *
   * @param work a file that it may write
   * @throws Falsified if a contract does not give the model that its entry names
   */
  public Snapshot restore(int count, Path work, Progress progress) throws IOException {
    try (InputStream in = content(nameOf(1))) {
      Files.copy(in, work, StandardCopyOption.REPLACE_EXISTING);
    }
    Snapshot model = Snapshot.read(work, "the first model");
    for (int number = 1; number <= count; number++) {
      LedgerEntry entry = entries.get(number - 1).entry();
      progress.show("Restoring revision " + entry.revision());
      try {
        model =
            number == 1
                ? model
                : ChangeRecord.parse(contract(number), nameOf(number)).apply(model, nameOf(number));
      } catch (IfcSealException e) {
        throw new Falsified(
            number, "has a contract that cannot be applied (" + e.getMessage() + ")");
      }
      if (!model.digest().toString().equals(entry.result())) {
        throw new Falsified(number, "names another model than its contract gives");
      }
    }
    return model;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
