package org.ifcseal.internal.tolerant;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.digest.Graph;
import org.ifcseal.internal.model.Contents;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Tape;
import org.ifcseal.internal.step.Value;

/**
 * A model's records with the shares that format 2 gives them. It never changes, so threads can
 * share it.
 */
public final class LinkGraph {
  private static final Relations.Path[] FEATURES = {
    new Relations.Path("IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement"),
    new Relations.Path("IfcRelProjectsElement", "RelatedFeatureElement", "RelatingElement")
  };
  private static final Relations.Path[] PORTS = {
    new Relations.Path("IfcRelConnectsPortToElement", "RelatingPort", "RelatedElement"),
    new Relations.Path("IfcRelNests", "RelatedObjects", "RelatingObject")
  };

  final Model model;
  final Records records;
  final Graph graph;
  final EmptyProperties empty;

  /** In file order. */
  final int[] objects;

  private final EntityRule[] rules;
  private final BitSet sharingAnId = new BitSet();
  private final BitSet portLists = new BitSet();
  private final BitSet withContentLinks = new BitSet();
  private final BitSet namesakes = new BitSet();
  private final BitSet silent = new BitSet();
  private final Map<Integer, List<Integer>> hosts = new HashMap<>();
  private final Map<Integer, List<Integer>> ports = new HashMap<>();

  public LinkGraph(Model model) {
    this.model = model;
    records = model.records();
    graph = new Graph(model);
    objects = model.all("IfcObjectDefinition");
    rules = new EntityRule[records.keywords().size()];
    for (int i = 0; i < rules.length; i++) {
      rules[i] = new EntityRule(records.keywords().get(i), model.entityOfKeyword(i));
    }
    addWholes("IfcRelAggregates");
    addWholes("IfcRelNests");
    for (int link : model.all("IfcRelAssignsToGroup")) {
      int group = model.target(link, "RelatingGroup");
      if (group != Records.NONE && rule(group).isDefiningGroup) {
        share(link, "RelatedObjects");
      }
    }
    findPortLists();
    findContentLinks();
    addHosts(FEATURES, "IfcFeatureElement");
    addHosts(PORTS, "IfcPort");
    ports.values().forEach(this::findNamesakes);
    empty = new EmptyProperties(model, graph);
    for (int link : empty.hasSets() ? model.all("IfcRelDefinesByProperties") : new int[0]) {
      silent.set(
          link,
          model.type(link).equals("IfcRelDefinesByProperties")
              && empty.isSet(model.target(link, "RelatingPropertyDefinition")));
    }
    if (model.objects().size() < model.objectCount()) {
      model.objects().values().stream()
          .filter(all -> all.size() > 1)
          .flatMap(List::stream)
          .forEach(sharingAnId::set);
    }
  }

  /** The nodes and their shares. */
  public Graph graph() {
    return graph;
  }

  private void addWholes(String entity) {
    for (int link : model.all(entity)) {
      if (Contents.isWhole(model, model.target(link, "RelatingObject"))) {
        share(link, "RelatingObject");
      }
    }
  }

  private void share(int link, String attribute) {
    graph.share(link, rule(link).entity.position(attribute));
  }

  private void findContentLinks() {
    boolean[] wanted = new boolean[rules.length];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] =
          rules[i].isFeatureLink || rules[i].is("IfcRelDefinesByType", "IfcRelDefinesByObject");
    }
    for (int link : records.withKeywords(wanted)) {
      records.references(link, any -> true, withContentLinks::set);
    }
  }

  private void findPortLists() {
    for (int link : model.all("IfcRelNests")) {
      portLists.set(
          link,
          model.value(link, "RelatedObjects").members().stream()
              .allMatch(member -> model.isA(records.target(member), "IfcPort")));
    }
  }

  private void addHosts(Relations.Path[] paths, String entity) {
    for (Relations.Path path : paths) {
      for (int link : model.all(path.entity())) {
        int host = model.target(link, path.to());
        for (int hosted : model.targets(link, path.from())) {
          if (host != Records.NONE && model.isObject(host) && model.isA(hosted, entity)) {
            hosts.computeIfAbsent(hosted, any -> new ArrayList<>(1)).add(host);
            if (rule(hosted).isPort) {
              ports.computeIfAbsent(host, any -> new ArrayList<>(2)).add(hosted);
            }
          }
        }
      }
    }
  }

  EntityRule rule(int record) {
    return rules[records.keywordIndex(record)];
  }

  /** Whether a record is in a link that can lead to a type or a feature. */
  boolean hasContentLinks(int record) {
    return withContentLinks.get(record);
  }

  boolean hasShares(int record) {
    return graph.firstShare(record) != Graph.NONE;
  }

  /** Whether a link gives no shares after all, since it relates an empty set. */
  boolean isSilent(int link) {
    return silent.get(link);
  }

  /** Whether a link nests ports alone, whose order means nothing. */
  boolean isPortList(int link) {
    return portLists.get(link);
  }

  /** The object that a link's owners cover by its content, or {@link Records#NONE}. */
  int content(int link) {
    long attribute = graph.rule(link).byContent();
    int target =
        attribute == 0
            ? Records.NONE
            : target(records.tape(link), attributeAt(link, Long.numberOfTrailingZeros(attribute)));
    return (target != Records.NONE && rule(target).isObject) ? target : Records.NONE;
  }

  /** Whether a link has a list or a typed value where one object belongs. */
  boolean listsItsContent(int link) {
    long attribute = graph.rule(link).byContent();
    int at = attribute == 0 ? -1 : attributeAt(link, Long.numberOfTrailingZeros(attribute));
    return at >= 0
        && (records.tape(link)[at] == Tape.AGGREGATE || records.tape(link)[at] == Tape.TYPED);
  }

  /** Whether a port shares its name with another of one of its hosts. */
  boolean hasNamesake(int port) {
    return namesakes.get(port);
  }

  private void findNamesakes(List<Integer> ofOneHost) {
    Map<String, Integer> byName = new HashMap<>();
    for (int port : ofOneHost) {
      Integer other =
          byName.put(
              model.value(port, "Name") instanceof Value.Text name ? name.value() : "", port);
      if (other != null && other != port) {
        namesakes.set(port);
        namesakes.set(other);
      }
    }
  }

  boolean sharesItsId(int object) {
    return sharingAnId.get(object);
  }

  List<Integer> hosts(int object) {
    return rule(object).isDependant ? hosts.getOrDefault(object, List.of()) : List.of();
  }

  List<Integer> ports(int object) {
    return ports.isEmpty() ? List.of() : ports.getOrDefault(object, List.of());
  }

  /** Where an attribute starts on its record's tape; -1 if the record has none at that position. */
  int attributeAt(int record, int position) {
    byte[] tape = records.tape(record);
    int at = records.start(record);
    if (position < 0 || position >= Tape.length(tape, at)) {
      return -1;
    }
    at += Tape.HEAD;
    for (int i = 0; i < position; i++) {
      at = Tape.skip(tape, at);
    }
    return at;
  }

  int attributeAt(int record, String name) {
    return attributeAt(record, rule(record).entity.position(name));
  }

  /** The record that the value at a place on a tape refers to, or {@link Records#NONE}. */
  int target(byte[] tape, int at) {
    return at >= 0 && tape[at] == Tape.REFERENCE
        ? records.indexOf(Bytes.longAt(tape, at + 1))
        : Records.NONE;
  }

  int attributeCount(int record) {
    return Tape.length(records.tape(record), records.start(record));
  }
}
