package org.ifcseal.plugin.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.zip.ZipException;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.ledger.Ledger;
import org.ifcseal.change.ledger.LedgerEntry;
import org.ifcseal.change.patch.ChangeRecord;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.plugin.state.GzippedJson;
import org.jspecify.annotations.Nullable;

/**
 * The change records of one project's verified revisions, and their chain. An entry's file is
 * written last, so one that a crash interrupts is simply made again.
 */
public final class ProjectLedger {
  private static final String ENTRY = ".entry";
  private static final String CONTRACT = ".contract";
  private static final String REPORT = ".report";

  private final PluginHome home;
  private final Project project;
  private final Path folder;

  ProjectLedger(PluginHome home, Project project, Path changes) {
    this.home = home;
    this.project = project;
    folder = changes.resolve(String.valueOf(project.getOid()));
  }

  private Path file(int number, String kind) {
    return folder.resolve(number + kind);
  }

  /** The entries so far. Their signatures are not checked. */
  public List<LedgerEntry> entries() throws IOException {
    List<LedgerEntry> entries = new ArrayList<>();
    for (int number = 1; Files.exists(file(number, ENTRY)); number++) {
      try {
        entries.add(
            Optional.ofNullable(new Gson().fromJson(line(number), LedgerEntry.class))
                .orElseThrow(() -> new JsonParseException("empty")));
      } catch (JsonParseException e) {
        throw damaged(number);
      }
    }
    return entries;
  }

  private String line(int number) throws IOException {
    return Files.readString(file(number, ENTRY), ISO_8859_1);
  }

  private IfcSealException damaged(int number) {
    return new IfcSealException(
        "Entry "
            + number
            + " of the project's ledger is damaged. An administrator can delete "
            + folder
            + ", which is then made again from the originals.");
  }

  /** Adds an entry for each verified revision that has none, while it may go on. */
  void catchUp(BooleanSupplier mayGoOn) throws IOException {
    int count = entries().size();
    LedgerEntry.Signed last =
        count == 0
            ? null
            : LedgerEntry.read(line(count))
                .filter(each -> home.key().hasUsed(each.signer()))
                .orElseThrow(() -> damaged(count));
    int done = last == null ? 0 : last.entry().revision();
    Snapshot before = null;
    for (Revision revision : project.getRevisions()) {
      StoredRevision stored =
          revision.getId() > done && mayGoOn.getAsBoolean()
              ? StoredRevision.of(home, revision).orElse(null)
              : null;
      if (stored != null) {
        if (before == null && last != null) {
          before = Snapshot.of("the original", stored(done).model());
        }
        Snapshot now = Snapshot.of("the original", stored.model());
        last = add(last, before, now, stored);
        before = now;
      }
    }
  }

  /** A verified revision, by its number. */
  public StoredRevision stored(int number) throws IOException {
    Revision revision =
        project.getRevisions().stream()
            .filter(each -> each.getId() == number)
            .findFirst()
            .orElse(null);
    return (revision == null ? Optional.<StoredRevision>empty() : StoredRevision.of(home, revision))
        .orElseThrow(
            () ->
                new IfcSealException(
                    "The project's ledger names revision "
                        + number
                        + ", which the database lacks."));
  }

  private LedgerEntry.Signed add(
      LedgerEntry.@Nullable Signed last,
      @Nullable Snapshot before,
      Snapshot now,
      StoredRevision stored)
      throws IOException {
    int number = last == null ? 1 : last.entry().number() + 1;
    RevisionRecord record = stored.record();
    Files.createDirectories(folder);
    Digest contract = record.original();
    Comparison.Result report = Comparison.fromNothing(now);
    if (before != null) {
      Comparison comparison = new Comparison(before, now);
      byte[] bytes = ChangeRecord.of(comparison, List.of(record.user())).toBytes();
      AtomicFile.write(file(number, CONTRACT), bytes);
      contract = Digest.hash(bytes);
      report = comparison.describe(0);
    }
    AtomicFile.write(file(number, REPORT), GzippedJson.write(report));
    String id =
        Digest.hash((project.getOid() + " " + project.getCreatedDate().toInstant()).getBytes(UTF_8))
            .toString();
    String line =
        new LedgerEntry(
                LedgerEntry.FORMAT,
                number,
                last == null ? "" : last.hash(),
                id,
                project.getName(),
                stored.revision().getId(),
                record.user(),
                Instant.ofEpochMilli(record.revision().created()).toString(),
                last == null ? "" : last.entry().result(),
                now.digest().toString(),
                contract.toString())
            .line(home.key().current(), home.now());
    AtomicFile.write(file(number, ENTRY), line.getBytes(US_ASCII));
    return LedgerEntry.read(line).orElseThrow();
  }

  /** What an entry's revision changed since the entry before. */
  public Comparison.Result report(LedgerEntry entry) throws IOException {
    try {
      Comparison.Result report =
          GzippedJson.read(
              Files.readAllBytes(file(entry.number(), REPORT)), Comparison.Result.class);
      if (report.result().equals(entry.result())) {
        return report;
      }
      throw damaged(entry.number());
    } catch (NoSuchFileException | ZipException | EOFException | JsonParseException e) {
      throw damaged(entry.number());
    }
  }

  /** The change record of an entry other than the first. */
  public byte[] contract(LedgerEntry entry) throws IOException {
    byte[] bytes = Files.readAllBytes(file(entry.number(), CONTRACT));
    if (!Digest.hash(bytes).toString().equals(entry.contract())) {
      throw damaged(entry.number());
    }
    return bytes;
  }

  /** Writes an export, and fails if that would not pass its own check. */
  public void export(Path target) throws IOException {
    try (ScratchFile first = home.scratch()) {
      List<Ledger.Stored> all = new ArrayList<>();
      for (LedgerEntry entry : entries()) {
        if (all.isEmpty()) {
          stored(entry.revision()).copyOriginal(first.path());
        }
        all.add(
            new Ledger.Stored(
                line(all.size() + 1),
                all.isEmpty() ? first.path() : file(all.size() + 1, CONTRACT)));
      }
      Ledger.write(all, home.key().current(), home.now(), target);
      Ledger.open(target, home.key()::hasUsed).close();
    } catch (Ledger.Falsified e) {
      throw new IfcSealException("The ledger in " + folder + " is damaged. " + e.getMessage(), e);
    }
  }
}
