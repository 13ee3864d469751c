package org.ifcseal.internal.tolerant;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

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
import org.ifcseal.Finding;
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
    Supplier<References> references = beside(() -> new References(model));
    links = new LinkGraph(model);
    units = AssignedUnits.of(links, this.exact);
    objects = links.objects;
    facets = new byte[objects.length][];
    hints = new ChangeHints[objects.length];
    contentNamesObjects = new boolean[objects.length];

    // Relationships need no whereabouts, so the other thread starts on those.
    byte[][] relationships = new byte[objects.length][];
    Batches related = new Batches(objects.length);
    ObjectHasher own = hasher(null);
    ObjectHasher other = hasher(null);
    Supplier<byte[][]> second =
        beside(
            () -> {
              related.work(true, i -> relationships[i] = other.relationships(objects[i]));
              return relationships;
            });
    whereabouts = new Whereabouts(links, hasher(id -> ""));
    Batches contents = new Batches(objects.length);
    Supplier<Batches> helped =
        beside(
            () -> {
              var unused = second.get();
              return hashContents(contents, other, true);
            });
    hashContents(contents, own, false);
    related.work(false, i -> relationships[i] = own.relationships(objects[i]));
    var unused = helped.get();
    for (int i = 0; i < objects.length; i++) {
      System.arraycopy(relationships[i], 0, facets[i], RELATIONSHIPS_AT, Hashes.LENGTH);
      hints[i] = hints[i].withRelationships(hintsIn(facets[i]).relationships());
    }
    digests = combine(own, references.get());
  }

  /** Starts some work on another thread if the model is large, and gives what waits for it. */
  private <T> Supplier<T> beside(Background.Work<T, RuntimeException> work) {
    if (model.records().size() > MAX_ONE_THREAD_RECORDS) {
      return Background.start(work)::join;
    }
    T result = work.call();
    return () -> result;
  }

  private ObjectHasher hasher(@Nullable UnaryOperator<String> ids) {
    return new ObjectHasher(links, units, ids, exact);
  }

  private Batches hashContents(Batches batches, ObjectHasher hasher, boolean backwards) {
    ObjectHasher nameless = hasher(id -> "");
    batches.work(
        backwards,
        i -> {
          facets[i] = hasher.content(objects[i], whereabouts);
          contentNamesObjects[i] = hasher.namedAnObject();
          hints[i] =
              hintsIn(
                  contentNamesObjects[i] ? nameless.content(objects[i], whereabouts) : facets[i]);
        });
    return batches;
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
    Supplier<List<Finding>> warnings =
        beside(() -> ModelWarnings.of(model, references.dangling(links.graph), new BitSet()));
    Supplier<Set<byte[]>> loose =
        beside(
            () ->
                references.loose(links).stream()
                    .mapToObj(hasher::loose)
                    .collect(toCollection(() -> new TreeSet<>(DigestInput.ORDER))));
    Sha256 hash = new Sha256();
    byte[] context = context(id -> id);
    Map<String, Digest> byId = new LinkedHashMap<>(objects.length * 2);
    List<byte[]> all = new ArrayList<>(objects.length);
    DigestInput input = new DigestInput('O');
    int next = 0;
    for (Map.Entry<String, List<Integer>> each : model.objects().entrySet()) {
      List<byte[]> sharing = new ArrayList<>(1);
      for (int object : each.getValue()) {
        next = (next < objects.length && objects[next] == object) ? next : place(object);
        sharing.add(facets[next++]);
      }
      byte[] digest = input.restart('O').digest(context).sorted(sharing).hash(hash);
      byId.put(each.getKey(), Digest.of(digest));
      all.add(DigestInput.withText(digest, each.getKey()));
    }
    byte[] whole = input.restart('M').digest(context).sorted(all).sorted(loose.get()).hash(hash);
    return new ModelDigests(
        new ModelDigests.Summary(2, model.schema().label(), Digest.of(whole), setting(context)),
        Collections.unmodifiableMap(byId),
        irregular ? exact.get().findings() : warnings.get());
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
