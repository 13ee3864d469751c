package org.ifcseal.plugin.checkin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.Ownership;
import org.ifcseal.plugin.state.RevisionState;

/** Tells who agrees to what an upload does to an object. */
final class RoleSignatures {
  private final List<CountedSignature> signatories;
  private final Map<String, Long> latest;
  private final Ownership ownership;
  private final Map<String, List<CountedSignature>> ofWholeRole = new HashMap<>();

  RoleSignatures(List<CountedSignature> signatories, RevisionState baseline, Ownership ownership) {
    this.signatories = signatories;
    this.latest = baseline.latest();
    this.ownership = ownership;
  }

  List<CountedSignature> signatories() {
    return signatories;
  }

  /**
   * The signatures of a role, old ones too, that accept an object's state in the upload. One that
   * is no longer the role's, or is gone, cannot be among the role's objects. So it is enough that
   * the role signed all that it still owns, in this very model.
   */
  List<CountedSignature> offered(String role, String id) {
    boolean owned = ownership.objectsOf(role).contains(id);
    return signatories.stream()
        .filter(each -> each.actsFor(role))
        .filter(each -> each.objects().contains(id) || (!owned && letsGo(each, role, id)))
        .toList();
  }

  private boolean letsGo(CountedSignature signatory, String role, String id) {
    return signatory.removed().contains(id)
        || ofWholeRole.computeIfAbsent(role, this::signersOfAll).stream()
            .anyMatch(each -> each.identity().equals(signatory.identity()));
  }

  private List<CountedSignature> signersOfAll(String role) {
    return signatories.stream()
        .filter(
            each -> each.sawThisModel() && each.objects().containsAll(ownership.objectsOf(role)))
        .toList();
  }

  /**
   * Of those, the ones that are the role's latest word. An old signature must not undo later work.
   */
  List<CountedSignature> given(String role, String id) {
    return offered(role, id).stream()
        .filter(each -> each.isNew() && each.time() >= latest.getOrDefault(role, 0L))
        .toList();
  }

  /** The trusted signers who accept the state of an object that no role owns. */
  List<CountedSignature> byAnyone(ObjectState object) {
    String id = object.globalId();
    return signatories.stream()
        .filter(CountedSignature::isNew)
        .filter(
            each ->
                object.exists()
                    ? each.objects().contains(id)
                    : each.removed().contains(id)
                        || (each.sawThisModel() && !each.objects().isEmpty()))
        .toList();
  }
}
