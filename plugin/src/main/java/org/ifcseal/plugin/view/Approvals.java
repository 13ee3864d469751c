package org.ifcseal.plugin.view;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bimserver.database.DatabaseSession;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.store.Countersignatures;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.StoredRevision;

/** A project's countersignatures with a purpose, and what has become of their objects. */
public final class Approvals {
  private final PluginHome home;
  private final RevisionViews views;
  private final Map<Long, Known> known = new ConcurrentHashMap<>();

  /**
   * One approval.
   *
   * @param changed how many of its objects differ or are gone in the latest verified revision, and
   *     have no later approval by that user for that purpose
   * @param latestRoid that revision
   */
  public record Approval(
      String sha256,
      long poid,
      String project,
      long roid,
      int revision,
      String user,
      String name,
      String purpose,
      String time,
      int objects,
      int changed,
      long latestRoid) {}

  /** They change only with a revision or a countersignature. */
  private record Known(int revisions, int countersignatures, List<Approval> approvals) {}

  public Approvals(PluginHome home, RevisionViews views) {
    this.home = home;
    this.views = views;
  }

  /** Newest revision first. */
  public List<Approval> in(DatabaseSession session, Project project) throws IOException {
    Set<Long> countersigned = home.countersignatures().revisions();
    List<StoredRevision> stored = new ArrayList<>();
    int count = 0;
    for (Revision revision : project.getRevisions()) {
      if (countersigned.contains(revision.getOid())) {
        StoredRevision.of(home, revision).ifPresent(each -> stored.add(0, each));
      }
    }
    for (StoredRevision each : stored) {
      count += each.countersignatures().size();
    }
    Known kept = known.get(project.getOid());
    if (kept == null
        || kept.revisions() != project.getRevisions().size()
        || kept.countersignatures() != count) {
      kept =
          new Known(
              project.getRevisions().size(),
              count,
              stored.isEmpty() ? List.of() : work(session, project, stored));
      known.put(project.getOid(), kept);
    }
    return kept.approvals();
  }

  private List<Approval> work(
      DatabaseSession session, Project project, List<StoredRevision> newestFirst)
      throws IOException {
    Revision latest = StoredRevision.latest(home, project, 0).orElseThrow().revision();
    RevisionState state = views.of(session, latest).state();
    Map<String, ObjectState> now = state.existing();
    Map<List<String>, Set<String>> renewed = new HashMap<>();
    List<Approval> approvals = new ArrayList<>();
    for (StoredRevision stored : newestFirst) {
      List<Countersignatures.Entry> entries = new ArrayList<>(stored.countersignatures());
      Collections.reverse(entries);
      for (Countersignatures.Entry entry : entries) {
        Endorsement by = entry.endorsement();
        String purpose = by.purpose();
        if (purpose == null) {
          continue;
        }
        Map<String, ObjectState> then = views.of(session, stored.revision()).state().existing();
        Set<String> objects = home.countersignatures().objects(entry);
        Set<String> later =
            renewed.computeIfAbsent(List.of(by.user(), purpose), key -> new HashSet<>());
        boolean superseded =
            objects.stream().filter(now::containsKey).allMatch(later::contains)
                && !Collections.disjoint(objects, later);
        Set<String> open = new HashSet<>(superseded ? Set.of() : objects);
        open.removeAll(later);
        open.removeIf(
            id -> now.containsKey(id) && now.get(id).isLike(requireNonNull(then.get(id))));
        if (state.acceptsNewIds() && !open.isEmpty()) {
          open.removeAll(unchangedSince(session, stored.revision(), open));
        }
        approvals.add(
            new Approval(
                entry.sha256(),
                project.getOid(),
                project.getName(),
                stored.revision().getOid(),
                by.revision(),
                by.user(),
                by.name(),
                purpose,
                entry.time(),
                entry.objects(),
                open.size(),
                latest.getOid()));
        later.addAll(objects);
      }
    }
    return approvals;
  }

  /** Where new GlobalIds are accepted, the states follow an object that its digest does not. */
  private Collection<String> unchangedSince(
      DatabaseSession session, Revision approved, Set<String> ids) throws IOException {
    Map<String, String> firstIds = new HashMap<>();
    ids.forEach(id -> firstIds.put(id, id));
    for (Revision revision : approved.getProject().getRevisions()) {
      if (revision.getId() > approved.getId() && StoredRevision.of(home, revision).isPresent()) {
        Map<String, String> next = new HashMap<>();
        for (ObjectState each : views.of(session, revision).state().objects()) {
          String first = firstIds.get(each.earlierId());
          if (first != null && each.change() == ObjectState.Change.NONE) {
            next.put(each.globalId(), first);
          }
        }
        firstIds.clear();
        firstIds.putAll(next);
      }
    }
    return firstIds.values();
  }
}
