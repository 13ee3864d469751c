package org.ifcseal.plugin.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OperationType;
import org.bimserver.servlets.Streamer;
import org.bimserver.webservices.authorization.Authorization;
import org.ifcseal.plugin.host.Logins;

/**
 * Keeps a download on the web socket to the user who started it. The host streams one to any socket
 * that names its number, with no login, and without calling a service. It does that in a task for
 * its executor, so this takes the executor's place.
 */
public final class SocketGuard extends AbstractExecutorService {
  private final BimServer server;
  private final ExecutorService replaced;
  private final Class<?> download;
  private final Field socketField;
  private final Field topicField;

  private SocketGuard(BimServer server) throws ReflectiveOperationException {
    this.server = server;
    replaced = server.getExecutorService();
    download = Streamer.class.getClassLoader().loadClass(Streamer.class.getName() + "$1");
    socketField = HostField.of(download, "this$0");
    topicField = HostField.of(download, "val$topicId");
  }

  /** Puts the guard in place, and returns what removes it. */
  public static Closeable install(BimServer server) throws ReflectiveOperationException {
    return HostField.replace(BimServer.class, "executorService", server, new SocketGuard(server));
  }

  @Override
  public void execute(Runnable task) {
    if (!download.isInstance(task) || admit(task)) {
      replaced.execute(task);
    }
  }

  private boolean admit(Runnable task) {
    try (DatabaseSession session = server.getDatabase().createSession(OperationType.READ_ONLY)) {
      Streamer socket = (Streamer) socketField.get(task);
      Authorization login = new Logins(server).read(socket.getToken()).orElse(null);
      if (login != null
          && Caller.of(server, session, login).mayUseTopic(topicField.getLong(task))) {
        return true;
      }
      var unused =
          socket
              .getStreamingSocketInterface()
              .sendAsText(
                  "{\"error\":\"First send the token of the user who started this download.\"}"
                      .getBytes(UTF_8));
      return false;
    } catch (IllegalAccessException | BimserverDatabaseException e) {
      throw new IllegalStateException("IfcSeal could not check a download", e);
    }
  }

  @Override
  public void shutdown() {
    replaced.shutdown();
  }

  @Override
  public List<Runnable> shutdownNow() {
    return replaced.shutdownNow();
  }

  @Override
  public boolean isShutdown() {
    return replaced.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return replaced.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return replaced.awaitTermination(timeout, unit);
  }
}
