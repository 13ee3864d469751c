package org.ifcseal.plugin.download;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.tolerant.Recognition;
import org.ifcseal.internal.verify.SignatureState;
import org.ifcseal.internal.verify.SignedObjects;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.store.StoredRevision;
import org.jspecify.annotations.Nullable;

/**
 * Finds a signature's objects in a revision. The state's digests mostly tell; where GlobalIds may
 * be new, the original is hashed as a verifier would.
 */
final class RevisionObjects {
  private final StoredRevision stored;
  private final Map<String, ObjectState> objects;
  private final boolean acceptNewIds;
  private final Map<SignatureState, Boolean> complete = new HashMap<>();
  private @Nullable SignedObjects original;

  /**
   * @param globalId the object's in the revision, or else the one that was signed
   */
  record Found(boolean holds, String globalId) {}

  RevisionObjects(StoredRevision stored, RevisionState state) {
    this.stored = stored;
    objects = state.existing();
    acceptNewIds = state.acceptsNewIds();
  }

  Found find(SignatureState check, Manifest.Member member) throws IOException {
    ObjectState object = objects.get(member.globalId());
    String digest = member.digest().toString();
    if (member.hints() == null) {
      return new Found(object != null && object.digest().equals(digest), member.globalId());
    }
    ObjectState.Tolerant tolerant = object == null ? null : object.tolerant();
    if (tolerant != null && (tolerant.digest().equals(digest) || knowsNoAbsentObject(check))) {
      return new Found(tolerant.digest().equals(digest), member.globalId());
    }
    if (original == null) {
      original = new SignedObjects(new Digests(stored.model()), acceptNewIds);
    }
    Recognition.Found found = original.find(check, member);
    return new Found(original.holds(found), found.globalId());
  }

  private boolean knowsNoAbsentObject(SignatureState check) {
    return complete.computeIfAbsent(
        check,
        any ->
            objects.keySet().containsAll(check.members().keySet())
                && check.sections().others().stream()
                    .allMatch(each -> objects.containsKey(each.globalId())));
  }

  /** Whether any GlobalId may have been taken for another. */
  boolean hasPairedIds() {
    return original != null;
  }
}
