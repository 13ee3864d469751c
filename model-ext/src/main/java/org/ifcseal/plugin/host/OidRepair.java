package org.ifcseal.plugin.host;

import java.nio.ByteBuffer;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.Database;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OperationType;
import org.bimserver.database.RecordIterator;
import org.eclipse.emf.ecore.EClass;
import org.jspecify.annotations.Nullable;

/**
 * Keeps BIMserver from giving an object id twice. At its start it goes on from each class's last id
 * in its last project, though another project may have higher ones. Among those are the records of
 * a check-in that a crash interrupted, which would then turn up in that project's next revision.
 */
public final class OidRepair {
  private static final long HIGHEST = 1L << 62;

  private final DatabaseSession session;
  private final String table;

  private OidRepair(DatabaseSession session, EClass type) {
    this.session = session;
    table = type.getEPackage().getName() + "_" + type.getName();
  }

  public static void skipUsed(BimServer server) throws BimserverDatabaseException {
    Database database = (Database) server.getDatabase();
    try (DatabaseSession session = database.createSession(OperationType.READ_ONLY)) {
      for (EClass type : database.getClasses()) {
        long highest = new OidRepair(session, type).highest(database.getCounter(type));
        while (database.getCounter(type) < highest) {
          database.newOid(type);
        }
      }
    }
  }

  /**
   * The highest id in any project, or a lower bound that is known. A key is a project's number,
   * then an id.
   */
  private long highest(long known) throws BimserverDatabaseException {
    long highest = known;
    for (ByteBuffer key = first(0, 0); key != null; key = first(key.getInt(0) + 1, 0)) {
      int project = key.getInt(0);
      for (long above = has(project, highest + 1) ? HIGHEST : 0; highest + 1 < above; ) {
        long middle = (highest + above) / 2;
        if (has(project, middle)) {
          highest = middle;
        } else {
          above = middle;
        }
      }
    }
    return highest;
  }

  private boolean has(int project, long atLeast) throws BimserverDatabaseException {
    ByteBuffer key = first(project, atLeast);
    return key != null && key.getInt(0) == project;
  }

  private @Nullable ByteBuffer first(int project, long id) throws BimserverDatabaseException {
    byte[] from =
        ByteBuffer.allocate(Integer.BYTES + Long.BYTES).putInt(project).putLong(id).array();
    try (RecordIterator records =
        session.getKeyValueStore().getRecordIterator(table, new byte[0], from, session, true)) {
      org.bimserver.database.Record record = records.next();
      return record == null ? null : ByteBuffer.wrap(record.getKey());
    }
  }
}
