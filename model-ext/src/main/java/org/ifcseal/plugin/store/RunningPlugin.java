package org.ifcseal.plugin.store;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StorePackage;
import org.bimserver.shared.exceptions.ServiceException;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.plugin.host.ExtendedDataKind;
import org.ifcseal.plugin.host.OidRepair;
import org.ifcseal.plugin.host.StaleSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The plugin at work in one BIMserver: it settles check-ins and extends ledgers in the background.
 */
public final class RunningPlugin implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(RunningPlugin.class);
  private static final Duration SETTLE_PAUSE = Duration.ofSeconds(1);

  private final PluginHome home;
  private final BimServer server;
  private final Worker settler = new Worker("ifcseal-originals");
  private final Worker ledgers = new Worker("ifcseal-changes");
  private final Worker checkIns = new Worker("ifcseal-submissions");
  private final Set<Long> waiting = ConcurrentHashMap.newKeySet();

  private RunningPlugin(PluginHome home, BimServer server) {
    this.home = home;
    this.server = server;
  }

  /** Prepares the host's database, and takes up what was left when the server stopped. */
  public static RunningPlugin start(PluginHome home, BimServer server)
      throws IOException, BimserverDatabaseException, ServiceException {
    ExtendedDataKind.declare(server);
    StaleSettings.clear(server);
    OidRepair.skipUsed(server);
    try {
      home.key().current();
      LOG.info("IfcSeal's default policy is {}", home.configuration(null).rules().policy());
    } catch (IfcSealException e) {
      LOG.error("IfcSeal refuses check-ins until this is mended: {}", Wording.line(e.toString()));
    }
    RunningPlugin plugin = new RunningPlugin(home, server);
    plugin.later(
        session ->
            session
                .getAllOfType(StorePackage.eINSTANCE.getProject(), OldQuery.getDefault())
                .getAll(Project.class)
                .forEach(project -> plugin.extendLedger(project.getOid())));
    // BIMserver tells a plugin of a commit, but not of a rollback.
    plugin.settler.repeat(plugin::settle, SETTLE_PAUSE);
    return plugin;
  }

  public PluginHome home() {
    return home;
  }

  public BimServer server() {
    return server;
  }

  /** Runs a check-in that the server makes for a user, after those before it. */
  public void checkInLater(Runnable checkIn) {
    checkIns.later(checkIn);
  }

  /** Settles finished check-ins. That also puts them in the audit trail, even after a crash. */
  public void settle() {
    try {
      home.originals().settle(this::confirm);
      home.incoming().removeUnused();
    } catch (IOException | RuntimeException e) {
      LOG.warn("IfcSeal could not settle its originals, and will try again: {}", e.toString());
    }
  }

  private boolean confirm(long roid, Digest original, boolean again) throws IOException {
    try (DatabaseSession session = server.getDatabase().createSession(OperationType.READ_ONLY)) {
      Revision revision = RevisionRecords.revision(session, roid);
      RevisionRecord record = revision == null ? null : home.records().find(revision).orElse(null);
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
      if (!again || !home.audit().has(details)) {
        home.audit().add("check-in", record.user(), revision.getProject(), details);
      }
      extendLedger(revision.getProject().getOid());
      return true;
    } catch (BimserverDatabaseException e) {
      throw new IOException(e);
    }
  }

  /** Has a project's ledger brought up to date, so that no check-in waits for it. */
  private void extendLedger(long poid) {
    if (waiting.add(poid)) {
      later(
          session -> {
            waiting.remove(poid);
            home.ledgers()
                .extend(
                    session.get(StorePackage.eINSTANCE.getProject(), poid, OldQuery.getDefault()),
                    ledgers::isOpen);
          });
    }
  }

  @FunctionalInterface
  private interface LedgerWork {
    void run(DatabaseSession session) throws IOException, BimserverDatabaseException;
  }

  private void later(LedgerWork work) {
    ledgers.later(
        () -> {
          try (DatabaseSession session =
              server.getDatabase().createSession(OperationType.READ_ONLY)) {
            work.run(session);
          } catch (IOException
              | BimserverDatabaseException
              | RuntimeException
              | OutOfMemoryError e) {
            LOG.warn(
                "IfcSeal could not add to a ledger, and tries again when it is next needed: {}",
                Wording.line(e.toString()));
          }
        });
  }

  @Override
  public void close() {
    checkIns.close();
    settler.close();
    ledgers.close();
  }
}
