package org.ifcseal.plugin.host;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.PluginDescriptor;
import org.bimserver.models.store.StorePackage;
import org.bimserver.models.store.UserSettings;
import org.bimserver.shared.exceptions.ServiceException;

/**
 * What an uninstalled version of the plugin left in users' settings. BIMserver deletes its entries
 * but keeps them listed, and would then make none for the new version.
 */
public final class StaleSettings {
  private StaleSettings() {}

  public static void clear(BimServer server) throws BimserverDatabaseException, ServiceException {
    StorePackage store = StorePackage.eINSTANCE;
    try (DatabaseSession session =
        server.getDatabase().createSession(OperationType.POSSIBLY_WRITE)) {
      Set<Long> installed = new HashSet<>();
      session
          .getAllOfType(store.getPluginDescriptor(), OldQuery.getDefault())
          .getAll(PluginDescriptor.class)
          .forEach(each -> installed.add(each.getOid()));
      Predicate<org.bimserver.models.store.PluginConfiguration> stale =
          each ->
              each.getPluginDescriptor() != null
                  && each.getPluginDescriptor().getIdentifier().startsWith("org.ifcseal.")
                  && !installed.contains(each.getPluginDescriptor().getOid());
      for (UserSettings settings :
          session
              .getAllOfType(store.getUserSettings(), OldQuery.getDefault())
              .getAll(UserSettings.class)) {
        for (List<? extends org.bimserver.models.store.PluginConfiguration> list :
            List.of(
                settings.getDeserializers(), settings.getSerializers(), settings.getServices())) {
          if (list.removeAll(list.stream().filter(stale).toList())) {
            session.store(settings);
          }
        }
      }
      session.commit();
    }
  }
}
