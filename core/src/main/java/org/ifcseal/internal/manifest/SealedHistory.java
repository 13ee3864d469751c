package org.ifcseal.internal.manifest;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.bytes.Digest;

/**
 * What a server knows from a project's earlier revisions, and a file alone cannot show. It rides in
 * a seal. Signatures are named by their identity.
 *
 * @param accepted when the server first had a signature, where that was not at this check-in
 * @param superseded for a signature, the GlobalIds for which it no longer stands
 * @param unsigned the objects that have signers, but not one of each role that owns them
 * @param changed the class of each signed object, by its GlobalId, that was changed or deleted
 *     without those who answer for it
 */
public record SealedHistory(
    Map<Digest, Instant> accepted,
    Map<Digest, List<String>> superseded,
    List<String> unsigned,
    Map<String, String> changed) {
  public static final SealedHistory NONE =
      new SealedHistory(Map.of(), Map.of(), List.of(), Map.of());
}
