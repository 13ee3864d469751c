package org.ifcseal.plugin.view;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bimserver.database.DatabaseSession;
import org.bimserver.models.store.Revision;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.plugin.download.RevisionExport;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.ScratchFile;

/**
 * A revision that the host made without the verifier. Its changes are found between stock exports
 * of it and of the revision before, since the exporter's own changes then cancel out.
 */
record UnverifiedView(
    RevisionViews views, PluginHome home, DatabaseSession session, @Override Revision revision)
    implements RevisionView {
  @Override
  public String status() {
    return Seal.NOT_VERIFIED;
  }

  @Override
  public Optional<RevisionState.Summary> summary() {
    return Optional.empty();
  }

  @Override
  public RevisionState state() throws IOException {
    return views.cached("export/" + revision.getOid(), this::compare);
  }

  private RevisionState compare() throws IOException {
    Optional<Revision> previous =
        revision.getProject().getRevisions().stream()
            .filter(each -> each.getId() == revision.getId() - 1)
            .findFirst();
    Map<String, ObjectState> earlier =
        previous.isEmpty()
            ? new HashMap<>()
            : RevisionState.of(objects(export(previous.get()), new HashMap<>())).existing();
    List<ObjectState> objects = objects(model(), earlier);
    earlier
        .values()
        .forEach(old -> objects.add(old.deleted(ObjectState.Standing.NOT_VERIFIED, List.of())));
    return RevisionState.of(objects);
  }

  /** The objects of a model. It takes those that remain out of the earlier ones. */
  private static List<ObjectState> objects(Model model, Map<String, ObjectState> earlier) {
    Selection selection = new Selection(model);
    Digests digests = new Digests(model);
    List<ObjectState> objects = new ArrayList<>();
    for (String id : model.objects().keySet()) {
      ObjectState object = ObjectState.added(id, digests, selection);
      ObjectState before = earlier.remove(id);
      objects.add(before == null ? object : object.following(before, !object.isLike(before)));
    }
    return objects;
  }

  @Override
  public Model model() throws IOException {
    return export(revision);
  }

  private Model export(Revision which) throws IOException {
    try (ScratchFile file = home.scratch()) {
      new RevisionExport(home, views.stock, session).write(which, file.path());
      return requireNonNull(
          Model.of(
              ModelFile.read(file.path(), "BIMserver's export", Document.Depth.RECORDS)
                  .readable()));
    }
  }
}
