package org.ifcseal.plugin.guard;

import java.util.stream.Stream;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.emf.IdEObject;
import org.bimserver.longaction.LongAction;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.User;
import org.bimserver.webservices.authorization.Authorization;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.plugin.host.HostLookup;
import org.ifcseal.plugin.host.Logins;
import org.ifcseal.plugin.host.Rights;
import org.jspecify.annotations.Nullable;

/**
 * Who calls the host, as the database has them now.
 *
 * @param user null if nobody is logged in, or the login no longer counts
 */
record Caller(BimServer server, DatabaseSession session, Authorization login, @Nullable User user) {
  static Caller of(BimServer server, DatabaseSession session, Authorization login)
      throws BimserverDatabaseException {
    return new Caller(
        server, session, login, new Logins(server).userOf(login, session).orElse(null));
  }

  boolean isAdministrator() {
    return user != null && Logins.isPersonal(login) && Rights.mayAdminister(user);
  }

  boolean is(long uoid) {
    return user != null && user.getOid() == uoid;
  }

  boolean mayRead(@Nullable Project project) {
    return user != null && project != null && Rights.mayRead(user, project);
  }

  /** The host shows a member the names of all projects in the same tree. */
  boolean mayKnowOf(@Nullable Project project) {
    return project != null && login.hasRightsOnProjectOrSuperProjectsOrSubProjects(user, project);
  }

  /** The projects that they are a member of, and all below those. */
  Stream<Project> projects() {
    return user == null
        ? Stream.empty()
        : user.getHasRightsOn().stream().flatMap(Caller::tree).filter(this::mayRead);
  }

  private static Stream<Project> tree(Project top) {
    return Stream.concat(Stream.of(top), top.getSubProjects().stream().flatMap(Caller::tree));
  }

  /** Whether a download or check-in is theirs to use. One that does not exist is nobody else's. */
  boolean mayUseTopic(long topic) {
    LongAction action = server.getLongActionManager().getLongAction(topic);
    return user != null
        && (action == null || isAdministrator() || is(action.getAuthorization().getUoid()));
  }

  @Nullable IdEObject find(EClass type, long oid) throws BimserverDatabaseException {
    return HostLookup.find(session, type, oid);
  }
}
