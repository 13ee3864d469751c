package org.ifcseal.server;

import java.nio.ByteBuffer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.database.OperationType;
import org.bimserver.models.log.AccessMethod;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.StorePackage;
import org.bimserver.plugins.PluginConfiguration;
import org.bimserver.plugins.PluginContext;
import org.bimserver.shared.exceptions.ServiceException;
import org.bimserver.webservices.ServiceMap;

/** When it is installed, it cuts short the stored record of one test project's last revision. */
public final class DamagingPlugin extends LateDeserializer {
  static final String PROJECT = "To be damaged";

  @Override
  public void init(PluginContext context, PluginConfiguration settings) {
    try (DatabaseSession session =
        ((ServiceMap) context.getServiceFactory().get(AccessMethod.INTERNAL))
            .getBimServer()
            .getDatabase()
            .createSession(OperationType.READ_WRITE)) {
      for (Project project :
          session.getAllOfType(
              StorePackage.eINSTANCE.getProject(), Project.class, OldQuery.getDefault())) {
        if (project.getName().equals(PROJECT)) {
          // The database reads the record whose version is the highest.
          ByteBuffer key =
              ByteBuffer.allocate(16)
                  .putInt(OldQuery.getDefault().getPid())
                  .putLong(project.getLastRevision().getOid())
                  .putInt(-1000);
          session.getKeyValueStore().store("store_Revision", key.array(), new byte[3], session);
        }
      }
      session.commit();
    } catch (BimserverDatabaseException | ServiceException e) {
      throw new IllegalStateException(e);
    }
  }
}
