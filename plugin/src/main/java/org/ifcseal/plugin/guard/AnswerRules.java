package org.ifcseal.plugin.guard;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.interfaces.objects.SProject;
import org.bimserver.interfaces.objects.SServerSettings;
import org.bimserver.interfaces.objects.SUser;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.StorePackage;
import org.bimserver.shared.exceptions.UserException;
import org.ifcseal.plugin.host.Logins;

/** Takes out of the host's answers what only an administrator may see. */
record AnswerRules(Caller caller) {
  static boolean concern(Object answer) {
    return answer instanceof Collection<?> many
        ? many.stream().anyMatch(AnswerRules::concern)
        : answer instanceof SUser
            || answer instanceof SProject
            || answer instanceof SServerSettings;
  }

  Object apply(Object answer) throws UserException, BimserverDatabaseException {
    if (caller.isAdministrator()) {
      return answer;
    } else if (answer instanceof Collection<?> many) {
      Collection<Object> kept = answer instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
      for (Object each : many) {
        if (mayKnowOf(each)) {
          kept.add(withoutSecrets(each));
        }
      }
      return kept;
    } else if (!mayKnowOf(answer)) {
      throw new UserException("You have no rights on this project.");
    }
    return withoutSecrets(answer);
  }

  private boolean mayKnowOf(Object answer) throws BimserverDatabaseException {
    return !(answer instanceof SProject project)
        || caller.mayKnowOf(
            (Project) caller.find(StorePackage.eINSTANCE.getProject(), project.getOid()));
  }

  private Object withoutSecrets(Object answer) {
    if (answer instanceof SUser user) {
      user.setPasswordHash(null);
      user.setPasswordSalt(null);
      user.setValidationToken(null);
      if (!caller.is(user.getOid()) || !Logins.isPersonal(caller.login())) {
        user.setToken(null); // it logs in as that user, with no password
      }
    } else if (answer instanceof SServerSettings settings) {
      settings.setSmtpPassword(null);
    }
    return answer;
  }
}
