package org.ifcseal.plugin.checkin;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.plugins.deserializers.DatabaseInterface;
import org.bimserver.shared.VirtualObject;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.internal.io.Background;
import org.jspecify.annotations.Nullable;

/** Saves an import's records in batches on a second thread, while the importer reads the next. */
final class QueuedDatabase implements DatabaseInterface, AutoCloseable {
  private static final int BATCH_RECORDS = 8192;

  private final DatabaseInterface database;

  /**
   * The host's ids need to be distinct, and not secret. Its own come one by one from the system.
   */
  private final UUID firstId = UUID.randomUUID();

  private long ids;

  private List<VirtualObject> filling = new ArrayList<>();
  private @Nullable Background<List<VirtualObject>, BimserverDatabaseException> saving;

  QueuedDatabase(DatabaseInterface database) {
    this.database = database;
  }

  /**
   * The importer takes the sizes that this returns, plus a tenth, as the room for later records,
   * and the host stores all of that room. With the true sizes, records would grow for as long as
   * the server runs.
   */
  @Override
  public int save(VirtualObject object) throws BimserverDatabaseException {
    filling.add(object);
    if (filling.size() == BATCH_RECORDS) {
      List<VirtualObject> full = filling;
      filling = saving == null ? new ArrayList<>() : saving.join();
      saving = Background.start(() -> saveAll(full));
    }
    return 0;
  }

  /** Returns the batch empty. */
  private List<VirtualObject> saveAll(List<VirtualObject> batch) throws BimserverDatabaseException {
    for (VirtualObject object : batch) {
      database.save(object);
    }
    batch.clear();
    return batch;
  }

  /** Saves all that waits. */
  void drain() throws BimserverDatabaseException {
    if (saving != null) {
      saving.join();
    }
    saveAll(filling);
  }

  /** Nothing is written after this, so the host can roll back. */
  @Override
  public void close() {
    if (saving != null) {
      saving.close();
    }
  }

  @Override
  public UUID newUuid() {
    return new UUID(firstId.getMostSignificantBits(), firstId.getLeastSignificantBits() ^ ++ids);
  }

  @Override
  public EClass getEClassForOid(long oid) throws BimserverDatabaseException {
    return database.getEClassForOid(oid);
  }

  @Override
  public short getCidOfEClass(EClass type) {
    return database.getCidOfEClass(type);
  }

  @Override
  public long newOid(EClass type) {
    return database.newOid(type);
  }

  @Override
  public int saveOverwrite(VirtualObject object) throws BimserverDatabaseException {
    drain();
    return database.saveOverwrite(object);
  }

  @Override
  public byte[] get(String table, byte[] key) throws BimserverDatabaseException {
    drain();
    return database.get(table, key);
  }

  @Override
  public List<byte[]> getDuplicates(String table, byte[] key) throws BimserverDatabaseException {
    drain();
    return database.getDuplicates(table, key);
  }
}
