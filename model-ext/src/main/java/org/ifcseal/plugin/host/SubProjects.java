package org.ifcseal.plugin.host;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bimserver.models.store.ConcreteRevision;
import org.bimserver.models.store.Revision;

/** What a parent project's revisions are made of. */
public final class SubProjects {
  private SubProjects() {}

  /** The revisions of sub-projects that make up a revision; none if it has records of its own. */
  public static List<Revision> partsOf(Revision revision) {
    Map<Long, Revision> newest = new LinkedHashMap<>();
    for (ConcreteRevision concrete : revision.getConcreteRevisions()) {
      long owner = concrete.getProject().getOid();
      if (owner == revision.getProject().getOid()) {
        return List.of();
      }
      // Later revisions of a sub-project may share it, but it was made for the first.
      concrete.getRevisions().stream()
          .filter(each -> each.getProject().getOid() == owner)
          .min(Comparator.comparingInt(Revision::getId))
          .ifPresent(
              part ->
                  newest.merge(
                      owner, part, (one, other) -> one.getId() > other.getId() ? one : other));
    }
    return List.copyOf(newest.values());
  }
}
