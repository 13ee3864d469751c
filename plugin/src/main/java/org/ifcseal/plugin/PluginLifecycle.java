package org.ifcseal.plugin;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.models.log.AccessMethod;
import org.bimserver.plugins.PluginContext;
import org.bimserver.shared.exceptions.PluginException;
import org.bimserver.shared.exceptions.ServiceException;
import org.bimserver.shared.exceptions.UserException;
import org.bimserver.webservices.ServiceMap;
import org.ifcseal.plugin.guard.DeserializerGuard;
import org.ifcseal.plugin.guard.LowLevelGuard;
import org.ifcseal.plugin.guard.ServiceGuard;
import org.ifcseal.plugin.guard.SocketGuard;
import org.ifcseal.plugin.host.PluginFolder;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.RunningPlugin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the plugins of this jar share. BIMserver initialises each of them, and more than once. */
final class PluginLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(PluginLifecycle.class);
  private static final List<String> UNGUARDED = new CopyOnWriteArrayList<>();

  private static @Nullable BimServer server;
  private static @Nullable PluginContext context;
  private static @Nullable RunningPlugin running;

  private PluginLifecycle() {}

  /**
   * Starts the guards, then the rest. A fault in the plugin's folder must not escape from here: the
   * host would remove the plugin, and then accept anything.
   */
  static synchronized void start(PluginContext given) throws PluginException {
    if (server != null) {
      return;
    }
    try {
      BimServer host =
          ((ServiceMap) given.getServiceFactory().get(AccessMethod.INTERNAL)).getBimServer();
      given
          .getPluginBundle()
          .addCloseable(
              DeserializerGuard.install(host, given.getPluginBundle(), PluginLifecycle::home));
      given.getPluginBundle().addCloseable(LowLevelGuard.install(host, PluginLifecycle::home));
      guard(
          given,
          () -> ServiceGuard.install(host, PluginLifecycle::home),
          "IfcSeal cannot check the calls of this version of BIMserver. Any user can install a"
              + " plugin, read every project, and branch or clone, and logging out ends no token."
              + " Give accounts only to people whom you trust as administrators.");
      guard(
          given,
          () -> SocketGuard.install(host),
          "IfcSeal cannot check downloads on the web socket of this version of BIMserver. Anyone"
              + " can take another user's geometry download. Block /stream in a proxy.");
      server = host;
      context = given;
    } catch (UserException | ReflectiveOperationException | ClassCastException e) {
      throw new PluginException("IfcSeal does not fit this version of BIMserver: " + e);
    }
    try {
      running();
    } catch (IllegalStateException e) {
      LOG.error("{}", e.getMessage());
    }
  }

  @FunctionalInterface
  private interface Guard {
    Closeable install() throws ReflectiveOperationException;
  }

  /**
   * Signatures are enforced without these guards too, so one that does not fit is only reported.
   */
  private static void guard(PluginContext given, Guard guard, String otherwise) {
    try {
      given.getPluginBundle().addCloseable(guard.install());
    } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError e) {
      LOG.error(otherwise, e);
      UNGUARDED.add(otherwise);
    }
  }

  /** What is left open because a guard does not fit this host. */
  static List<String> unguarded() {
    return Collections.unmodifiableList(UNGUARDED);
  }

  /**
   * The plugin at work. If its folder could not be opened before, this tries again.
   *
   * @throws IllegalStateException if it still cannot, which refuses the caller's request
   */
  static synchronized RunningPlugin running() {
    if (running == null) {
      try {
        BimServer host = requireNonNull(server);
        running =
            RunningPlugin.start(new PluginHome(PluginFolder.of(host), Clock.systemUTC()), host);
        requireNonNull(context).getPluginBundle().addCloseable(running);
      } catch (IOException | BimserverDatabaseException | ServiceException e) {
        throw new IllegalStateException(
            "IfcSeal cannot open its folder in the server's home: " + e, e);
      }
    }
    return running;
  }

  private static PluginHome home() {
    return running().home();
  }
}
