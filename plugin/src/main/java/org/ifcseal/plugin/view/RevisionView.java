package org.ifcseal.plugin.view;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.bimserver.models.store.Revision;
import org.ifcseal.internal.model.Model;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.store.RevisionRecord;
import org.ifcseal.plugin.store.StoredRevision;
import org.jspecify.annotations.Nullable;

/** A revision of any kind, as the page and the reports show it. */
public interface RevisionView {
  Revision revision();

  /**
   * The verdict at check-in, or {@code not-verified}. A parent's revision has the worst of its
   * parts'.
   */
  String status();

  /** What the plugin keeps of it; empty unless it came through the verifier. */
  default Optional<StoredRevision> stored() {
    return Optional.empty();
  }

  default @Nullable RevisionRecord record() {
    return stored().map(StoredRevision::record).orElse(null);
  }

  /** The revisions of sub-projects that it is made of. */
  default List<RevisionView> parts() {
    return List.of();
  }

  /** Quick to get; empty where the model would have to be exported. */
  Optional<RevisionState.Summary> summary() throws IOException;

  RevisionState state() throws IOException;

  Model model() throws IOException;

  /** The revisions that each hold one model: this one, or those at the bottom of its parts. */
  default List<RevisionView> leaves() {
    return parts().isEmpty()
        ? List.of(this)
        : parts().stream().flatMap(part -> part.leaves().stream()).toList();
  }
}
