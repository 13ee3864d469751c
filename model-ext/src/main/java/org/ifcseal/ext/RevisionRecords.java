package org.ifcseal.ext;

import java.util.Optional;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.ExtendedData;
import org.bimserver.models.store.ExtendedDataSchema;
import org.bimserver.models.store.File;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StorePackage;
import org.bimserver.shared.exceptions.ServiceException;
import org.ifcseal.IfcSealException;
import org.ifcseal.Status;
import org.jspecify.annotations.Nullable;

/** Keeps each revision's record as its extended data, and so in the revision's own transaction. */
public final class RevisionRecords {
  private static final String SCHEMA = "IFCSEAL_RECORD_JSON_1";
  private static final String TYPE = "application/json";

  private final ServerKey key;

  RevisionRecords(ServerKey key) {
    this.key = key;
  }

  /** Declares the extended data's schema once, so that no two check-ins race to do it. */
  static void declare(BimServer server) throws BimserverDatabaseException, ServiceException {
    try (DatabaseSession session =
        server.getDatabase().createSession(OperationType.POSSIBLY_WRITE)) {
      if (findSchema(session) == null) {
        createSchema(session);
        session.commit();
      }
    }
  }

  private static @Nullable ExtendedDataSchema findSchema(DatabaseSession session)
      throws BimserverDatabaseException {
    return session.querySingle(StorePackage.eINSTANCE.getExtendedDataSchema_Name(), SCHEMA);
  }

  private static ExtendedDataSchema createSchema(DatabaseSession session)
      throws BimserverDatabaseException {
    ExtendedDataSchema schema = session.create(ExtendedDataSchema.class);
    schema.setName(SCHEMA);
    schema.setContentType(TYPE);
    schema.setDescription("The signature report of a check-in, signed by the server.");
    return schema;
  }

  /** The revision with an id; null if there is none. */
  public static @Nullable Revision revision(DatabaseSession session, long roid)
      throws BimserverDatabaseException {
    return session.get(StorePackage.eINSTANCE.getRevision(), roid, OldQuery.getDefault());
  }

  /** Attaches a record. It commits or rolls back with the session. */
  public void attach(DatabaseSession session, Revision revision, Status status, byte[] record)
      throws BimserverDatabaseException {
    File file = session.create(File.class);
    file.setData(record);
    file.setSize(record.length);
    file.setFilename("ifcseal-record.json");
    file.setMime(TYPE);
    ExtendedDataSchema schema = findSchema(session);
    ExtendedData data = session.create(ExtendedData.class);
    data.setSchema(schema == null ? createSchema(session) : schema);
    data.setTitle("IfcSeal: " + status);
    data.setAdded(revision.getDate());
    data.setUser(revision.getUser());
    data.setFile(file);
    data.setSize(record.length);
    revision.getExtendedData().add(data);
    session.store(revision);
  }

  /** The record that this server signed for a revision, if there is one. */
  public Optional<RevisionRecord> find(Revision revision) throws IfcSealException {
    RevisionRecord.RevisionId id = RevisionRecord.RevisionId.of(revision);
    for (ExtendedData data : revision.getExtendedData()) {
      File file = data.getFile();
      if (file != null && file.getData() != null && TYPE.equals(file.getMime())) {
        Optional<RevisionRecord> record = RevisionRecord.read(file.getData(), id, key::hasUsed);
        if (record.isPresent()) {
          return record;
        }
      }
    }
    return Optional.empty();
  }
}
