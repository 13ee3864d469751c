package org.ifcseal.plugin.checkin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.ChangeHints;
import org.ifcseal.internal.digest.KnownObject;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.tolerant.Recognition;
import org.ifcseal.plugin.state.ObjectState;
import org.jspecify.annotations.Nullable;

/**
 * Tells which object of the baseline each one of an upload was, also under another GlobalId, and
 * how the two compare in format 2.
 */
final class Predecessors {
  private final Map<String, Predecessor> byId = new HashMap<>();
  private final List<ObjectState> deleted = new ArrayList<>();

  record Predecessor(ObjectState object, Recognition.Match match) {}

  Predecessors(CheckInDecision.Baseline baseline, Digests upload) throws IOException {
    Collection<ObjectState> earlier = baseline.state().existing().values();
    Map<String, ObjectState.Tolerant> tolerant = tolerant(earlier, baseline);
    Recognition recognition =
        new Recognition(
            upload,
            () ->
                earlier.stream()
                    .sorted(Comparator.comparing(each -> !each.signedBy().isEmpty()))
                    .map(
                        each ->
                            new KnownObject(
                                each.globalId(),
                                each.type(),
                                ChangeHints.parse(
                                    requireNonNull(tolerant.get(each.globalId())).hints())))
                    .toList());
    for (ObjectState old : earlier) {
      Recognition.Found found =
          recognition.find(
              old.globalId(),
              Digest.of(
                  HexFormat.of().parseHex(requireNonNull(tolerant.get(old.globalId())).digest())));
      if (upload.model().objects().containsKey(found.globalId())) {
        byId.put(found.globalId(), new Predecessor(old, found.match()));
      } else {
        deleted.add(old);
      }
    }
  }

  /** A revision that was stored before there was format 2 is hashed again from its original. */
  private static Map<String, ObjectState.Tolerant> tolerant(
      Collection<ObjectState> objects, CheckInDecision.Baseline baseline) throws IOException {
    Digests stored = null;
    Map<String, ObjectState.Tolerant> all = new HashMap<>();
    for (ObjectState object : objects) {
      ObjectState.Tolerant own = object.tolerant();
      if (own == null) {
        stored = stored == null ? new Digests(baseline.model().read()) : stored;
        own = ObjectState.Tolerant.of(object.globalId(), stored);
      }
      all.put(object.globalId(), own);
    }
    return all;
  }

  /** Null for an object that is new. */
  @Nullable Predecessor of(String id) {
    return byId.get(id);
  }

  List<ObjectState> deleted() {
    return deleted;
  }
}
