package org.ifcseal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.ledger.Ledger;
import org.ifcseal.change.ledger.LedgerEntry;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "ledger",
    description = "Works with a project's chain of change contracts.",
    subcommands = {
      LedgerCommand.Export.class,
      LedgerCommand.Check.class,
      LedgerCommand.Restore.class,
      ChainCommand.Publish.class,
      ChainCommand.Audit.class
    })
final class LedgerCommand {
  @Command(
      name = "export",
      description = "Saves a project's ledger: its first model, its contracts and their chain.",
      sortOptions = false)
  static final class Export extends Subcommand {
    @Mixin ServerOptions server;

    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "LEDGER.zip",
        description = "Where to write it.")
    Path output;

    @Override
    public Integer call() throws IfcSealException {
      RemoteProject project = server.open();
      try (AtomicFile file = AtomicFile.replacing(output)) {
        project.api().download(project.path() + "/ledger", file.draft());
        try (Ledger ledger = Ledger.open(file.draft(), anyone -> true)) {
          say(
              "Wrote "
                  + output
                  + ", with "
                  + Wording.count(ledger.entries().size(), "revision")
                  + ".");
        }
        file.commit();
      } catch (IOException e) {
        throw FileErrors.writing(output, e);
      }
      return 0;
    }
  }

  /** A command that starts by checking an export. */
  @Command(
      sortOptions = false,
      exitCodeListHeading = "%nExit codes:%n",
      exitCodeList = {
        "0:done, and the ledger is sound",
        "1:the ledger is falsified or not as published",
        "2:trouble"
      })
  abstract static class OnExport extends Subcommand {
    @Parameters(paramLabel = "LEDGER.zip", description = "What 'ifcseal ledger export' wrote.")
    Path file;

    @Option(
        names = "--server-cert",
        required = true,
        paramLabel = "PEM",
        description = "The server's certificate. Repeat it for each that the server has used.")
    List<Path> certificates;

    abstract int with(Ledger ledger, TerminalProgress progress) throws IOException;

    @Override
    public Integer call() throws IfcSealException {
      Set<X509Certificate> server = new HashSet<>();
      for (Path each : certificates) {
        server.add(Certificates.read(each).get(0));
      }
      try (Ledger ledger = Ledger.open(file, server::contains);
          TerminalProgress progress = progress()) {
        return with(ledger, progress);
      } catch (Ledger.Falsified e) {
        say(String.valueOf(e.getMessage()));
        return 1;
      } catch (IOException e) {
        throw FileErrors.reading(file, e);
      }
    }

    static Snapshot restore(Ledger ledger, int count, Progress progress) throws IOException {
      try (WorkFolder work = WorkFolder.create()) {
        return ledger.restore(count, work.path().resolve("model"), progress);
      } finally {
        progress.show("");
      }
    }
  }

  @Command(
      name = "check",
      description =
          "Checks an export offline, replays its contracts, and names the first falsified entry.")
  static final class Check extends OnExport {
    @Override
    int with(Ledger ledger, TerminalProgress progress) throws IOException {
      if (!ledger.entries().isEmpty()) {
        restore(ledger, ledger.entries().size(), progress);
      }
      for (LedgerEntry.Signed signed : ledger.entries()) {
        LedgerEntry entry = signed.entry();
        say(
            entry.number()
                + ". "
                + entry.project()
                + ", revision "
                + entry.revision()
                + ", "
                + entry.time()
                + ", "
                + entry.user()
                + ", "
                + signed.hash());
      }
      say("The ledger is whole, with " + Wording.count(ledger.entries().size(), "revision") + ".");
      return 0;
    }
  }

  @Command(
      name = "restore",
      description = "Rebuilds a revision from the first model and the contracts.")
  static final class Restore extends OnExport {
    @Option(
        names = "--revision",
        paramLabel = "N",
        description = "Its number (default: the latest).")
    @Nullable Integer revision;

    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "OUT",
        description = "Where to write the model, as STEP with no signatures.")
    Path output;

    @Override
    int with(Ledger ledger, TerminalProgress progress) throws IOException {
      requireNotAmong(output, certificates, file);
      LedgerEntry entry =
          ledger.entries().stream()
              .map(LedgerEntry.Signed::entry)
              .filter(each -> revision == null || each.revision() == revision)
              .reduce((earlier, later) -> later)
              .orElseThrow(
                  () ->
                      new IfcSealException(
                          "The ledger has no revision"
                              + (revision == null ? "" : " " + revision)
                              + ". It holds the verified ones alone."));
      restore(ledger, entry.number(), progress).write(output, Instant.parse(entry.time()));
      say(
          "Wrote revision "
              + entry.revision()
              + " to "
              + output
              + ", with the model digest "
              + entry.result()
              + ".");
      return 0;
    }
  }
}
