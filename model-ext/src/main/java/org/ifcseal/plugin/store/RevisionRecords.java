package org.ifcseal.plugin.store;

import java.util.Optional;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StorePackage;
import org.ifcseal.IfcSealException;
import org.ifcseal.plugin.host.ExtendedDataKind;
import org.jspecify.annotations.Nullable;

/**
 * Finds each revision's record. It is extended data, and so part of the revision's own transaction.
 */
public final class RevisionRecords {
  private final ServerKey key;

  RevisionRecords(ServerKey key) {
    this.key = key;
  }

  /** The revision with an id; null if there is none. */
  public static @Nullable Revision revision(DatabaseSession session, long roid)
      throws BimserverDatabaseException {
    return session.get(StorePackage.eINSTANCE.getRevision(), roid, OldQuery.getDefault());
  }

  /** The record that this server signed for a revision, if there is one. */
  public Optional<RevisionRecord> find(Revision revision) throws IfcSealException {
    RevisionRecord.RevisionId id = RevisionRecord.RevisionId.of(revision);
    for (byte[] data : ExtendedDataKind.RECORD.of(revision)) {
      Optional<RevisionRecord> record = RevisionRecord.read(data, id, key::hasUsed);
      if (record.isPresent()) {
        return record;
      }
    }
    return Optional.empty();
  }
}
