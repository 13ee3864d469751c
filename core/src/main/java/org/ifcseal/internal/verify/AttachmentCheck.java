package org.ifcseal.internal.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ifcseal.Finding;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Compares the files beside a model in its archive with those that the signatures state. */
public final class AttachmentCheck {
  private static final int MAX_NAMED_FILES = 20;

  private AttachmentCheck() {}

  /** Adds to each signature what differs, and returns the findings about the file. */
  static List<Finding> run(@Nullable Map<String, Digest> archive, List<SignatureState> checks) {
    SignatureState last = null;
    for (SignatureState check : checks) {
      Map<String, Digest> signed = check.sections().attachments();
      if (signed != null && !check.isCarried()) {
        last = check;
        compare(check, signed, archive);
      }
    }
    List<String> unsigned = new ArrayList<>(archive == null ? Set.of() : archive.keySet());
    if (last == null) {
      return notSigned(unsigned);
    }
    unsigned.removeIf(requireNonNull(last.sections().attachments())::containsKey);
    if (!unsigned.isEmpty()) {
      last.add(
          Finding.Code.ATTACHMENTS_DIFFER,
          "These files were added to the archive after this signature, and are not signed: "
              + some(unsigned));
    }
    return List.of();
  }

  private static void compare(
      SignatureState check, Map<String, Digest> signed, @Nullable Map<String, Digest> archive) {
    List<String> differing =
        signed.keySet().stream()
            .filter(name -> archive == null || !Objects.equals(signed.get(name), archive.get(name)))
            .toList();
    if (!differing.isEmpty() && archive == null) {
      check.add(
          Finding.Code.ATTACHMENTS_DIFFER,
          "The model was signed in an archive, with files that are not here and so were not"
              + " checked: "
              + some(differing));
    } else if (!differing.isEmpty()) {
      check.add(
          Finding.Code.ATTACHMENT_CHANGED,
          "These files of the archive were changed or removed after "
              + check.signerName()
              + " signed them: "
              + some(differing));
    }
  }

  /** A finding that names attachments which no signature covers, if there are any. */
  public static List<Finding> notSigned(List<String> names) {
    return names.isEmpty()
        ? List.of()
        : List.of(
            new Finding(
                Finding.Code.ATTACHMENTS_NOT_SIGNED,
                "These files in the archive are not signed: " + some(names)));
  }

  private static String some(List<String> names) {
    return Wording.some(names, MAX_NAMED_FILES) + ".";
  }
}
