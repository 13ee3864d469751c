package org.ifcseal.plugin.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.Date;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.ObjectState;
import org.bimserver.models.store.StorePackage;
import org.bimserver.models.store.User;
import org.bimserver.models.store.UserType;
import org.bimserver.shared.exceptions.ServiceException;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.plugin.store.PluginHome;

/**
 * Lets a user choose a password with no mail server. The host itself takes the token: once, and
 * within seven days.
 */
record InvitationRoutes(PluginHome home, BimServer server) {
  private static final int TOKEN_BYTES = 32;

  @SuppressWarnings("JavaUtilDate") // the host's own type
  void invite(Call call) throws IOException {
    String username = call.body(json -> json.text("user")).toLowerCase(Locale.ROOT);
    byte[] random = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(random);
    String token = HexFormat.of().formatHex(random);
    try (DatabaseSession session =
        server.getDatabase().createSession(OperationType.POSSIBLY_WRITE)) {
      User user = session.querySingle(StorePackage.eINSTANCE.getUser_Username(), username);
      if (user == null
          || user.getState() != ObjectState.ACTIVE
          || user.getUserType() == UserType.SYSTEM) {
        throw new HttpFault(HttpFault.NOT_FOUND, username + " is no user of this server.");
      }
      home.audit().add("invitation", call.username(), null, Map.of("holder", username));
      user.setValidationToken(Hashes.sha256(token.getBytes(UTF_8)));
      user.setValidationTokenCreated(Date.from(home.now()));
      session.store(user);
      session.commit();
      call.reply(Map.of("uoid", user.getOid(), "token", token));
    } catch (BimserverDatabaseException | ServiceException e) {
      throw new IOException(e);
    }
  }
}
