package org.ifcseal.plugin.checkin;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bimserver.BimServer;
import org.bimserver.BimserverDatabaseException;
import org.bimserver.database.DatabaseSession;
import org.bimserver.database.OldQuery;
import org.bimserver.database.OperationType;
import org.bimserver.models.store.ObjectState;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.StorePackage;
import org.bimserver.models.store.User;
import org.ifcseal.plugin.host.Rights;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.rules.Rules;

/**
 * The users whom a project's roles name, but who no longer sign for them.
 *
 * @param reasons by user name in lower case, each completing a sentence about that user
 */
record FormerMembers(Map<String, String> reasons) {
  static final FormerMembers NONE = new FormerMembers(Map.of());

  static FormerMembers of(BimServer server, Project project, Rules rules) throws IOException {
    Map<String, String> reasons = new HashMap<>();
    rules.roles().stream()
        .flatMap(role -> role.users().stream())
        .forEach(name -> reasons.put(name, "is deleted"));
    if (reasons.isEmpty()) {
      return NONE;
    }
    try (DatabaseSession session = server.getDatabase().createSession(OperationType.READ_ONLY)) {
      for (User user :
          session
              .getAllOfType(StorePackage.eINSTANCE.getUser(), OldQuery.getDefault())
              .getAll(User.class)) {
        if (user.getState() == ObjectState.ACTIVE) {
          reasons.computeIfPresent(
              user.getUsername().toLowerCase(Locale.ROOT),
              (name, reason) ->
                  Rights.mayRead(user, project) ? null : "is not a member of this project");
        }
      }
    } catch (BimserverDatabaseException e) {
      throw new IOException(e);
    }
    return new FormerMembers(reasons);
  }

  /** A configuration whose roles lack these users. */
  Configuration takenFrom(Configuration configuration) {
    return new Configuration(
        configuration.rules().without(reasons.keySet()),
        configuration.enrolments(),
        configuration.verifier(),
        configuration.idsByRole());
  }

  /** Says which of an upload's new signatures are theirs. */
  List<Violation> among(List<CountedSignature> signatories) {
    return signatories.stream()
        .filter(each -> each.isNew() && reasons.containsKey(name(each)))
        .map(
            each ->
                Violation.ofFile(
                    Violation.Code.SIGNER_NOT_MEMBER,
                    "Signature "
                        + each.signature().label()
                        + " counts for no role, since the user "
                        + name(each)
                        + " "
                        + reasons.get(name(each))
                        + ". Have another user of the role sign, or ask an administrator."))
        .toList();
  }

  private static String name(CountedSignature signatory) {
    return signatory.endorsement().user().toLowerCase(Locale.ROOT);
  }
}
