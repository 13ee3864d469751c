package org.ifcseal.plugin.host;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.models.store.ObjectState;
import org.bimserver.models.store.User;
import org.bimserver.webservices.authorization.AdminAuthorization;
import org.bimserver.webservices.authorization.AuthenticationException;
import org.bimserver.webservices.authorization.Authorization;
import org.bimserver.webservices.authorization.UserAuthorization;
import org.ifcseal.internal.io.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * Which of the host's tokens still count. A token is only a user's id and an expiry, encrypted, so
 * the host cannot take one back. Each logout is therefore kept, as an empty file, until its token
 * expires.
 */
public record Logins(BimServer server) {
  /** Whether it comes from logging in. The host's other tokens grant less than their user has. */
  public static boolean isPersonal(Authorization login) {
    return login instanceof UserAuthorization || login instanceof AdminAuthorization;
  }

  /** What a token says, if this server made it. */
  public Optional<Authorization> read(@Nullable String token) {
    if (token == null || !token.matches("[0-9a-fA-F]{64,}")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Authorization.fromToken(server.getEncryptionKey(), token));
    } catch (AuthenticationException e) {
      return Optional.empty();
    }
  }

  /** The user of a login, unless it has expired or ended, or they were deleted or demoted. */
  public Optional<User> userOf(Authorization login, DatabaseSession session)
      throws BimserverDatabaseException {
    if (login.getUoid() < 0
        || login.getExpires().getTimeInMillis() < System.currentTimeMillis()
        || (Files.isDirectory(folder()) && !Files.notExists(file(login)))) {
      return Optional.empty();
    }
    return Optional.ofNullable(session.<User>get(login.getUoid(), OldQuery.getDefault()))
        .filter(user -> user.getState() == ObjectState.ACTIVE)
        .filter(user -> Rights.mayAdminister(user) || !(login instanceof AdminAuthorization));
  }

  /** Ends a login for good, and forgets those that have expired anyway. */
  public void end(Authorization login) throws IOException {
    Files.createDirectories(folder());
    AtomicFile.write(file(login), new byte[0]);
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder())) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (name.matches("[0-9]{1,18}-[0-9]+")
            && Long.parseLong(name.substring(0, name.indexOf('-'))) < System.currentTimeMillis()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private Path folder() {
    return PluginFolder.of(server).resolve("logouts");
  }

  /** Named for what the token says, since one token can be spelled in many ways. */
  private Path file(Authorization login) {
    return folder().resolve(login.getExpires().getTimeInMillis() + "-" + login.getUoid());
  }
}
