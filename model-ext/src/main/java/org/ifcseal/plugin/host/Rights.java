package org.ifcseal.plugin.host;

import org.bimserver.models.store.ObjectState;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.User;
import org.bimserver.models.store.UserType;

/** What a kind of user may do. The host itself lets a read-only user check in. */
public final class Rights {
  private Rights() {}

  public static boolean mayAdminister(User user) {
    return user.getUserType() == UserType.ADMIN;
  }

  public static boolean mayWrite(User user) {
    return user.getUserType() != UserType.READ_ONLY && user.getUserType() != UserType.MONITOR;
  }

  /**
   * Whether a user is an administrator, or a member of a project or of one above it. Nobody may
   * read a deleted project.
   */
  public static boolean mayRead(User user, Project project) {
    if (project.getState() == ObjectState.DELETED) {
      return false;
    }
    for (Project each = project; each != null; each = each.getParent()) {
      if (each.getHasAuthorizedUsers().stream()
          .anyMatch(member -> member.getOid() == user.getOid())) {
        return true;
      }
    }
    return mayAdminister(user);
  }
}
