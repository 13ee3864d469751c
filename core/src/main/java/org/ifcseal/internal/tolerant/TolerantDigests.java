package org.ifcseal.internal.tolerant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.digest.ChangeHints;
import org.ifcseal.internal.digest.DigestInput;
import org.ifcseal.internal.digest.KnownObject;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.digest.ModelWarnings;
import org.ifcseal.internal.io.Background;
import org.ifcseal.internal.model.Model;
import org.jspecify.annotations.Nullable;

/** The digests of a model in format 2. */
public final class TolerantDigests {
  private static final int MAX_ONE_THREAD_RECORDS = 20_000;
  private static final int BATCH_OBJECTS = 64;
  private static final int RELATIONSHIPS_AT = 3 * Hashes.LENGTH;

  private final Model model;
  private final LinkGraph links;
  private final AssignedUnits units;
  private final Supplier<ModelDigests> exact;
  private final Whereabouts whereabouts;

  /** The objects in file order. The next three arrays count in it. */
  private final int[] objects;

  /** The digests of each one's data, shape, placement and relationships. */
  private final byte[][] facets;

  private final ChangeHints[] hints;
  private final boolean[] contentNamesObjects;
  private final ModelDigests digests;

  /** The objects that no thread has taken yet. */
  private int first;

  private int end;
  private volatile boolean irregular;

  /**
   * @param exact gives format 1's digests, and is asked only if something is irregular
   */
  TolerantDigests(Model model, Supplier<ModelDigests> exact) {
    this.model = model;
    this.exact =
        () -> {
          irregular = true;
          return exact.get();
        };
    links = new LinkGraph(model);
    boolean large = model.records().size() > MAX_ONE_THREAD_RECORDS;
    Background<References, RuntimeException> scan =
        large ? Background.start(() -> References.in(links)) : null;
    units = AssignedUnits.of(links, this.exact);
    objects = model.all("IfcObjectDefinition");
    whereabouts = new Whereabouts(links, objects, hasher(id -> ""));
    facets = new byte[objects.length][];
    hints = new ChangeHints[objects.length];
    contentNamesObjects = new boolean[objects.length];
    end = objects.length;
    Background<ObjectHasher, RuntimeException> other =
        large ? Background.start(() -> hashObjects(true)) : null;
    ObjectHasher hasher = hashObjects(false);
    if (other != null) {
      other.join();
    }
    digests = combine(hasher, scan == null ? References.in(links) : scan.join());
  }

  private ObjectHasher hasher(@Nullable UnaryOperator<String> ids) {
    return new ObjectHasher(links, units, ids, exact);
  }

  /** Two threads work towards each other, so each stays in its own part of the file. */
  private ObjectHasher hashObjects(boolean backwards) {
    ObjectHasher hasher = hasher(null);
    ObjectHasher nameless = hasher(id -> "");
    for (int[] batch = take(backwards); batch[0] < batch[1]; batch = take(backwards)) {
      for (int i = batch[0]; i < batch[1]; i++) {
        byte[] own = hasher.content(objects[i], whereabouts);
        contentNamesObjects[i] = hasher.namedAnObject();
        facets[i] = completed(own, hasher, i);
        hints[i] =
            hintsIn(contentNamesObjects[i] ? nameless.content(objects[i], whereabouts) : own)
                .withRelationships(hintsIn(own).relationships());
      }
    }
    return hasher;
  }

  private synchronized int[] take(boolean backwards) {
    int count = Math.min(BATCH_OBJECTS, end - first);
    if (backwards) {
      end -= count;
      return new int[] {end, end + count};
    }
    first += count;
    return new int[] {first - count, first};
  }

  private byte[] completed(byte[] content, ObjectHasher hasher, int place) {
    System.arraycopy(
        hasher.relationships(objects[place]), 0, content, RELATIONSHIPS_AT, Hashes.LENGTH);
    return content;
  }

  private static ChangeHints hintsIn(byte[] facets) {
    return ChangeHints.at(facets, 0, Hashes.LENGTH);
  }

  private int place(int object) {
    return Arrays.binarySearch(objects, object);
  }

  private byte[] context(UnaryOperator<String> ids) {
    List<byte[]> projects = new ArrayList<>();
    for (int project : model.all("IfcProject")) {
      projects.add(DigestInput.withText(new byte[0], ids.apply(model.globalId(project))));
    }
    return new DigestInput('C').text(model.schema().label()).sorted(projects).hash(new Sha256());
  }

  private ModelDigests combine(ObjectHasher hasher, References references) {
    Sha256 hash = new Sha256();
    byte[] context = context(id -> id);
    Map<String, Digest> byId = new LinkedHashMap<>(objects.length * 2);
    List<byte[]> all = new ArrayList<>(objects.length);
    for (Map.Entry<String, List<Integer>> each : model.objects().entrySet()) {
      List<byte[]> sharing = new ArrayList<>(1);
      for (int object : each.getValue()) {
        sharing.add(facets[place(object)]);
      }
      byte[] digest = new DigestInput('O').digest(context).sorted(sharing).hash(hash);
      byId.put(each.getKey(), Digest.of(digest));
      all.add(DigestInput.withText(digest, each.getKey()));
    }
    Set<byte[]> loose = new TreeSet<>(DigestInput.ORDER);
    references.loose().stream().forEach(record -> loose.add(hasher.loose(record)));
    byte[] whole = new DigestInput('M').digest(context).sorted(all).sorted(loose).hash(hash);
    return new ModelDigests(
        new ModelDigests.Summary(2, model.schema().label(), Digest.of(whole), setting(context)),
        Collections.unmodifiableMap(byId),
        irregular
            ? exact.get().findings()
            : ModelWarnings.of(model, references.dangling(), new BitSet()));
  }

  /**
   * What nearly every object depends on, so that a report can name it as the cause of many changes.
   */
  private Digest setting(byte[] context) {
    return Digest.of(
        new DigestInput('B')
            .digest(context)
            .digest(whereabouts.map)
            .digest(whereabouts.anySite)
            .digest(units.digests().getOrDefault(Measure.LENGTH_UNIT, new byte[0]))
            .hash(new Sha256()));
  }

  /** The digest of the schema and the project's id, which is in that of every object. */
  Digest context() {
    return Digest.of(context(id -> id));
  }

  public ModelDigests digests() {
    return digests;
  }

  /** The hints of an id that the model has. */
  public ChangeHints hints(String id) {
    List<Integer> sharing = requireNonNull(model.objects().get(id));
    ChangeHints all = hints[place(sharing.get(0))];
    for (int i = 1; i < sharing.size(); i++) {
      all = all.and(hints[place(sharing.get(i))]);
    }
    return all;
  }

  public KnownObject known(String id) {
    return new KnownObject(
        id, model.type(requireNonNull(model.objects().get(id)).get(0)), hints(id));
  }

  /** The ids that the digests of some objects hold. */
  public Set<String> namedBy(Collection<String> ids) {
    Set<String> named = new LinkedHashSet<>();
    Renamed noting =
        new Renamed(
            id -> {
              named.add(id);
              return id;
            });
    ids.forEach(noting::hash);
    return named;
  }

  /** The digests that the model would have if some of its ids were others. */
  Renamed renamed(Map<String, String> ids) {
    return new Renamed(id -> ids.getOrDefault(id, id));
  }

  /** What stands under an id. */
  record Hashed(Digest digest, ChangeHints hints) {}

  /** Hashes objects again with other ids. Only what holds an id is done anew. */
  final class Renamed {
    private final ObjectHasher hasher;
    private final byte[] context;
    private final Sha256 hash = new Sha256();

    private Renamed(UnaryOperator<String> ids) {
      hasher = hasher(ids);
      context = context(ids);
    }

    /** What stands under an id, which is the one that the model has. */
    Hashed hash(String id) {
      List<byte[]> sharing = new ArrayList<>(1);
      int relationships = 0;
      for (int object : requireNonNull(model.objects().get(id))) {
        int place = place(object);
        byte[] own =
            completed(
                contentNamesObjects[place]
                    ? hasher.content(object, whereabouts)
                    : facets[place].clone(),
                hasher,
                place);
        relationships ^= hintsIn(own).relationships();
        sharing.add(own);
      }
      return new Hashed(
          Digest.of(new DigestInput('O').digest(context).sorted(sharing).hash(hash)),
          hints(id).withRelationships(relationships));
    }
  }
}
