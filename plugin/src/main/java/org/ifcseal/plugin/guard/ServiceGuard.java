package org.ifcseal.plugin.guard;

import java.io.Closeable;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bimserver.BimServer;
import org.bimserver.models.log.AccessMethod;
import org.bimserver.webservices.PublicInterfaceFactory;
import org.bimserver.webservices.ServiceKey;
import org.bimserver.webservices.ServiceMap;
import org.bimserver.webservices.authorization.AnonymousAuthorization;
import org.bimserver.webservices.authorization.Authorization;
import org.bimserver.webservices.authorization.SystemAuthorization;
import org.ifcseal.plugin.store.PluginHome;

/**
 * Puts a check before every call of the host's API.
 *
 * <p>JSON, the web socket, SOAP, protocol buffers, the feeds and the upload and download servlets
 * all get their services from one factory, which first looks in its cache. This takes the place of
 * that cache, and has guarded services for every caller. Replacing the factory would not do, since
 * some of them keep it.
 */
public final class ServiceGuard extends AbstractMap<ServiceKey, ServiceMap> {
  private final BimServer server;
  private final Supplier<PluginHome> home;
  private final Map<ServiceKey, ServiceMap> made = new ConcurrentHashMap<>();
  private final Map<Long, Long> uploaders = new ConcurrentHashMap<>();

  private ServiceGuard(BimServer server, Supplier<PluginHome> home) {
    this.home = home;
    this.server = server;
  }

  /** Puts the guard in place, and returns what removes it. */
  public static Closeable install(BimServer server, Supplier<PluginHome> home)
      throws ReflectiveOperationException {
    return HostField.replace(
        PublicInterfaceFactory.class,
        "cachedServiceMaps",
        server.getServiceFactory(),
        new ServiceGuard(server, home));
  }

  @Override
  public boolean containsKey(Object key) {
    return true;
  }

  @Override
  public ServiceMap get(Object asked) {
    ServiceKey key = (ServiceKey) asked;
    Authorization login = key.getAuthorization();
    if (isTheHostItself(key)) {
      return new ServiceMap(server, login, key.getAccessMethod(), null);
    }
    GuardedServices services =
        new GuardedServices(server, login, key.getAccessMethod(), uploaders, home);
    // Logging in changes whose services they are, so nobody shares an anonymous caller's.
    return login instanceof AnonymousAuthorization
        ? services
        : made.computeIfAbsent(key, unused -> services);
  }

  /** No request can ask for these. The host's notifications cast what they get to its own class. */
  private static boolean isTheHostItself(ServiceKey key) {
    return key.getAccessMethod() == AccessMethod.INTERNAL
        && (key.getAuthorization() instanceof SystemAuthorization
            || key.getAuthorization() instanceof AnonymousAuthorization
            || StackWalker.getInstance()
                .walk(
                    frames ->
                        frames.anyMatch(
                            each ->
                                each.getClassName()
                                    .startsWith("org.bimserver.notifications.New"))));
  }

  @Override
  public Set<Entry<ServiceKey, ServiceMap>> entrySet() {
    return made.entrySet();
  }
}
