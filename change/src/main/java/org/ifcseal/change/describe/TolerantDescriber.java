package org.ifcseal.change.describe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/** Puts the changes of one object in words, and leaves out what format 2 takes for noise. */
final class TolerantDescriber {
  private static final int MAX_LEVELS = 8;
  private static final Set<String> NO_DATA =
      Set.of("GlobalId", "OwnerHistory", "HasPropertySets", "ObjectPlacement", "UnitsInContext");

  private final Differ differ;
  private final Snapshot old;
  private final Snapshot now;
  private final DetailFinder details;
  private final PropertyDescriber properties;
  private final ShapeDescriber shapes;
  private final PlaceDescriber places;
  private final LinkDescriber links;
  private final BiFunction<Integer, Integer, Set<Facet>> differing;
  private final Map<Integer, Map<Facet, List<Change>>> known = new HashMap<>();

  private int depth;

  /**
   * @param differing gives the facets in which the digests of two objects differ
   */
  TolerantDescriber(
      Differ differ, DetailFinder details, BiFunction<Integer, Integer, Set<Facet>> differing) {
    this.differ = differ;
    this.details = details;
    this.differing = differing;
    old = differ.old;
    now = differ.now;
    properties = new PropertyDescriber(differ, new EditSummary(differ, Tolerance.EXACT));
    shapes = new ShapeDescriber(differ, details);
    places = new PlaceDescriber(differ, details);
    links = new LinkDescriber(differ, details);
  }

  /** The changes of an object that both models have. */
  List<Change> of(int before, int after) {
    List<Change> changes = new ArrayList<>();
    byFacet(before, after).values().forEach(changes::addAll);
    if (differ.matching.clue(after).isEmpty()
        && differing.apply(before, after).contains(Facet.RELATIONSHIPS)) {
      changes.addAll(links.renamedEnds(after));
    }
    return changes;
  }

  /** Only facets with changes are in it. */
  private Map<Facet, List<Change>> byFacet(int before, int after) {
    Map<Facet, List<Change>> found = known.get(after);
    if (found != null || depth > MAX_LEVELS) {
      return found == null ? Map.of() : found;
    }
    known.put(after, Map.of()); // an object may be covered by what it covers
    depth++;
    found = new EnumMap<>(Facet.class);
    Set<Facet> facets = differing.apply(before, after);
    for (Facet facet : facets) {
      List<Change> changes =
          new ArrayList<>(
              switch (facet) {
                case DATA -> data(before, after);
                case SHAPE -> shapes.of(before, after);
                case PLACEMENT -> places.of(before, after);
                case RELATIONSHIPS -> List.<Change>of();
              });
      changes.addAll(links.of(before, after, facet));
      found.put(facet, changes);
    }
    if (!facets.isEmpty()) {
      dependants(before, after, found);
    }
    found.values().removeIf(List::isEmpty);
    depth--;
    known.put(after, found);
    return found;
  }

  /** Names each type, opening and port whose change is one of this object too. */
  private void dependants(int before, int after, Map<Facet, List<Change>> found) {
    for (Map.Entry<String, Integer> each : links.dependants(before, after)) {
      int is = each.getValue();
      int was = differ.matching.earlier(is);
      Set<Facet> own = byFacet(was, is).keySet();
      boolean port = now.model.isA(is, "IfcPort");
      boolean feature = now.model.isA(is, "IfcFeatureElement");
      boolean changed =
          own.contains(Facet.DATA)
              || own.contains(Facet.SHAPE)
              || (port && own.contains(Facet.RELATIONSHIPS))
              || ((port || feature) && places.movedOnHost(before, after, was, is));
      List<Change> changes =
          found.get(
              port
                  ? Facet.RELATIONSHIPS
                  : (feature || !own.contains(Facet.DATA)) ? Facet.SHAPE : Facet.DATA);
      if (changed && changes != null) {
        String name = Display.record(now.model, is);
        changes.add(
            Change.of(
                feature ? Change.Kind.GEOMETRY : Change.Kind.RELATIONSHIP,
                each.getKey(),
                name,
                name));
      }
    }
  }

  private List<Change> data(int before, int after) {
    List<Change> changes = new ArrayList<>();
    if (!old.model.type(before).equals(now.model.type(after))) {
      changes.add(
          Change.of(Change.Kind.PROPERTY, "Class", old.model.type(before), now.model.type(after)));
    }
    Set<String> names = new LinkedHashSet<>();
    Stream.of(now.model.entity(after), old.model.entity(before))
        .flatMap(entity -> requireNonNull(entity).attributes().stream())
        .map(Entity.Attribute::name)
        .filter(name -> !NO_DATA.contains(name) && !ShapeDescriber.ATTRIBUTES.contains(name))
        .forEach(names::add);
    names.forEach(name -> changes.addAll(attribute(before, after, name)));
    List<Change> empty = new ArrayList<>();
    for (Describer.Found found : properties.of(before, after)) {
      boolean noise =
          (found.old() == Records.NONE || Defaults.isEmpty(old, found.old()))
              && (found.now() == Records.NONE || Defaults.isEmpty(now, found.now()));
      (noise ? empty : changes).addAll(property(found));
    }
    changes.addAll(sets(before, after));
    empty.stream().filter(each -> hidesAValue(before, after, each.name())).forEach(changes::add);
    return changes;
  }

  private List<Change> attribute(int before, int after, String name) {
    List<Detail> found = details.ofAttribute(before, after, name);
    boolean plain =
        Stream.of(old.model.value(before, name), now.model.value(after, name))
            .flatMap(value -> value.members().stream())
            .noneMatch(value -> value instanceof Value.Reference);
    Change.Kind kind =
        name.equals("RepresentationContexts") ? Change.Kind.GEOMETRY : Change.Kind.PROPERTY;
    return plain
        ? found.stream().map(each -> each.as(kind, name)).toList()
        : DetailFinder.changes(kind, name, found);
  }

  private List<Change> property(Describer.Found found) {
    boolean inBoth = found.old() != Records.NONE && found.now() != Records.NONE;
    if (inBoth && details.likeness.nodes(found.old(), found.now())) {
      return List.of();
    }
    Snapshot side = found.now() == Records.NONE ? old : now;
    int record = found.now() == Records.NONE ? found.old() : found.now();
    Change exact = found.change();
    String name = inBoth ? exact.name().replaceFirst(" \\(Ifc\\w+.*\\)$", "") : exact.name();
    String attribute =
        side.model.isA(record, "IfcPhysicalSimpleQuantity")
            ? side.slot(record, 3).toString()
            : "NominalValue";
    Detail value = details.values(name, found.old(), found.now(), attribute);
    boolean shows =
        inBoth
            ? !details.ofAttribute(found.old(), found.now(), attribute).isEmpty()
            : value.before() != null || value.after() != null;
    if (shows) {
      return List.of(value.as(exact.kind(), name));
    }
    return inBoth && !name.equals(exact.name())
        ? DetailFinder.changes(exact.kind(), name, details.of(found.old(), found.now()))
        : List.of(exact);
  }

  /** Whether the object's type gives a property a value, which an empty one would hide. */
  private boolean hidesAValue(int before, int after, String name) {
    return links.dependants(before, after).stream()
        .flatMap(
            each ->
                PropertyDescriber.members(now, PropertyDescriber.sets(now, each.getValue()))
                    .stream())
        .anyMatch(each -> each.getKey().equals(name) && !Defaults.isEmpty(now, each.getValue()));
  }

  /** What changed in the property sets themselves. */
  private List<Change> sets(int before, int after) {
    List<Change> changes = new ArrayList<>();
    Unpaired<Integer> sets =
        new Unpaired<>(PropertyDescriber.sets(old, before), PropertyDescriber.sets(now, after));
    sets.cancel(old.nodes::digest, now.nodes::digest, (one, other) -> true);
    sets.cancel(
        each -> Differ.label(old, each),
        each -> Differ.label(now, each),
        (one, other) -> {
          for (String name : List.of("Description", "MethodOfMeasurement")) {
            changes.addAll(
                DetailFinder.changes(
                    Change.Kind.PROPERTY,
                    now.model.name(other),
                    details.ofAttribute(one, other, name)));
          }
          return true;
        });
    return changes;
  }
}
