package org.ifcseal.plugin.guard;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.database.OperationType;
import org.bimserver.emf.PackageMetaData;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.StorePackage;
import org.bimserver.shared.exceptions.UserException;
import org.bimserver.webservices.LongTransaction;
import org.bimserver.webservices.LongTransactionManager;
import org.bimserver.webservices.NoTransactionException;
import org.ifcseal.plugin.host.PluginFolder;
import org.ifcseal.plugin.rules.RuleFiles;
import org.ifcseal.plugin.store.PluginHome;

/**
 * Refuses the low-level API in projects that require signatures. It makes revisions with no
 * deserializer, and the host has no hook for it, so this takes the place of the host's table of
 * transactions.
 */
public final class LowLevelGuard extends LongTransactionManager {
  private static final String REASON =
      "This project requires signatures, so it cannot be edited through the low-level API. Check a"
          + " signed file in with \"IFC (verified)\".";

  private final BimServer server;
  private final Supplier<PluginHome> home;
  private final LongTransactionManager replaced;

  private LowLevelGuard(BimServer server, Supplier<PluginHome> home) {
    this.home = home;
    this.server = server;
    replaced = server.getLongTransactionManager();
  }

  /** Puts the guard in place, and returns what removes it. */
  public static Closeable install(BimServer server, Supplier<PluginHome> home)
      throws ReflectiveOperationException {
    return HostField.replace(
        BimServer.class, "longTransactionManager", server, new LowLevelGuard(server, home));
  }

  @Override
  public synchronized LongTransaction newLongTransaction(
      PackageMetaData metaData, long poid, int pid, int rid, long roid) {
    check(poid);
    return replaced.newLongTransaction(metaData, poid, pid, rid, roid);
  }

  /** The rules may have changed since the transaction began. */
  @Override
  public LongTransaction get(Long tid) throws NoTransactionException {
    LongTransaction transaction = replaced.get(tid);
    check(transaction.getPoid());
    return transaction;
  }

  @Override
  public void remove(long tid) throws NoTransactionException {
    replaced.remove(tid);
  }

  private void check(long poid) {
    try (DatabaseSession session = server.getDatabase().createSession(OperationType.READ_ONLY)) {
      Project project =
          session.get(StorePackage.eINSTANCE.getProject(), poid, OldQuery.getDefault());
      if (new RuleFiles(PluginFolder.of(server)).of(project).rules().requireSignatures()) {
        home.get().audit().add("refusal", "", project, Map.of("reason", REASON));
        refuse(REASON);
      }
    } catch (IOException | BimserverDatabaseException e) {
      refuse("IfcSeal's configuration is damaged; tell the server's administrator.");
    }
  }

  /**
   * The host shows its client the message of this checked exception alone. Its callers all expect
   * one.
   */
  @SuppressWarnings("unchecked")
  private static <E extends Exception> void refuse(String reason) throws E {
    throw (E) new UserException(reason);
  }
}
