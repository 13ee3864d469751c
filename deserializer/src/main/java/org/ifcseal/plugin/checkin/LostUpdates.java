package org.ifcseal.plugin.checkin;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.ifcseal.IfcSealException;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.ObjectState.Change;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.state.Undoing;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.StoredRevision;
import org.jspecify.annotations.Nullable;

/**
 * Finds what an upload puts back or deletes of the work that others checked in since the uploader's
 * own last check-in. A user who has none may have started from any revision, the first included.
 */
public final class LostUpdates {
  /** A project's verified revisions. */
  @FunctionalInterface
  interface History {
    /** The newest one with a lower number. */
    Optional<Past> before(int number) throws IOException;

    static History of(PluginHome home, Project project) {
      return number -> {
        List<Revision> revisions = project.getRevisions();
        for (int i = Math.min(number - 1, revisions.size()) - 1; i >= 0; i--) {
          Revision revision = revisions.get(i);
          StoredRevision stored = StoredRevision.of(home, revision).orElse(null);
          if (stored != null) {
            return Optional.of(new Past(revision.getId(), stored.record().user(), stored::state));
          }
        }
        return Optional.empty();
      };
    }
  }

  /** Reads a revision's state, which is slow. */
  @FunctionalInterface
  interface StoredState {
    RevisionState read() throws IOException;
  }

  record Past(int number, String user, StoredState state) {}

  /**
   * An edit, with the object on each side of it; null where a revision does not hold it.
   *
   * @param accidental whether it undid others' work without saying so, and so is no work to guard
   */
  private record Step(
      Undoing.Edit edit,
      @Nullable ObjectState from,
      @Nullable ObjectState to,
      boolean accidental) {}

  /** What the upload changes. */
  private final List<ObjectState> changed;

  /** For each of those, what others did to it, newest first. */
  private final Map<String, List<Step>> steps = new HashMap<>();

  private LostUpdates(RevisionState upload) {
    changed = upload.objects().stream().filter(each -> each.change() != Change.NONE).toList();
  }

  /** What a stored revision undid. Where its state does not say, it is worked out again. */
  public static Undoing of(StoredRevision stored, RevisionState state) throws IOException {
    Undoing recorded = state.undoing();
    return recorded != null
        ? recorded
        : find(
            state,
            History.of(stored.home(), stored.revision().getProject()),
            stored.revision().getId(),
            stored.record().user(),
            false);
  }

  /**
   * What an upload undoes.
   *
   * @param revision the number that it gets
   */
  static Undoing find(
      RevisionState upload, History history, int revision, String user, boolean meant)
      throws IOException {
    LostUpdates search = new LostUpdates(upload);
    String fault = null;
    try {
      search.walk(history, revision, user);
    } catch (IfcSealException e) {
      fault = e.getMessage();
    }
    List<Undoing.Undone> undone = new ArrayList<>();
    for (ObjectState object : search.changed) {
      List<Undoing.Edit> lost = new ArrayList<>();
      search.lost(object).stream()
          .filter(step -> !step.accidental())
          .forEach(step -> lost.add(0, step.edit()));
      if (!lost.isEmpty()) {
        undone.add(new Undoing.Undone(object.globalId(), object.describe(), object.change(), lost));
      }
    }
    return new Undoing(meant, undone, fault);
  }

  private void walk(History history, int revision, String user) throws IOException {
    Past newer = changed.isEmpty() ? null : history.before(revision).orElse(null);
    RevisionState later = null;
    Map<String, String> ids = new HashMap<>();
    while (newer != null && !newer.user().equalsIgnoreCase(user)) {
      Past older = history.before(newer.number()).orElse(null);
      if (older == null) {
        return;
      }
      later = later == null ? newer.state().read() : later;
      RevisionState earlier = older.state().read();
      Map<String, ObjectState> after = later.existing();
      Map<String, ObjectState> before = earlier.existing();
      Set<String> accidents = accidentsOf(later);
      for (ObjectState object : changed) {
        String id = ids.getOrDefault(object.globalId(), object.earlierId());
        ObjectState to = after.get(id);
        String earlierId = to == null ? id : to.earlierId();
        ids.put(object.globalId(), earlierId);
        ObjectState from = before.get(earlierId);
        if (!areAlike(from, to) && (to == null || to.change() != Change.NONE)) {
          Change change =
              from == null ? Change.ADDED : to == null ? Change.DELETED : Change.MODIFIED;
          steps
              .computeIfAbsent(object.globalId(), any -> new ArrayList<>())
              .add(
                  new Step(
                      new Undoing.Edit(newer.number(), newer.user(), change),
                      from,
                      to,
                      accidents.contains(id)));
        }
      }
      newer = older;
      later = earlier;
    }
  }

  private static Set<String> accidentsOf(RevisionState state) {
    Undoing undoing = state.undoing();
    return undoing == null || undoing.meant()
        ? Set.of()
        : undoing.objects().stream().map(Undoing.Undone::globalId).collect(toSet());
  }

  private static boolean areAlike(@Nullable ObjectState one, @Nullable ObjectState other) {
    return (one == null || other == null) ? (one == null && other == null) : one.isLike(other);
  }

  private List<Step> lost(ObjectState object) {
    List<Step> all = steps.getOrDefault(object.globalId(), List.of());
    for (int i = 0; i < all.size(); i++) {
      if (areAlike(all.get(i).from(), object.exists() ? object : null)) {
        return all.subList(0, i + 1);
      }
    }
    // A state that no revision had may well hold the others' work, unless they deleted the object.
    if (all.isEmpty() || object.change() == Change.MODIFIED) {
      return List.of();
    } else if (object.change() == Change.ADDED) {
      return all.subList(0, 1);
    }
    boolean cancelled = areAlike(all.get(0).to(), all.get(all.size() - 1).from());
    return cancelled ? List.of() : all;
  }
}
