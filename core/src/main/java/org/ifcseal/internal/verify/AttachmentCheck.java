package org.ifcseal.internal.verify;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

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
    List<SignatureState> stating =
        checks.stream().filter(check -> check.sections().attachments() != null).toList();
    SignatureState last =
        stating.stream()
            .filter(check -> !check.isCarried())
            .reduce((earlier, later) -> later)
            .orElse(null);
    Set<Integer> seals =
        checks.stream()
            .filter(check -> check.isSeal() && !check.isCarried())
            .map(check -> check.block)
            .collect(toSet());
    boolean answered =
        last != null
            && last.trusted
            && last.isSound()
            && archive != null
            && differing(last, archive).isEmpty();
    for (SignatureState check : stating) {
      compare(
          check, archive, answered ? last : null, check.isCarried() && seals.contains(check.block));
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

  /**
   * The attachments that a signature states, and that are not among some others as it signed them.
   */
  public static List<String> differing(SignatureState check, Map<String, Digest> present) {
    Map<String, Digest> signed = requireNonNullElse(check.sections().attachments(), Map.of());
    return signed.keySet().stream()
        .filter(name -> !Objects.equals(signed.get(name), present.get(name)))
        .toList();
  }

  /**
   * Says what differs for one signature.
   *
   * @param taker the last signer, if they answer for the archive as it is
   * @param ofOtherRevision whether a server has brought it along for its objects alone
   */
  private static void compare(
      SignatureState check,
      @Nullable Map<String, Digest> archive,
      @Nullable SignatureState taker,
      boolean ofOtherRevision) {
    List<String> differing = differing(check, requireNonNullElse(archive, Map.of()));
    if (differing.isEmpty()) {
      return;
    }
    String changed =
        "These files of the archive were changed or removed after "
            + check.signerName()
            + " signed them: "
            + some(differing);
    if (archive == null) {
      check.add(
          Finding.Code.ATTACHMENTS_DIFFER,
          "The model was signed in an archive, with files that are not here and so were not"
              + " checked: "
              + some(differing));
    } else if (taker != null) {
      check.add(
          Finding.Code.ATTACHMENTS_DIFFER,
          changed + " " + taker.signerName() + " (signature " + taker.number + ") took that over.");
    } else {
      check.add(
          ofOtherRevision ? Finding.Code.ATTACHMENTS_DIFFER : Finding.Code.ATTACHMENT_CHANGED,
          changed);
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
