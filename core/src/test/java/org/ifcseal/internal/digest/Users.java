package org.ifcseal.internal.digest;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.internal.digest.StepText.Node;
import org.ifcseal.internal.schema.Entity;

/**
 * Works out which objects use a record, by walking up from it. It knows the rules of ownership from
 * the manual, and shares nothing with the hashing but the schema.
 */
final class Users {
  private static final Map<String, String> OWNERS =
      Map.ofEntries(
          Map.entry(
              "IfcRel(Aggregates|Nests|Defines.*|Associates.*|AssignsToProduct)", "RelatedObjects"),
          Map.entry("IfcRel(Contained|Referenced)InSpatialStructure", "RelatedElements"),
          Map.entry("IfcRelDeclares", "RelatedDefinitions"),
          Map.entry("IfcRelFillsElement", "RelatedBuildingElement"),
          Map.entry(
              "IfcRel(AssignsTo(?!Product).*|SpaceBoundary.*|ServicesBuildings)", "Relating.*"),
          Map.entry(
              "IfcRel(Voids|Connects|Sequence).*", "Relat(ing|ed)(?!Priorities|ConnectionType).*"),
          Map.entry("IfcStyledItem|IfcAnnotation.*Occurrence", "Item"),
          Map.entry("IfcPresentationLayer.*", "AssignedItems"),
          Map.entry("Ifc.*MaterialProperties", "Material"),
          Map.entry("IfcProfileProperties", "ProfileDefinition"),
          Map.entry("IfcMaterialDefinitionRepresentation", "RepresentedMaterial"),
          Map.entry("IfcMaterialClassificationRelationship", "ClassifiedMaterial"),
          Map.entry("IfcIndexedColourMap", "MappedTo"),
          Map.entry("IfcShapeAspect", "PartOfProductDefinitionShape"));

  private record Use(Node referrer, String attribute) {}

  /** A changed record. A link whose only change is in one of its owners changes for no owner. */
  private record Change(Node record, boolean reachesOwners) {}

  private final StepText model;
  private final Map<Node, List<Use>> uses = new HashMap<>();

  Users(StepText model) {
    this.model = model;
    for (Node record : model.records.values()) {
      for (int i = 0; i < record.items.size(); i++) {
        Use use = new Use(record, model.attribute(record, i));
        targets(record.items.get(i))
            .forEach(target -> uses.computeIfAbsent(target, key -> new ArrayList<>()).add(use));
      }
    }
  }

  private Stream<Node> targets(Node value) {
    return value.leaves().map(leaf -> model.records.get(leaf.text)).filter(Objects::nonNull);
  }

  /** Whether a record only tells who saved the model. */
  boolean isHistory(Node record) {
    return model.isA(record, "IfcOwnerHistory")
        || (uses.containsKey(record)
            && record.text.matches("IFC(PERSON|ORGANIZATION|APPLICATION|ACTORROLE|.*ADDRESS).*")
            && uses.get(record).stream().allMatch(use -> isHistory(use.referrer())));
  }

  /** The GlobalIds, as written, of the objects that use an attribute of a record. */
  Set<String> of(Node changed, String attribute) {
    if (isContext(changed, attribute)) {
      return all();
    }
    Set<Change> seen = new HashSet<>(Set.of(new Change(changed, true)));
    Deque<Change> pending = new ArrayDeque<>(seen);
    Consumer<Change> add =
        change -> {
          if (seen.add(change)) {
            pending.add(change);
          }
        };
    while (!pending.isEmpty()) {
      Change change = pending.pop();
      Node record = change.record();
      if (change.reachesOwners()) {
        owners(record, "").forEach(owner -> add.accept(new Change(owner, true)));
      }
      for (Use use : uses.getOrDefault(record, List.of())) {
        if (isObject(record)) {
          if (use.attribute().matches("RelatingType|RelatedOpeningElement")) {
            owners(use.referrer(), use.attribute())
                .forEach(owner -> add.accept(new Change(owner, true)));
          }
        } else if (isContext(use.referrer(), use.attribute())) {
          return all();
        } else if (!use.attribute().equals("OwnerHistory")) {
          add.accept(new Change(use.referrer(), !isOwner(use.referrer(), use.attribute())));
        }
      }
    }
    return ids(seen.stream().map(Change::record));
  }

  private boolean isContext(Node record, String attribute) {
    return model.isA(record, "IfcCoordinateOperation")
        || (model.isA(record, "IfcProject") && attribute.equals("UnitsInContext"))
        || (model.isA(record, "IfcSite")
            && (attribute.matches("RefL.*")
                || (attribute.equals("RefElevation") && !record.items.get(9).text.equals("$"))));
  }

  boolean isOwner(Node link, String attribute) {
    Entity entity = model.schema.entity(link.text);
    return entity != null
        && OWNERS.entrySet().stream()
            .anyMatch(
                rule -> entity.name().matches(rule.getKey()) && attribute.matches(rule.getValue()));
  }

  private Stream<Node> owners(Node link, String except) {
    return IntStream.range(0, link.items.size())
        .filter(i -> link.items.get(i).leaves().anyMatch(Node::isReference))
        .filter(
            i ->
                isOwner(link, model.attribute(link, i)) && !model.attribute(link, i).equals(except))
        .boxed()
        .flatMap(i -> targets(link.items.get(i)));
  }

  boolean isObject(Node record) {
    return model.isA(record, "IfcObjectDefinition");
  }

  private Set<String> all() {
    return ids(model.records.values().stream());
  }

  private Set<String> ids(Stream<Node> records) {
    return records
        .filter(this::isObject)
        .map(object -> object.items.get(0).text.replaceAll("^\\$$|'", ""))
        .collect(toSet());
  }
}
