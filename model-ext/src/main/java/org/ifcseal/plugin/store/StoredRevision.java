package org.ifcseal.plugin.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.sign.Countersignature;
import org.ifcseal.internal.step.Document;
import org.ifcseal.plugin.state.Counts;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.state.RevisionState;

/** A verified revision, with all that the plugin keeps of it. */
public record StoredRevision(PluginHome home, Revision revision, RevisionRecord record) {
  /**
   * Empty if the revision did not come through the verifier.
   *
   * @throws IfcSealException if it did, but its record is lost. To pass it over would reopen old
   *     check-ins.
   */
  public static Optional<StoredRevision> of(PluginHome home, Revision revision) throws IOException {
    Optional<RevisionRecord> record = home.records().find(revision);
    if (record.isEmpty() && home.originals().has(revision.getOid())) {
      throw new IfcSealException(
          "The record of revision "
              + revision.getId()
              + " is missing or no longer verifies. An administrator can restore the database and"
              + " server-certificates from a backup.");
    }
    return record.map(found -> new StoredRevision(home, revision, found));
  }

  /**
   * The baseline of a check-in: a project's newest verified revision, other than the one being
   * made.
   */
  public static Optional<StoredRevision> latest(PluginHome home, Project project, long except)
      throws IOException {
    List<Revision> revisions = project.getRevisions();
    for (int i = revisions.size() - 1; i >= 0; i--) {
      Optional<StoredRevision> stored =
          revisions.get(i).getOid() == except ? Optional.empty() : of(home, revisions.get(i));
      if (stored.isPresent()) {
        return stored;
      }
    }
    return Optional.empty();
  }

  public List<Countersignatures.Entry> countersignatures() throws IfcSealException {
    return home.countersignatures().of(record);
  }

  /** Its state, countersignatures included. */
  public RevisionState state() throws IOException {
    return home.countersignatures().applyTo(home.originals().state(record), record);
  }

  /** What {@link #state} would sum up to, without reading it. */
  public RevisionState.Summary summary() throws IfcSealException {
    List<Endorsement> endorsements = new ArrayList<>(record.summary().endorsements());
    Counts coverage = record.summary().coverage();
    for (Countersignatures.Entry entry : countersignatures()) {
      endorsements.add(entry.endorsement());
      coverage = entry.coverage();
    }
    return new RevisionState.Summary(coverage, endorsements);
  }

  public void copyOriginal(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      home.originals().copyTo(record, out);
    }
  }

  /** Writes the original with its countersignatures: what a seal, or one more of them, follows. */
  public void copySigned(Path file) throws IOException {
    copyOriginal(file);
    List<byte[]> blocks = home.countersignatures().blocks(record);
    if (!blocks.isEmpty()) {
      Countersignature.appendTo(file, blocks);
    }
  }

  public Model model() throws IOException {
    try (ScratchFile file = home.scratch()) {
      copyOriginal(file.path());
      return requireNonNull(
          Model.of(ModelFile.read(file.path(), "the original", Document.Depth.RECORDS).readable()));
    }
  }
}
