package org.ifcseal.change.describe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.model.Contents;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Says how an object's links changed, among them the parts and systems that format 2 adds. */
final class LinkDescriber {
  private static final int NAMES = 5;
  private static final List<Relations.Path> PORTS =
      List.of(
          new Relations.Path("IfcRelNests", "RelatingObject", "RelatedObjects"),
          new Relations.Path("IfcRelConnectsPortToElement", "RelatedElement", "RelatingPort"));

  private static final List<Relations.Path> HOSTS =
      List.of(
          new Relations.Path(
              "IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement"),
          new Relations.Path("IfcRelProjectsElement", "RelatedFeatureElement", "RelatingElement"),
          PORTS.get(0).reversed(),
          PORTS.get(1).reversed());

  private final Differ differ;
  private final Snapshot old;
  private final Snapshot now;
  private final DetailFinder details;
  private final Relations oldRelations;
  private final Relations newRelations;

  LinkDescriber(Differ differ, DetailFinder details) {
    this.differ = differ;
    this.details = details;
    old = differ.old;
    now = differ.now;
    oldRelations = new Relations(old.model);
    newRelations = new Relations(now.model);
  }

  /** The changes of the links that count for one facet of an object, property sets aside. */
  List<Change> of(int before, int after, Facet facet) {
    List<Change> changes = new ArrayList<>();
    Unpaired<Nodes.Share> left =
        details.likeness.links(shares(old, before, facet), shares(now, after, facet));
    left.cancel(
        share -> Describer.title(old, share.view()) + ends(old, share),
        share -> Describer.title(now, share.view()) + ends(now, share),
        (one, other) -> changes.addAll(edited(one, other)));
    left.cancel(
        share -> Differ.singular(old, share.link()),
        share -> Differ.singular(now, share.link()),
        (one, other) -> changes.add(link(now, other, ends(old, one), ends(now, other))));
    left.cancel(
        share -> assignment(old, share),
        share -> assignment(now, share),
        (one, other) -> changes.addAll(edited(one, other)));
    left.old().forEach(share -> changes.add(link(old, share, ends(old, share), "")));
    left.now().forEach(share -> changes.add(link(now, share, "", ends(now, share))));
    if (facet == Facet.RELATIONSHIPS) {
      parts(before, after, changes);
      groups(before, after, changes);
    }
    return changes;
  }

  /** The class of a link that lists the members of its owner, such as a group's. */
  private static @Nullable String assignment(Snapshot side, Nodes.Share share) {
    return side.model.isA(share.link(), "IfcRelAssigns")
            && side.slot(share.link(), share.attribute()).toString().startsWith("Relating")
        ? side.records.keyword(share.link())
        : null;
  }

  private List<Change> edited(Nodes.Share one, Nodes.Share other) {
    return DetailFinder.changes(
        kind(now, other),
        Describer.title(now, other.view())
            + (assignment(now, other) == null ? " " + ends(now, other) : ""),
        details.of(one.view(), other.view()));
  }

  private static Change link(Snapshot side, Nodes.Share share, String before, String after) {
    return Detail.of("", before, "", after, "")
        .as(kind(side, share), Describer.title(side, share.view()));
  }

  private static Change.Kind kind(Snapshot side, Nodes.Share share) {
    return facet(side, share) == Facet.SHAPE
        ? Change.Kind.GEOMETRY
        : Describer.kindOfLink(side, share.link());
  }

  private static String ends(Snapshot side, Nodes.Share share) {
    return Describer.ranked(side, share);
  }

  /** The order of ports means nothing. */
  private static List<Nodes.Share> shares(Snapshot side, int object, Facet facet) {
    return Describer.related(side, object).stream()
        .filter(share -> facet(side, share) == facet)
        .map(
            share ->
                side.model.isA(object, "IfcPort")
                    ? new Nodes.Share(share.link(), share.view(), share.attribute(), 0)
                    : share)
        .toList();
  }

  private static Facet facet(Snapshot side, Nodes.Share share) {
    if (side.model.isA(share.link(), "IfcRelDefines")
        || side.model.isA(share.link(), "IfcRelAssociates")) {
      return Facet.DATA;
    }
    return content(side, share) == Records.NONE ? Facet.RELATIONSHIPS : Facet.SHAPE;
  }

  /** The type or feature that a link's owner covers by its content, or {@link Records#NONE}. */
  private static int content(Snapshot side, Nodes.Share share) {
    List<Value> values = side.values(share.view());
    for (int i = 0; i < values.size(); i++) {
      int target = side.records.target(values.get(i));
      if (side.nodes.isByContent(share.link(), i)
          && target != Records.NONE
          && side.model.isObject(target)) {
        return target;
      }
    }
    return Records.NONE;
  }

  /** The types, features and ports that an object has in both models, with their links' titles. */
  List<Map.Entry<String, Integer>> dependants(int before, int after) {
    List<Integer> earlier = dependants(old, oldRelations, before).map(Map.Entry::getValue).toList();
    return dependants(now, newRelations, after)
        .filter(each -> earlier.contains(differ.matching.earlier(each.getValue())))
        .toList();
  }

  private static Stream<Map.Entry<String, Integer>> dependants(
      Snapshot side, Relations relations, int object) {
    return Stream.concat(
        side.nodes.shares(object).stream()
            .map(share -> Map.entry(Describer.title(side, share.view()), content(side, share)))
            .filter(each -> each.getValue() != Records.NONE),
        relations.of(object, PORTS).stream()
            .filter(each -> side.model.isA(each, "IfcPort"))
            .map(port -> Map.entry("Port", port)));
  }

  /**
   * The objects that a later object's links now name in another way. A digest names an opening or a
   * port by its hosts, and any other object by its GlobalId.
   */
  List<Change> renamedEnds(int object) {
    List<Integer> ends = new ArrayList<>();
    for (Nodes.Share share : now.nodes.shares(object)) {
      now.values(share.view())
          .forEach(value -> value.forReferences(each -> ends.add(now.records.target(each))));
    }
    if (Contents.isWhole(now.model, object)) {
      ends.addAll(newRelations.of(object, Relations.PARTS));
    }
    ends.addAll(groups(now, newRelations, object));
    List<Change> changes = new ArrayList<>();
    for (int end : ends) {
      if (!TolerantComparison.isKnownByContent(now.model, end)) {
        noteNewId(end, changes);
        continue;
      }
      List<Integer> hosts = hosts(newRelations, end);
      hosts.forEach(host -> noteNewId(host, changes));
      int earlier = differ.matching.earlier(end);
      if (earlier != Records.NONE && !unmatched(hosts(oldRelations, earlier), hosts).isEmpty()) {
        changes.add(about(end, "its host changed"));
      }
    }
    return changes.stream().distinct().toList();
  }

  private static List<Integer> hosts(Relations relations, int dependant) {
    return relations.of(dependant, HOSTS);
  }

  private void noteNewId(int object, List<Change> changes) {
    if (!differ.matching.clue(object).isEmpty()) {
      changes.add(about(object, "has a new GlobalId"));
    }
  }

  private Change about(int object, String words) {
    return Detail.words(words, false)
        .within(Change.Kind.RELATIONSHIP, Display.record(now.model, object), 0);
  }

  private void parts(int before, int after, List<Change> changes) {
    if (!Contents.isWhole(now.model, after)) {
      return;
    }
    Unpaired<Integer> left =
        unmatched(
            oldRelations.of(before, Relations.PARTS), newRelations.of(after, Relations.PARTS));
    if (!left.old().isEmpty()) {
      changes.add(Change.of(Change.Kind.RELATIONSHIP, "Part", names(old, left.old()), null));
    }
    if (!left.now().isEmpty()) {
      changes.add(Change.of(Change.Kind.RELATIONSHIP, "Part", null, names(now, left.now())));
    }
    if (left.isEmpty()
        && !nested(old, oldRelations, before)
            .map(differ.matching::later)
            .toList()
            .equals(nested(now, newRelations, after).toList())) {
      changes.add(
          Detail.words("order changed", false).within(Change.Kind.RELATIONSHIP, "Parts", 0));
    }
  }

  private static Stream<Integer> nested(Snapshot side, Relations relations, int whole) {
    return relations.of(whole, PORTS.get(0)).stream()
        .filter(part -> !side.model.isA(part, "IfcPort"));
  }

  private void groups(int before, int after, List<Change> changes) {
    List<Integer> was = groups(old, oldRelations, before);
    List<Integer> is = groups(now, newRelations, after);
    Unpaired<Integer> left = unmatched(was, is);
    if (!left.isEmpty()) {
      changes.add(
          Detail.of("", names(old, left.old()), "", names(now, left.now()), "")
              .as(Change.Kind.RELATIONSHIP, "Member of"));
    }
    for (int group : is) {
      int earlier = differ.matching.earlier(group);
      if (was.contains(earlier)) {
        changes.addAll(
            DetailFinder.changes(
                Change.Kind.RELATIONSHIP,
                "Member of " + Display.record(now.model, group),
                details.ofAttribute(earlier, group, "PredefinedType")));
      }
    }
  }

  /** The groups that say what their members are. */
  private static List<Integer> groups(Snapshot side, Relations relations, int object) {
    return relations.of(object, Relations.GROUP).stream()
        .filter(
            group ->
                Stream.of(
                        "IfcSystem",
                        "IfcZone",
                        "IfcStructuralLoadGroup",
                        "IfcStructuralResultGroup")
                    .anyMatch(entity -> side.model.isA(group, entity)))
        .toList();
  }

  private Unpaired<Integer> unmatched(List<Integer> was, List<Integer> is) {
    Unpaired<Integer> left = new Unpaired<>(was, is);
    left.cancel(differ.matching::later, each -> each, (one, other) -> true);
    return left;
  }

  private static String names(Snapshot side, List<Integer> objects) {
    return Wording.some(
        objects.stream().map(each -> Display.record(side.model, each)).sorted().toList(), NAMES);
  }
}
