package org.ifcseal.plugin.view;

import java.io.IOException;
import java.util.Optional;
import org.bimserver.models.store.Revision;
import org.ifcseal.internal.model.Model;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.store.StoredRevision;

/** A revision that came through the verifier. */
record VerifiedView(RevisionViews views, StoredRevision kept) implements RevisionView {
  @Override
  public Revision revision() {
    return kept.revision();
  }

  @Override
  public String status() {
    return kept.record().status().toString();
  }

  @Override
  public Optional<StoredRevision> stored() {
    return Optional.of(kept);
  }

  @Override
  public Optional<RevisionState.Summary> summary() throws IOException {
    return Optional.of(kept.summary());
  }

  @Override
  public RevisionState state() throws IOException {
    return views.cached(revision().getOid() + "/" + kept.countersignatures().size(), kept::state);
  }

  @Override
  public Model model() throws IOException {
    return kept.model();
  }
}
