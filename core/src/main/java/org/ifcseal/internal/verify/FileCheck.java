package org.ifcseal.internal.verify;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.ifcseal.Finding;
import org.ifcseal.Status;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.tolerant.Digests;
import org.jspecify.annotations.Nullable;

/** Decides what it means for each signature that the file's bytes do, or do not, match. */
final class FileCheck {
  private final Document document;
  private final @Nullable Digests now;

  /** The nearest later signature which shows that the model is the one that it was added to. */
  private @Nullable SignatureState witness;

  FileCheck(Document document, @Nullable Digests now) {
    this.document = document;
    this.now = now;
  }

  void run(List<SignatureState> checks) {
    for (int i = checks.size() - 1; i >= 0; i--) {
      SignatureState check = checks.get(i);
      if (check.cms != null) {
        judge(check);
      }
      Manifest.Previous previous = check.manifest == null ? null : check.manifest.previous();
      if (check.isCarried() || !check.isSound() || previous == null || !previous.held()) {
        // Only an unbroken run of manifests ties a witness to the very blocks before it.
        witness = null;
      } else if (check.trusted && check.isOfModel(now)) {
        witness = check;
      }
    }
  }

  private void judge(SignatureState check) {
    Manifest manifest = check.manifest;
    boolean signsObjects = !check.members().isEmpty();
    boolean hasModel = manifest != null && manifest.model() != null;
    Seal seal = check.sections().seal();
    if (seal != null) {
      check.add(Finding.Code.SEALED, seal.describe() + (check.trusted ? "" : untrusted(seal)));
      String withdrawn = requireNonNull(manifest).metadata().get(Seal.WITHDRAWN);
      if (withdrawn != null) {
        check.add(
            Finding.Code.SIGNER_WITHDRAWN,
            "The server has withdrawn the certificate of " + withdrawn + ".");
      }
      // The objects that had changed may be among those left out, and so not show here.
      List<String> omitted = check.sections().omitted();
      if (!omitted.isEmpty()
          && (seal.hasVerdict(Status.CHANGED)
              || omitted.stream().anyMatch(seal.history().changed()::containsKey))) {
        check.add(
            Finding.Code.REVISION_CHANGED,
            "Signed objects of this revision had changed at check-in.");
      }
    } else if (!signsObjects && !check.isCarried()) {
      check.add(
          Finding.Code.FILE_LEVEL_ONLY, "It signs the file's bytes, and answers for no object.");
    }

    if (hasModel && now == null) {
      check.add(
          Finding.Code.MODEL_UNREADABLE,
          "The signed model cannot be checked. "
              + Objects.requireNonNullElse(document.unreadable(), "The file is no longer IFC."));
    } else if (check.isCarried()) {
      return;
    } else if (check.bytesMatch) {
      if (hasModel && !check.isOfModel(now)) {
        check.add(
            Finding.Code.MANIFEST_MISMATCH,
            "The manifest describes another model than the bytes that it was signed with.");
      }
    } else if (check.isOfModel(now)) {
      check.add(Finding.Code.BYTES_DIFFER, "The file was rewritten, but the model is the same.");
    } else if (signsObjects) {
      check.add(Finding.Code.BYTES_DIFFER, "The file was edited after this signature.");
      check.add(Finding.Code.MODEL_DIFFERS, "The model as a whole is not the one that was signed.");
    } else if (witness != null && !hasModel && witness.block > check.block) {
      check.add(
          Finding.Code.BYTES_DIFFER,
          "The file was rewritten. Signature "
              + witness.number
              + " shows that the model is the same.");
    } else {
      check.add(
          Finding.Code.FILE_CHANGED,
          "The file's bytes are not those that "
              + check.signerName()
              + " signed, and nothing shows that the model is the same.");
    }
  }

  private static String untrusted(Seal seal) {
    return " To trust it, get server.pem from the server's administrator."
        + (seal.history().superseded().isEmpty()
            ? ""
            : " Until then, objects that it says later revisions replaced may show as changed or"
                + " missing.");
  }
}
