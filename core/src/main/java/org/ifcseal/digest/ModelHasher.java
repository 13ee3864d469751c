package org.ifcseal.digest;

import static java.util.Objects.requireNonNull;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.ifcseal.io.Digest;
import org.ifcseal.io.Hashes;
import org.ifcseal.model.Model;
import org.ifcseal.step.Records;
import org.ifcseal.step.Tape;

/** Combines the digests of records into those of the context, the objects and the model. */
final class ModelHasher {
  private final Model model;
  private final Records records;
  private final Graph graph;
  private final ContextNodes contextNodes;
  private final NodeDigests digests;
  private final NodeEncoder encoder;
  private final MerkleHasher hasher;
  private final BitSet bookkeeping;
  private final MessageDigest hash = Hashes.sha256();

  ModelHasher(Model model) {
    this.model = model;
    records = model.records();
    graph = new Graph(model);
    contextNodes = ContextNodes.addTo(graph);
    digests = new NodeDigests(graph.size());
    encoder = new NodeEncoder(graph, digests);
    hasher = new MerkleHasher(graph, encoder, digests);
    bookkeeping = Bookkeeping.of(model);
  }

  ModelDigests hash() {
    byte[] context = context();
    for (List<Integer> objects : model.objects().values()) {
      objects.forEach(hasher::digest);
    }
    List<byte[]> loose = looseRecords().stream().mapToObj(hasher::digest).toList();
    Map<String, List<byte[]>> referrers = referrersOfDuplicates();

    Map<String, Digest> objects = new LinkedHashMap<>();
    List<byte[]> all = new ArrayList<>();
    model
        .objects()
        .forEach(
            (id, sharing) -> {
              byte[] digest =
                  new DigestInput('O')
                      .digest(context)
                      .sorted(digestsOf(sharing))
                      .sorted(referrers.getOrDefault(id, List.of()))
                      .hash(hash);
              objects.put(id, Digest.of(digest));
              all.add(digest);
            });
    byte[] whole = new DigestInput('M').digest(context).sorted(all).sorted(loose).hash(hash);
    return new ModelDigests(
        new ModelDigests.Summary(model.schema().label(), Digest.of(whole), Digest.of(context)),
        Collections.unmodifiableMap(objects),
        Irregularities.of(model, encoder.withDangling(), hasher.inCycles()));
  }

  private byte[] context() {
    Set<byte[]> georeferencing = new TreeSet<>(DigestInput.ORDER);
    georeferencing.addAll(digestsOf(contextNodes.georeferencing()));
    return new DigestInput('C')
        .text(model.schema().label())
        .sorted(digestsOf(contextNodes.projects()))
        .sorted(georeferencing)
        .hash(hash);
  }

  private List<byte[]> digestsOf(List<Integer> nodes) {
    List<byte[]> list = new ArrayList<>(nodes.size());
    for (int node : nodes) {
      list.add(hasher.digest(node));
    }
    return list;
  }

  /** The records that neither an object nor the context has covered. Ask when those are hashed. */
  private BitSet looseRecords() {
    BitSet loose = new BitSet();
    for (int record = 0; record < records.size(); record++) {
      if (!digests.isKnown(record) && !bookkeeping.get(record)) {
        loose.set(record);
      }
    }
    for (int node = records.size(); node < graph.size(); node++) {
      Graph.View view = requireNonNull(graph.view(node));
      if (digests.isKnown(node) && view.only() == 0 && !graph.hasStrayOwners(view.record())) {
        loose.clear(view.record());
      }
    }
    return loose;
  }

  /**
   * A GlobalId that several objects share no longer says which of them is meant. So that a
   * reference cannot move from one to another unnoticed, their digest also covers the records that
   * refer to them, with those references by content.
   */
  private Map<String, List<byte[]>> referrersOfDuplicates() {
    BitSet duplicates = new BitSet();
    for (List<Integer> sharing : model.objects().values()) {
      if (sharing.size() > 1) {
        sharing.forEach(duplicates::set);
      }
    }
    Map<Integer, Set<String>> referrers = new HashMap<>();
    for (int record = 0; record < records.size() && !duplicates.isEmpty(); record++) {
      Set<String> ids = bookkeeping.get(record) ? Set.of() : idsReferredTo(record, duplicates);
      if (!ids.isEmpty()) {
        hasher.digest(record);
        referrers.put(record, ids);
      }
    }
    encoder.pin(duplicates);
    Map<String, List<byte[]>> byId = new HashMap<>();
    referrers.forEach(
        (record, ids) -> {
          byte[] digest = hasher.hashAgain(record);
          ids.forEach(id -> byId.computeIfAbsent(id, key -> new ArrayList<>()).add(digest));
        });
    return byId;
  }

  private Set<String> idsReferredTo(int record, BitSet objects) {
    Rule rule = graph.rule(record);
    // A lone owner attribute never enters a share. With two, each enters the other's.
    long unambiguous =
        rule.ignored() | rule.byContent() | (Long.bitCount(rule.owners()) == 1 ? rule.owners() : 0);
    Set<String> ids = new HashSet<>();
    LongConsumer collect =
        number -> {
          int target = records.indexOf(number);
          if (target != Records.NONE && objects.get(target)) {
            ids.add(model.globalId(target));
          }
        };
    byte[] tape = records.tape(record);
    int at = records.start(record) + Tape.HEAD;
    for (int i = 0; i < Tape.length(tape, records.start(record)); i++) {
      at = Rule.has(unambiguous, i) ? Tape.skip(tape, at) : Tape.references(tape, at, collect);
    }
    return ids;
  }
}
