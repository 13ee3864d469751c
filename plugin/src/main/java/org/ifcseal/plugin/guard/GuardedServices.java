package org.ifcseal.plugin.guard;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OperationType;
import org.bimserver.models.log.AccessMethod;
import org.bimserver.models.store.PluginConfiguration;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StorePackage;
import org.bimserver.shared.exceptions.ServerException;
import org.bimserver.shared.exceptions.UserException;
import org.bimserver.shared.interfaces.PublicInterface;
import org.bimserver.shared.meta.SMethod;
import org.bimserver.webservices.ServiceMap;
import org.bimserver.webservices.authorization.AnonymousAuthorization;
import org.bimserver.webservices.authorization.Authorization;
import org.ifcseal.internal.keys.PrivateKeys;
import org.ifcseal.plugin.download.DownloadQuery;
import org.ifcseal.plugin.host.Logins;
import org.ifcseal.plugin.store.PluginHome;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One caller's services. Each call is checked, passed to the host's own, and its answer checked.
 */
final class GuardedServices extends ServiceMap {
  private static final Logger LOG = LoggerFactory.getLogger(GuardedServices.class);

  private static final String SIGNED_SERIALIZER = "org.ifcseal.plugin.SignedSerializerPlugin";

  private final BimServer server;
  private final Supplier<PluginHome> home;
  private final ServiceMap host;
  private final Map<Long, Long> uploaders;
  private final Map<Class<?>, Object> guarded = new ConcurrentHashMap<>();

  /**
   * @param uploaders who uploaded each file, which the host does not record
   */
  GuardedServices(
      BimServer server,
      Authorization login,
      AccessMethod way,
      Map<Long, Long> uploaders,
      Supplier<PluginHome> home) {
    super(server, login, way, null);
    this.server = server;
    this.host = new ServiceMap(server, login, way, null);
    this.uploaders = uploaders;
    this.home = home;
  }

  @Override
  public <T extends PublicInterface> T get(Class<T> type) {
    return type.cast(
        guarded.computeIfAbsent(
            type, unused -> proxy(type, (self, method, values) -> call(type, method, values))));
  }

  private static Object proxy(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  private @Nullable Object call(
      Class<? extends PublicInterface> type, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] values = given == null ? new Object[0] : given;
    Authorization login = host.getAuthorization();
    if (method.getDeclaringClass() == Object.class) {
      // The host keeps services in a hash map.
      return method.getName().equals("equals")
          ? values[0] == guarded.get(type)
          : invoke(method, this, values);
    }
    HostCall call = describe(type, method, values);
    if (call.is("AuthInterface\\.login.*")) {
      // The host would make a token that came with this call stand for the new user.
      ServiceMap fresh = new ServiceMap(server, null, getAccessMethod(), null);
      return invoke(
          method, (login instanceof AnonymousAuthorization ? host : fresh).get(type), values);
    }
    try {
      try (DatabaseSession session = session()) {
        new CallRules(Caller.of(server, session, login), uploaders, home).check(call);
        if (call.is("ServiceInterface\\.download")) {
          prepareQuery(session, call, values);
        }
      }
      if (call.is("AuthInterface\\.logout")) {
        new Logins(server).end(login);
        return null;
      }
      for (int i = 0; i < values.length && call.is("ServiceInterface\\.checkin.*"); i++) {
        if (method.getParameterTypes()[i].getSimpleName().equals("DataHandler")) {
          values[i] = refusingKeys(method.getParameterTypes()[i], values[i]);
        }
      }
      return pass(call, method, host.get(type), values, login);
    } catch (BimserverDatabaseException | IOException e) {
      LOG.error("IfcSeal could not check the call {}", call.name(), e);
      throw new ServerException("The server failed. Its log says why.");
    }
  }

  private @Nullable Object pass(
      HostCall call, Method method, Object service, Object[] values, Authorization login)
      throws Throwable {
    Object answer;
    try {
      answer = invoke(method, service, values);
    } catch (ServerException e) {
      throw e.getCause() instanceof PrivateKeys.Found key ? new UserException(key.getMessage()) : e;
    }
    if (call.is("ServiceInterface\\.uploadFile") && answer instanceof Long file) {
      uploaders.put(file, login.getUoid());
    }
    if (answer == null || !AnswerRules.concern(answer)) {
      return answer;
    }
    try (DatabaseSession session = session()) {
      return new AnswerRules(Caller.of(server, session, login)).apply(answer);
    }
  }

  private void prepareQuery(DatabaseSession session, HostCall call, Object[] values)
      throws BimserverDatabaseException, IOException {
    Caller caller = Caller.of(server, session, host.getAuthorization());
    StorePackage store = StorePackage.eINSTANCE;
    if (call.arguments().get("query") instanceof String query
        && call.arguments().get("roids") instanceof Set<?> roids
        && roids.size() == 1
        && roids.iterator().next() instanceof Long roid
        && caller.find(store.getRevision(), roid) instanceof Revision revision
        && call.arguments().get("serializerOid") instanceof Long oid
        && caller.find(store.getSerializerPluginConfiguration(), oid)
            instanceof PluginConfiguration serializer
        && serializer.getPluginDescriptor().getPluginClassName().equals(SIGNED_SERIALIZER)) {
      values[Arrays.asList(values).indexOf(query)] =
          DownloadQuery.prepare(home.get(), server, revision, query);
    }
  }

  private DatabaseSession session() {
    return server.getDatabase().createSession(OperationType.READ_ONLY);
  }

  private HostCall describe(Class<?> type, Method method, Object[] values) {
    SMethod described =
        server.getServicesMap().getBySimpleName(type.getSimpleName()).getSMethod(method.getName());
    Map<String, Object> arguments = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (values[i] != null) {
        arguments.put(described.getParameter(i).getName(), values[i]);
      }
    }
    return new HostCall(type.getSimpleName() + "." + method.getName(), arguments);
  }

  /**
   * An upload that fails when it is opened, if it is a private key. By then the host has stored
   * nothing, and it frees the project for the next check-in itself.
   */
  private static Object refusingKeys(Class<?> dataHandler, Object upload)
      throws ReflectiveOperationException {
    Method getter = dataHandler.getMethod("getDataSource");
    Object source = getter.invoke(upload);
    InvocationHandler opening =
        (self, method, values) -> {
          Object result = invoke(method, source, values);
          return result instanceof InputStream in ? PrivateKeys.refuse(in) : result;
        };
    return dataHandler
        .getConstructor(getter.getReturnType())
        .newInstance(proxy(getter.getReturnType(), opening));
  }

  private static @Nullable Object invoke(Method method, Object target, Object @Nullable [] values)
      throws Throwable {
    try {
      return method.invoke(target, values);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
