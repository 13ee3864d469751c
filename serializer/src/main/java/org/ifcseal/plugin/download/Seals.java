package org.ifcseal.plugin.download;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.manifest.SealedHistory;
import org.ifcseal.internal.seal.Sealing;
import org.ifcseal.internal.sign.Signing;
import org.ifcseal.plugin.rules.Enrolments;
import org.ifcseal.plugin.state.Endorsement;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.StoredRevision;

/** Makes the server's seals, and puts each in the audit trail. */
public final class Seals {
  private Seals() {}

  /**
   * What seals a download of some revisions.
   *
   * @param user empty where the host does not tell
   */
  public static Sealing forDownload(
      PluginHome home, Seal.Content content, List<Revision> revisions, String user)
      throws IOException {
    SigningKey key = home.key().current();
    Signing.requireFit(key, home.now());
    List<Seal.Revision> described = new ArrayList<>();
    StoredRevision stored = null;
    StandingSignatures standing = null;
    for (Revision revision : revisions) {
      stored = StoredRevision.of(home, revision).orElse(null);
      if (stored != null && revisions.size() == 1) {
        standing = new StandingSignatures(stored);
      }
      String verdict = stored == null ? Seal.NOT_VERIFIED : stored.record().status().toString();
      Project project = revision.getProject();
      described.add(
          new Seal.Revision(
              project.getName(), project.getOid(), revision.getId(), revision.getOid(), verdict));
      home.audit()
          .add(
              "seal",
              user,
              project,
              Map.of(
                  "revision", revision.getId(), "content", content.toString(), "status", verdict));
    }

    return new Sealing(
        key,
        home.now(),
        new Seal(content, described, standing == null ? SealedHistory.NONE : standing.history()),
        (stored == null || standing == null)
            ? Map.of()
            : statements(stored, standing.acceptsNewIds()),
        home.validation().tsa(),
        standing == null ? List.of() : standing.earlier());
  }

  private static Map<String, String> statements(StoredRevision stored, boolean acceptsNewIds)
      throws IfcSealException {
    Map<String, String> statements =
        new TreeMap<>(Map.of(Seal.CHECKED_IN, stored.record().checkedAt().toString()));
    if (acceptsNewIds) {
      statements.put(Seal.ACCEPTS, Seal.NEW_IDS);
    }
    Enrolments enrolments = stored.home().enrolments().read();
    Set<String> withdrawn = new LinkedHashSet<>();
    for (Endorsement each : stored.summary().endorsements()) {
      X509Certificate certificate = each.decoded();
      enrolments
          .withdrawal(certificate)
          .ifPresent(
              since ->
                  withdrawn.add(
                      each.name()
                          + " (SHA-256 "
                          + Certificates.fingerprint(certificate)
                          + ") on "
                          + since));
    }
    if (!withdrawn.isEmpty()) {
      statements.put(Seal.WITHDRAWN, String.join(", ", withdrawn));
    }
    return statements;
  }
}
