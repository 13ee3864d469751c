package org.ifcseal.plugin.host;

import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.emf.IdEObject;
import org.eclipse.emf.ecore.EClass;
import org.jspecify.annotations.Nullable;

/** Looks up ids that a client sent, so that a wrong id is never taken for a failing database. */
public final class HostLookup {
  private HostLookup() {}

  /** The object of a class with an id; null if there is none. An id's low bits tell its class. */
  public static @Nullable IdEObject find(DatabaseSession session, EClass type, long oid)
      throws BimserverDatabaseException {
    return session.getCidOfEClass(type) == (short) oid
        ? session.get(oid, OldQuery.getDefault())
        : null;
  }
}
