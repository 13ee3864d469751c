package org.ifcseal.plugin.checkin;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StorePackage;
import org.ifcseal.IfcSealException;

/**
 * The sole right to make one revision of a project. BIMserver's own lock lets in two check-ins that
 * start at the same moment, and each would be compared with a revision that lacks the other.
 */
record CheckInLock(long poid, int revision) {
  /** A turn ends with its transaction, of which a plugin is not always told. */
  private static final Map<CheckInLock, WeakReference<DatabaseSession>> TAKEN = new HashMap<>();

  static CheckInLock of(Revision revision) {
    return new CheckInLock(revision.getProject().getOid(), revision.getId());
  }

  /**
   * Takes the turn for a check-in's transaction.
   *
   * @throws IfcSealException if another check-in has it, or has had it
   */
  void take(BimServer server, DatabaseSession session)
      throws IfcSealException, BimserverDatabaseException {
    if (!claim(session) || committed(server) >= revision) {
      throw new IfcSealException(
          "Another check-in to this project was in progress. Pull its revision, merge your changes"
              + " into it, and check that in.");
    }
  }

  /** Gives the turn up at once, if a transaction has it. */
  void release(DatabaseSession session) {
    synchronized (TAKEN) {
      TAKEN.computeIfPresent(this, (turn, holder) -> holder.refersTo(session) ? null : holder);
    }
  }

  private boolean claim(DatabaseSession session) {
    synchronized (TAKEN) {
      TAKEN
          .values()
          .removeIf(
              holder -> {
                DatabaseSession other = holder.get();
                return other == null || other.getState() != DatabaseSession.SessionState.OPEN;
              });
      return TAKEN.computeIfAbsent(this, turn -> new WeakReference<>(session)).refersTo(session);
    }
  }

  /** How many revisions the project has now. The check-in's own session may know of fewer. */
  private int committed(BimServer server) throws BimserverDatabaseException {
    try (DatabaseSession fresh = server.getDatabase().createSession(OperationType.READ_ONLY)) {
      Project project = fresh.get(StorePackage.eINSTANCE.getProject(), poid, OldQuery.getDefault());
      return project.getRevisions().size();
    }
  }
}
