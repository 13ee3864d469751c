package org.ifcseal.internal.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.ObjectReport;
import org.ifcseal.internal.digest.ChangeHints;
import org.ifcseal.internal.digest.KnownObject;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.tolerant.Recognition;

/**
 * Compares the objects that signatures list with those of one model, each signature by its own
 * format.
 */
public final class SignedObjects {
  private final Digests digests;
  private final boolean acceptNewIds;
  private final Map<SignatureState, Recognition> recognitions = new HashMap<>();

  /**
   * @param acceptNewIds whether an object with a new GlobalId and the same content counts as signed
   */
  public SignedObjects(Digests digests, boolean acceptNewIds) {
    this.digests = digests;
    this.acceptNewIds = acceptNewIds;
  }

  public boolean isPresent(String id) {
    return digests.model().objects().containsKey(id);
  }

  public Recognition.Found find(SignatureState check, Manifest.Member member) {
    String id = member.globalId();
    if (member.hints() != null) {
      return recognition(check).find(id, member.digest());
    }
    return new Recognition.Found(
        member.digest().equals(digests.exact().objects().get(id))
            ? Recognition.Match.SAME
            : Recognition.Match.DIFFERENT,
        id);
  }

  /** Whether what was found counts as signed. */
  public boolean holds(Recognition.Found found) {
    return found.match() == Recognition.Match.SAME
        || (acceptNewIds && found.match() == Recognition.Match.NEW_IDS);
  }

  public boolean holds(SignatureState check, Manifest.Member member) {
    return holds(find(check, member));
  }

  /** How a member that is present and different has changed; nothing in format 1. */
  Set<ObjectReport.Change> changes(SignatureState check, Manifest.Member member) {
    ChangeHints signed = member.hints();
    return (signed == null || !isPresent(member.globalId()))
        ? Set.of()
        : recognition(check).hints(member.globalId()).since(signed);
  }

  /** Whether a signature of format 2 knows an object of the model, signed or not. */
  boolean knows(SignatureState check, String id) {
    return recognition(check).isRecognised(id);
  }

  private Recognition recognition(SignatureState check) {
    Recognition recognition = recognitions.get(check);
    if (recognition == null) {
      recognition =
          new Recognition(
              digests,
              () ->
                  Stream.concat(
                          check.sections().others().stream(),
                          check.members().values().stream()
                              .map(
                                  member ->
                                      new KnownObject(
                                          member.globalId(),
                                          member.type(),
                                          requireNonNull(member.hints()))))
                      .toList());
      recognitions.put(check, recognition);
    }
    return recognition;
  }
}
