package org.ifcseal.plugin.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.StorePackage;
import org.ifcseal.internal.text.Wording;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps every project's ledger up to date on a thread of its own, so that no check-in waits for it.
 */
public final class Ledgers implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Ledgers.class);

  private final PluginHome installation;
  private final BimServer server;
  private final Path folder;
  private final Set<Long> waiting = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService worker = PluginHome.thread("ifcseal-changes");

  Ledgers(PluginHome installation, BimServer server, Path pluginFolder) {
    this.installation = installation;
    this.server = server;
    folder = pluginFolder.resolve("changes");
  }

  /** A project's ledger as far as it has got. */
  public ProjectLedger of(Project project) {
    return new ProjectLedger(installation, project, folder);
  }

  /** A project's ledger with all its verified revisions. It may have to wait for them. */
  public synchronized ProjectLedger complete(Project project) throws IOException {
    ProjectLedger ledger = of(project);
    ledger.catchUp(() -> !worker.isShutdown());
    return ledger;
  }

  /** Takes up what was left when the server stopped. */
  void resume() {
    later(
        session ->
            session
                .getAllOfType(StorePackage.eINSTANCE.getProject(), OldQuery.getDefault())
                .getAll(Project.class)
                .forEach(project -> wake(project.getOid())));
  }

  /** Notes that a project has a new revision. */
  void wake(long poid) {
    if (waiting.add(poid)) {
      later(
          session -> {
            waiting.remove(poid);
            complete(session.get(StorePackage.eINSTANCE.getProject(), poid, OldQuery.getDefault()));
          });
    }
  }

  @FunctionalInterface
  private interface Work {
    void run(DatabaseSession session) throws IOException, BimserverDatabaseException;
  }

  private void later(Work work) {
    try {
      worker.execute(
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
    } catch (RejectedExecutionException e) {
      LOG.debug("IfcSeal is stopping, and adds to its ledgers at the next start");
    }
  }

  @Override
  public void close() {
    worker.shutdown();
  }
}
