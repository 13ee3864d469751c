package org.ifcseal.download;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.ifcseal.SigningKey;
import org.ifcseal.ext.Installation;
import org.ifcseal.ext.RevisionRecord;
import org.ifcseal.manifest.Seal;
import org.ifcseal.sign.Sealing;
import org.ifcseal.sign.Signing;

/** Makes the server's seals, and puts each in the audit trail. */
public final class Seals {
  private Seals() {}

  /**
   * What seals a download of some revisions.
   *
   * @param user empty where the host does not tell
   */
  public static Sealing forDownload(
      Installation installation, Seal.Content content, List<Revision> revisions, String user)
      throws IOException {
    SigningKey key = installation.key().current();
    Signing.requireFit(key, installation.now());
    List<Seal.Revision> described = new ArrayList<>();
    for (Revision revision : revisions) {
      String verdict =
          installation
              .records()
              .find(revision)
              .map(each -> each.status().toString())
              .orElse(Seal.NOT_VERIFIED);
      Project project = revision.getProject();
      described.add(
          new Seal.Revision(
              project.getName(), project.getOid(), revision.getId(), revision.getOid(), verdict));
      installation
          .audit()
          .add(
              "seal",
              user,
              project,
              Map.of(
                  "revision", revision.getId(), "content", content.toString(), "status", verdict));
    }
    Instant checkedIn =
        revisions.size() == 1
            ? installation
                .records()
                .find(revisions.get(0))
                .map(RevisionRecord::checkedAt)
                .orElse(null)
            : null;
    return new Sealing(
        key,
        installation.now(),
        new Seal(content, described),
        checkedIn,
        installation.validation().tsa());
  }
}
