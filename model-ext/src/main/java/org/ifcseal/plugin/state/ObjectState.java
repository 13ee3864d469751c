package org.ifcseal.plugin.state;

import static java.util.Objects.requireNonNull;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.tolerant.Digests;
import org.jspecify.annotations.Nullable;

/**
 * One object of a revision, or one that the revision deleted.
 *
 * @param digest in format 1, in hexadecimal; empty if the object is deleted
 * @param tolerant its digest and hints in format 2; null if it is deleted, or was stored before
 *     there was that format
 * @param formerId the GlobalId that it had in the revision before, if that is another
 * @param roles those that own it; if it is deleted, those that did
 * @param signedBy the endorsements of this very state of it, or of its deletion, by their place in
 *     the revision's list
 */
public record ObjectState(
    String globalId,
    String type,
    String name,
    String storey,
    String digest,
    @Nullable Tolerant tolerant,
    @Nullable String formerId,
    Standing status,
    Change change,
    List<String> roles,
    List<Integer> signedBy) {
  /** Both in hexadecimal. */
  public record Tolerant(String digest, String hints) {
    public static Tolerant of(String id, Digests digests) {
      return new Tolerant(
          requireNonNull(digests.of(2).objects().get(id)).toString(),
          digests.tolerant().hints(id).toString());
    }
  }

  /** Whether those who should stand behind an object do. */
  public enum Standing {
    /** By every role that owns it, or by any trusted signer if none does; with this revision. */
    @SerializedName("signed")
    SIGNED,
    /** The same, but by a signature that came with an earlier revision. */
    @SerializedName("signed-earlier")
    SIGNED_EARLIER,
    /** It was signed, and has changed without them. */
    @SerializedName("changed")
    CHANGED,
    /** It was signed, and is deleted without them. */
    @SerializedName("missing")
    MISSING,
    /** It is deleted, with their consent or never having been signed. */
    @SerializedName("removed")
    REMOVED,
    @SerializedName("untrusted")
    UNTRUSTED,
    @SerializedName("unsigned")
    UNSIGNED,
    @SerializedName("not-verified")
    NOT_VERIFIED;

    public boolean isSigned() {
      return this == SIGNED || this == SIGNED_EARLIER;
    }

    public boolean isAlarming() {
      return this == CHANGED || this == MISSING;
    }

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  /** What a revision did to an object. */
  public enum Change {
    @SerializedName("none")
    NONE,
    @SerializedName("added")
    ADDED,
    @SerializedName("modified")
    MODIFIED,
    @SerializedName("deleted")
    DELETED;

    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  /** An object as a model has it, before anything is known of its past or its signatures. */
  public static ObjectState added(String id, Digests digests, Selection selection) {
    Model model = digests.model();
    int record = requireNonNull(model.objects().get(id)).get(0);
    return new ObjectState(
        id,
        model.type(record),
        model.name(record),
        selection.storeyOf(record),
        requireNonNull(digests.exact().objects().get(id)).toString(),
        Tolerant.of(id, digests),
        null,
        Standing.NOT_VERIFIED,
        Change.ADDED,
        List.of(),
        List.of());
  }

  /** This object, as what became of an earlier one. */
  public ObjectState following(ObjectState before, boolean modified) {
    return new ObjectState(
        globalId,
        type,
        name,
        storey,
        digest,
        tolerant,
        before.globalId.equals(globalId) ? null : before.globalId,
        status,
        modified ? Change.MODIFIED : Change.NONE,
        roles,
        signedBy);
  }

  public ObjectState with(Standing standing, List<String> owners, List<Integer> endorsements) {
    return new ObjectState(
        globalId,
        type,
        name,
        storey,
        digest,
        tolerant,
        formerId,
        standing,
        change,
        owners,
        endorsements);
  }

  public ObjectState deleted(Standing standing, List<String> owners) {
    return new ObjectState(
        globalId, type, name, storey, "", null, null, standing, Change.DELETED, owners, List.of());
  }

  /** The GlobalId by which the revision before knows it. */
  public String earlierId() {
    return formerId == null ? globalId : formerId;
  }

  /** Whether it is the same as in another revision, noise aside if both know format 2. */
  public boolean isLike(ObjectState other) {
    return (tolerant == null || other.tolerant == null)
        ? digest.equals(other.digest)
        : tolerant.digest().equals(other.tolerant.digest());
  }

  public boolean exists() {
    return change != Change.DELETED;
  }

  /** Whether some endorsements include each of some roles; with no role, whether there are any. */
  public static boolean suffice(List<Endorsement> endorsements, List<String> roles) {
    return !endorsements.isEmpty()
        && roles.stream()
            .allMatch(role -> endorsements.stream().anyMatch(each -> each.roles().contains(role)));
  }

  /** Such as {@code IfcBeam "B-12" (2O2Fr$t4X7Zf8NOew3FLOH)}. */
  public String describe() {
    return Display.object(type, name, globalId);
  }
}
