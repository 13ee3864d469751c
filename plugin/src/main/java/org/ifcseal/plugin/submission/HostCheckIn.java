package org.ifcseal.plugin.submission;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import javax.activation.DataHandler;
import javax.activation.FileDataSource;
import org.bimserver.BimServer;
import org.bimserver.interfaces.objects.SDeserializerPluginConfiguration;
import org.bimserver.models.log.AccessMethod;
import org.bimserver.shared.exceptions.ServerException;
import org.bimserver.shared.exceptions.UserException;
import org.bimserver.shared.interfaces.ServiceInterface;
import org.bimserver.webservices.ServiceMap;
import org.bimserver.webservices.authorization.AdminAuthorization;
import org.bimserver.webservices.authorization.Authorization;
import org.bimserver.webservices.authorization.UserAuthorization;

/**
 * Checks a file in through {@code IFC (verified)} in a user's name, so that it meets every check
 * that their own upload would.
 */
final class HostCheckIn {
  private HostCheckIn() {}

  /** Returns what the host says against it, which may be nothing even if it failed. */
  static String run(
      BimServer server,
      long uoid,
      boolean administrator,
      long poid,
      Path file,
      String name,
      String comment) {
    Authorization login =
        administrator
            ? new AdminAuthorization(1, TimeUnit.DAYS)
            : new UserAuthorization(1, TimeUnit.DAYS);
    login.setUoid(uoid);
    ServiceInterface service =
        new ServiceMap(server, login, AccessMethod.INTERNAL, null).getServiceInterface();
    try {
      SDeserializerPluginConfiguration verified = service.getDeserializerByName("IFC (verified)");
      if (verified == null) {
        return "Its author has no deserializer \"IFC (verified)\".";
      }
      return String.join(
          " ",
          service
              .checkinSync(
                  poid,
                  comment,
                  verified.getOid(),
                  -1L,
                  name,
                  new DataHandler(new FileDataSource(file.toFile())),
                  false)
              .getErrors());
    } catch (UserException | ServerException e) {
      return String.valueOf(e.getMessage()).startsWith("Checkin in progress")
          ? "Another check-in to this project was in progress."
          : String.valueOf(e.getMessage());
    }
  }
}
