package org.ifcseal.plugin.view;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bimserver.database.DatabaseSession;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.ifcseal.change.describe.Change;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.change.ledger.LedgerEntry;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.ProjectLedger;
import org.jspecify.annotations.Nullable;

/** How revisions differ, and who signed each change. */
public final class RevisionChanges {
  private final PluginHome home;
  private final RevisionViews views;
  private SoftReference<Map.Entry<List<Long>, Comparison.Result>> last = new SoftReference<>(null);

  /**
   * A changed object.
   *
   * @param signedBy who signed its new state, or its deletion
   */
  public record Row(
      ObjectChange object, String storey, ObjectState.Standing status, List<String> signedBy) {}

  /** What one revision did to an object. */
  public record Event(long roid, int revision, String date, String user, Row change) {}

  public RevisionChanges(PluginHome home, RevisionViews views) {
    this.home = home;
    this.views = views;
  }

  /**
   * The differences between two revisions of a project, or for null all objects as added. The last
   * is kept for paging.
   */
  public Comparison.Result between(DatabaseSession session, @Nullable Revision from, Revision to)
      throws IOException {
    RevisionView later = views.of(session, to);
    RevisionView earlier = from == null ? null : views.of(session, from);
    if (!later.parts().isEmpty() || (earlier != null && !earlier.parts().isEmpty())) {
      return partByPart(session, earlier == null ? List.of() : earlier.leaves(), later.leaves());
    }
    ProjectLedger ledger = home.ledgers().of(to.getProject());
    int before = 0;
    for (LedgerEntry entry : ledger.entries()) {
      if (entry.revision() == to.getId() && before == (from == null ? 0 : from.getId())) {
        return ledger.report(entry);
      }
      before = entry.revision();
    }
    return compare(session, from, to);
  }

  /** Each sub-project is compared with itself, so their schemas need not agree. */
  private Comparison.Result partByPart(
      DatabaseSession session, List<RevisionView> earlier, List<RevisionView> later)
      throws IOException {
    Map<Long, Revision> left = new LinkedHashMap<>();
    earlier.forEach(part -> left.put(part.revision().getProject().getOid(), part.revision()));
    List<Comparison.Result> results = new ArrayList<>();
    for (RevisionView part : later) {
      Revision before = left.remove(part.revision().getProject().getOid());
      if (before == null || before.getOid() != part.revision().getOid()) {
        results.add(between(session, before, part.revision()));
      }
    }
    List<ObjectChange> objects =
        new ArrayList<>(results.stream().flatMap(each -> each.objects().stream()).toList());
    for (Revision gone : left.values()) {
      between(session, null, gone)
          .objects()
          .forEach(
              each ->
                  objects.add(
                      new ObjectChange(
                          each.globalId(),
                          each.type(),
                          each.name(),
                          Change.Action.DELETED,
                          null,
                          null,
                          List.of())));
    }
    return new Comparison.Result(
        "",
        "",
        results.stream().anyMatch(Comparison.Result::contextChanged),
        results.stream().mapToInt(Comparison.Result::otherRecords).sum(),
        results.stream().flatMap(each -> each.otherChanges().stream()).toList(),
        objects,
        results.stream().flatMap(each -> each.contextChanges().stream()).toList(),
        results.stream().mapToInt(Comparison.Result::unusedGeometry).sum());
  }

  private synchronized Comparison.Result compare(
      DatabaseSession session, @Nullable Revision from, Revision to) throws IOException {
    List<Long> key = List.of(from == null ? 0 : from.getOid(), to.getOid());
    Map.Entry<List<Long>, Comparison.Result> kept = last.get();
    if (kept == null || !kept.getKey().equals(key)) {
      // The stock exporter changes values, which cancels out only if both come from it.
      boolean exported =
          from != null
              && (views.of(session, from).stored().isEmpty()
                  || views.of(session, to).stored().isEmpty());
      Snapshot now = snapshot(session, to, exported);
      kept =
          Map.entry(
              key,
              from == null
                  ? Comparison.fromNothing(now)
                  : new Comparison(snapshot(session, from, exported), now).describe(0));
      last = new SoftReference<>(kept);
    }
    return kept.getValue();
  }

  private Snapshot snapshot(DatabaseSession session, Revision revision, boolean exported)
      throws IOException {
    RevisionView view =
        exported ? new UnverifiedView(views, home, session, revision) : views.of(session, revision);
    return Snapshot.of("revision " + revision.getId(), view.model());
  }

  /**
   * Some changes up to a revision, with their signers. A deletion is looked for back to an earlier
   * revision.
   */
  public List<Row> rows(DatabaseSession session, List<ObjectChange> objects, int since, Revision to)
      throws IOException {
    Map<String, ObjectChange> open = new HashMap<>();
    objects.forEach(each -> open.put(each.globalId(), each));
    Map<String, Row> rows = new HashMap<>();
    List<Revision> all = to.getProject().getRevisions();
    for (int i = all.size() - 1; i >= 0 && !open.isEmpty(); i--) {
      int number = all.get(i).getId();
      if (number == to.getId() || (number < to.getId() && number > since)) {
        RevisionState state = views.of(session, all.get(i)).state();
        for (ObjectState each : state.objects()) {
          ObjectChange object = open.get(each.globalId());
          if (object != null && each.exists() == (object.action() != Change.Action.DELETED)) {
            open.remove(each.globalId());
            rows.put(
                each.globalId(),
                new Row(
                    object,
                    each.storey(),
                    each.status(),
                    state.endorsementsOf(each).stream().map(Endorsement::describe).toList()));
          }
        }
      }
    }
    return objects.stream()
        .map(
            each -> {
              Row row = rows.get(each.globalId());
              return row == null
                  ? new Row(each, "", ObjectState.Standing.NOT_VERIFIED, List.of())
                  : new Row(each, row.storey(), row.status(), row.signedBy());
            })
        .toList();
  }

  /**
   * What the verified revisions did to an object, newest first, back through its former GlobalIds.
   */
  public List<Event> history(DatabaseSession session, Project project, String globalId)
      throws IOException {
    ProjectLedger ledger = home.ledgers().complete(project);
    List<LedgerEntry> entries = ledger.entries();
    Set<String> ids = new HashSet<>(Set.of(globalId));
    List<Event> events = new ArrayList<>();
    for (int i = entries.size() - 1; i >= 0; i--) {
      LedgerEntry entry = entries.get(i);
      for (ObjectChange object : ledger.report(entry).objects()) {
        if (ids.contains(object.globalId()) || ids.contains(object.formerId())) {
          ids.add(Objects.requireNonNullElse(object.formerId(), globalId));
          Revision revision = ledger.stored(entry.revision()).revision();
          events.add(
              new Event(
                  revision.getOid(),
                  entry.revision(),
                  entry.time(),
                  entry.user(),
                  rows(session, List.of(object), entry.revision(), revision).get(0)));
        }
      }
    }
    return events;
  }
}
