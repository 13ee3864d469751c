package org.ifcseal.internal.manifest;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.ModelDigests;
import org.jspecify.annotations.Nullable;

/**
 * What a signature states, beyond the bytes of the file. It rides in the CMS as a signed attribute.
 *
 * @param sequence the block's place in its file, from 1
 * @param previous null in a file's first block
 * @param model null where the signer did not read the records
 */
public record Manifest(
    UUID id,
    int sequence,
    @Nullable Previous previous,
    Map<String, String> metadata,
    ModelDigests.@Nullable Summary model,
    List<SignedCollection> collections,
    Sections sections) {

  /** The metadata key of a countersignature. It holds the revision's id. */
  public static final String COUNTERSIGNS = "countersigns";

  /** The metadata key that lists the SHA-256 of each IDS that the signed objects passed. */
  public static final String IDS = "ids-sha256";

  /**
   * * The block before this one.
   *
   * @param block the SHA-256 of its CMS
   * @param held whether every earlier block matched the file's bytes when this one was made
   */
  public record Previous(Digest block, boolean held) {}

  /** A named set of objects, and the selector that chose them. */
  public record SignedCollection(String name, String selector, List<Member> members) {}

  /** The objects under one GlobalId, as signed. */
  public record Member(String globalId, String type, Digest digest) {}

  /**
   * The optional statements of a manifest.
   *
   * @param vouches the identities of the signatures that this signer endorses
   * @param carried the SHA-256 of each CMS that rides along, oldest first
   * @param removed GlobalIds of carried objects whose deletion this signer answers for
   * @param omitted GlobalIds of carried objects that exist, but were left out of this export
   */
  public record Sections(
      List<Digest> vouches,
      List<Digest> carried,
      List<String> removed,
      List<String> omitted,
      @Nullable Seal seal) {
    public static final Sections NONE =
        new Sections(List.of(), List.of(), List.of(), List.of(), null);
  }

  /** The members of all collections, each once, by GlobalId. */
  public Map<String, Member> members() {
    Map<String, Member> members = new LinkedHashMap<>();
    for (SignedCollection collection : collections) {
      for (Member member : collection.members()) {
        members.put(member.globalId(), member);
      }
    }
    return members;
  }
}
