package org.ifcseal.internal.digest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.io.Background;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;

/** Combines the digests of records into those of the context, the objects and the model. */
final class ModelHasher {
  /** Below this many records a second thread gains nothing. */
  private static final int MANY = 20_000;

  private final Model model;
  private final Records records;
  private final Graph graph;
  private final ContextNodes contextNodes;
  private final NodeDigests digests;
  private final NodeEncoder encoder;
  private final MerkleHasher hasher;
  private final BitSet bookkeeping;
  private final BitSet unneeded = new BitSet();
  private final BitSet loose = new BitSet();
  private final Sha256 hash = new Sha256();

  ModelHasher(Model model) {
    this.model = model;
    records = model.records();
    graph = new Graph(model);
    contextNodes = ContextNodes.addTo(graph);
    digests = new NodeDigests(graph.size());
    encoder = new NodeEncoder(graph, digests);
    hasher = new MerkleHasher(graph, encoder, digests);
    bookkeeping = graph.bookkeeping();
  }

  Nodes nodes() {
    ModelDigests all = hash();
    return new Nodes(
        graph, digests, all, unneeded, loose, hasher.inCycles(), contextNodes.georeferencing());
  }

  ModelDigests hash() {
    int[] roots = model.all("IfcObjectDefinition");
    hashAhead(roots);
    byte[] context = context();
    for (int root : roots) {
      if (!digests.isKnown(root)) {
        hasher.digest(root);
      }
    }
    findLooseRecords();
    List<byte[]> looseDigests = loose.stream().mapToObj(hasher::digest).toList();
    Map<String, List<byte[]>> referrers = referrersOfDuplicates();

    Map<String, Digest> objects = new LinkedHashMap<>(roots.length * 2);
    List<byte[]> all = new ArrayList<>();
    for (Map.Entry<String, List<Integer>> object : model.objects().entrySet()) {
      byte[] digest =
          objectDigest(
              context, object.getValue(), referrers.getOrDefault(object.getKey(), List.of()));
      objects.put(object.getKey(), Digest.of(digest));
      all.add(digest);
    }
    byte[] whole = new DigestInput('M').digest(context).sorted(all).sorted(looseDigests).hash(hash);
    return new ModelDigests(
        new ModelDigests.Summary(1, model.schema().label(), Digest.of(whole), Digest.of(context)),
        Collections.unmodifiableMap(objects),
        ModelWarnings.of(model, encoder.withDangling(), hasher.inCycles()));
  }

  /** Hashes the bulk of a model, on two threads that work towards each other if it is large. */
  private void hashAhead(int[] roots) {
    Background<BitSet, RuntimeException> other =
        records.size() < MANY
            ? null
            : Background.start(() -> new NodeEncoder(graph, digests).hashAhead(roots, true));
    encoder.hashAhead(roots, false);
    if (other != null) {
      encoder.withDangling().or(other.join());
    }
  }

  private byte[] objectDigest(byte[] context, List<Integer> sharing, List<byte[]> referrers) {
    return new DigestInput('O')
        .digest(context)
        .sorted(digestsOf(sharing))
        .sorted(referrers)
        .hash(hash);
  }

  private byte[] context() {
    // One more site in the same place moves nothing.
    Set<byte[]> places = new TreeSet<>(DigestInput.ORDER);
    places.addAll(digestsOf(contextNodes.sites()));
    return new DigestInput('C')
        .text(model.schema().label())
        .sorted(digestsOf(contextNodes.projects()))
        .sorted(digestsOf(contextNodes.georeferencing()))
        .sorted(places)
        .hash(hash);
  }

  private List<byte[]> digestsOf(List<Integer> nodes) {
    List<byte[]> list = new ArrayList<>(nodes.size());
    for (int node : nodes) {
      list.add(hasher.digest(node));
    }
    return list;
  }

  /**
   * Finds the records that neither an object nor the context has covered, once those are hashed.
   */
  private void findLooseRecords() {
    for (int record = 0; record < records.size(); record++) {
      if (!digests.isKnown(record)) {
        unneeded.set(record);
      }
    }
    loose.or(unneeded);
    loose.andNot(bookkeeping);
    for (int node = records.size(); node < graph.size(); node++) {
      Graph.View view = requireNonNull(graph.view(node));
      if (digests.isKnown(node) && view.only() == 0 && !graph.hasStrayOwners(view.record())) {
        loose.clear(view.record());
      }
    }
  }

  /** The digests of the referrers of each shared GlobalId, with such objects by content. */
  private Map<String, List<byte[]>> referrersOfDuplicates() {
    DuplicateGlobalIds duplicates = DuplicateGlobalIds.in(graph);
    duplicates.referrers().values().forEach(this::digestsOf);
    encoder.pin(duplicates.objects());
    Map<Integer, byte[]> pinned = new HashMap<>();
    Map<String, List<byte[]>> byId = new HashMap<>();
    duplicates
        .referrers()
        .forEach(
            (id, referrers) ->
                byId.put(
                    id,
                    referrers.stream()
                        .map(each -> pinned.computeIfAbsent(each, hasher::hashAgain))
                        .toList()));
    return byId;
  }
}
