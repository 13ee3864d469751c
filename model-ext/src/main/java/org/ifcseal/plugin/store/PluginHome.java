package org.ifcseal.plugin.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.bimserver.shared.exceptions.ServiceException;
import org.ifcseal.IfcSealException;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.plugin.host.ExtendedDataKind;
import org.ifcseal.plugin.host.OidRepair;
import org.ifcseal.plugin.host.StaleSettings;
import org.ifcseal.plugin.host.StockPlugins;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.rules.EnrolmentFile;
import org.ifcseal.plugin.rules.IdsFolder;
import org.ifcseal.plugin.rules.RuleFiles;
import org.ifcseal.plugin.rules.Rules;
import org.ifcseal.plugin.rules.TrustFolder;
import org.ifcseal.plugin.rules.Validation;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The plugin within one BIMserver: its folder and all that it keeps there. */
public final class PluginHome implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(PluginHome.class);
  private static final int SETTLE_SECONDS = 1;

  private final BimServer server;
  private final Path folder;
  private final Path work;
  private final ServerKey key;
  private final RevisionRecords records;
  private final Originals originals;
  private final Countersignatures countersignatures;
  private final AuditTrail audit;
  private final Clock clock;
  private final Ledgers ledgers;
  private final ScheduledExecutorService settler;

  /** Opens the plugin's folder in the server's home, and makes it at the first start. */
  public PluginHome(BimServer server, Clock clock)
      throws IOException, BimserverDatabaseException, ServiceException {
    this.server = server;
    this.clock = clock;
    folder = folderOf(server);
    rules().createIfAbsent();
    audit = new AuditTrail(folder, clock);
    countersignatures = new Countersignatures(folder);
    key = new ServerKey(folder);
    records = new RevisionRecords(key);
    originals = new Originals(folder);
    work = Files.createDirectories(folder.resolve("work"));
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(work)) {
      for (Path leftover : leftovers) {
        Files.delete(leftover);
      }
    }
    AtomicFile.clearDrafts(folder);
    ExtendedDataKind.declare(server);
    StaleSettings.clear(server);
    OidRepair.skipUsed(server);
    key.createIfAbsent(clock);
    try {
      key.current();
      LOG.info("IfcSeal's default policy is {}", configuration(null).rules().policy());
    } catch (IfcSealException e) {
      LOG.error("IfcSeal refuses check-ins until this is mended: {}", Wording.line(e.toString()));
    }
    ledgers = new Ledgers(this, server, folder);
    ledgers.resume();
    settler = thread("ifcseal-originals");
    // BIMserver tells a plugin of a commit, but not of a rollback.
    var unused = settler.scheduleWithFixedDelay(this::settle, 0, SETTLE_SECONDS, TimeUnit.SECONDS);
  }

  static ScheduledExecutorService thread(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  public static Path folderOf(BimServer server) {
    return server.getHomeDir().resolve("ifcseal");
  }

  /** What holds for a project now; for null, what holds by default. */
  public Configuration configuration(@Nullable Project project) throws IfcSealException {
    try {
      Rules rules = rules().of(project).rules();
      // A download that comes back has this server's seal among its blocks.
      List<X509Certificate> anchors = new ArrayList<>(trust().readFor(rules));
      anchors.add(key.current().certificate());
      return new Configuration(
          rules,
          enrolments().read(),
          new TrustCheck(
              TrustAnchors.of(anchors), now(), validation().options(key::hasUsed, clock)),
          ids().of(rules));
    } catch (IfcSealException e) {
      throw new IfcSealException(
          "The server's configuration is damaged; tell its administrator. " + e.getMessage(), e);
    }
  }

  public Validation validation() throws IfcSealException {
    return Validation.read(folder);
  }

  public RuleFiles rules() {
    return new RuleFiles(folder);
  }

  public IdsFolder ids() {
    return new IdsFolder(folder);
  }

  public TrustFolder trust() {
    return new TrustFolder(folder);
  }

  public EnrolmentFile enrolments() {
    return new EnrolmentFile(folder);
  }

  public Ledgers ledgers() {
    return ledgers;
  }

  public AuditTrail audit() {
    return audit;
  }

  public Countersignatures countersignatures() {
    return countersignatures;
  }

  public StockPlugins stock() {
    return new StockPlugins(server);
  }

  public ServerKey key() {
    return key;
  }

  public RevisionRecords records() {
    return records;
  }

  public Originals originals() {
    return originals;
  }

  public Instant now() {
    return clock.instant();
  }

  public ScratchFile scratch() {
    return new ScratchFile(work.resolve(UUID.randomUUID().toString()));
  }

  /** A message as users may see it: without the server's own paths. */
  public String forUsers(IOException e) {
    String message =
        e instanceof IfcSealException
            ? String.valueOf(e.getMessage())
            : "The server cannot use its files: " + FileErrors.reason(e) + ".";
    return Wording.line(message.replace(folder.toString(), "ifcseal"));
  }

  /** Settles finished check-ins. That also puts them in the audit trail, even after a crash. */
  public void settle() {
    try {
      originals.settle(this::confirm);
    } catch (IOException | RuntimeException e) {
      LOG.warn("IfcSeal could not settle its originals, and will try again: {}", e.toString());
    }
  }

  private boolean confirm(long roid, Digest original, boolean again) throws IOException {
    try (DatabaseSession session = server.getDatabase().createSession(OperationType.READ_ONLY)) {
      Revision revision = RevisionRecords.revision(session, roid);
      RevisionRecord record = revision == null ? null : records.find(revision).orElse(null);
      if (revision == null || record == null || !record.original().equals(original)) {
        return false;
      }
      Map<String, ?> details =
          Map.of(
              "revision",
              revision.getId(),
              "at",
              revision.getDate().toInstant().toString(),
              "status",
              record.status().toString(),
              "policy",
              record.policy(),
              "sha256",
              original.toString());
      if (!again || !audit.has(details)) {
        audit.add("check-in", record.user(), revision.getProject(), details);
      }
      ledgers.wake(revision.getProject().getOid());
      return true;
    } catch (BimserverDatabaseException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() {
    ledgers.close();
    settler.shutdown(); // never an interrupt, which would invalidate the host's database
  }
}
