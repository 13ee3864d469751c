package org.ifcseal.internal.tolerant;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.ChangeHints;
import org.ifcseal.internal.digest.KnownObject;
import org.ifcseal.internal.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Finds in a model the objects that were hashed in an earlier state of it, also under new
 * GlobalIds.
 */
public final class Recognition {
  private final Model model;
  private final TolerantDigests digests;
  private final Supplier<List<KnownObject>> known;
  private @Nullable Pairs pairs;

  /** How an earlier object compares with the model's. */
  public enum Match {
    /**
     * It is the same, though it or a neighbour may be a type, opening or port with a new GlobalId.
     */
    SAME,
    /** It is the same but for new GlobalIds, its own or its neighbours'. */
    NEW_IDS,
    /** It has changed or is gone. */
    DIFFERENT
  }

  /**
   * What became of an object.
   *
   * @param globalId the one that it has now; if it is different, the one that it had
   */
  public record Found(Match match, String globalId) {}

  /** Some pairs of ids, with the digests that follow from them. */
  private record Renaming(Map<String, String> freshByGone, TolerantDigests.Renamed digests) {}

  private record Pairs(Renaming ofDependants, Renaming all, Set<String> recognised) {}

  /**
   * Starts on a model.
   *
   * @param known all that was known then, those that nobody signed first. It is asked for only if
   *     something differs.
   */
  public Recognition(Digests digests, Supplier<List<KnownObject>> known) {
    model = digests.model();
    this.digests = digests.tolerant();
    this.known = known;
  }

  public Found find(String id, Digest digest) {
    if (digest.equals(digests.digests().objects().get(id))) {
      return new Found(Match.SAME, id);
    }
    String now = under(pairs().ofDependants(), id, digest);
    if (now != null) {
      return new Found(Match.SAME, now);
    }
    now = under(pairs().all(), id, digest);
    return now == null ? new Found(Match.DIFFERENT, id) : new Found(Match.NEW_IDS, now);
  }

  private @Nullable String under(Renaming renaming, String id, Digest digest) {
    String now = renaming.freshByGone().getOrDefault(id, id);
    return (!renaming.freshByGone().isEmpty()
            && model.objects().containsKey(now)
            && renaming.digests().hash(now).digest().equals(digest))
        ? now
        : null;
  }

  /** The hints of an object of the model, with its neighbours under the ids that they had. */
  public ChangeHints hints(String id) {
    return pairs().all().freshByGone().isEmpty()
        ? digests.hints(id)
        : pairs().all().digests().hash(id).hints();
  }

  /** Whether an id of the model was known, or has taken the place of one that was. */
  public boolean isRecognised(String id) {
    return pairs().recognised().contains(id);
  }

  private Pairs pairs() {
    if (pairs == null) {
      List<KnownObject> all = known.get();
      Set<String> recognised =
          all.stream().map(KnownObject::globalId).collect(toCollection(HashSet::new));
      List<KnownObject> gone =
          all.stream().filter(each -> !model.objects().containsKey(each.globalId())).toList();
      Map<String, String> goneByFresh =
          gone.isEmpty()
              ? Map.of()
              : IdPairing.of(
                  model.schema(),
                  digests,
                  gone,
                  model.objects().keySet().stream()
                      .filter(id -> !recognised.contains(id))
                      .map(digests::known)
                      .toList());
      recognised.addAll(goneByFresh.keySet());
      Map<String, String> dependants = new HashMap<>(goneByFresh);
      dependants
          .keySet()
          .removeIf(
              id ->
                  !requireNonNull(model.objects().get(id)).stream()
                      .allMatch(
                          object -> EntityRule.isDependant(requireNonNull(model.entity(object)))));
      pairs = new Pairs(renaming(dependants), renaming(goneByFresh), recognised);
    }
    return pairs;
  }

  private Renaming renaming(Map<String, String> goneByFresh) {
    return new Renaming(
        goneByFresh.entrySet().stream().collect(toMap(Map.Entry::getValue, Map.Entry::getKey)),
        digests.renamed(goneByFresh));
  }
}
