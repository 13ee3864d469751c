package org.ifcseal.change.merge;

import java.util.List;
import java.util.Map;
import org.ifcseal.change.format.Patch;
import org.ifcseal.change.snapshot.Slot;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Schema;
import org.jspecify.annotations.Nullable;

/** Tells whether the parts of several edits can be joined without making what nobody made. */
final class Divisibility {
  private static final Slot NAME = new Slot.Attribute("Name");

  /** Attributes that make sense only together. */
  private static final List<List<String>> BOUND =
      List.of(
          List.of("Axis", "RefDirection"),
          List.of("Axis1", "Axis2", "Axis3"),
          List.of("Red", "Green", "Blue"));

  /** Members of sets that are told apart by what they say, and not by their order. */
  private static final List<String> RECOGNISABLE =
      List.of(
          "IfcRelationship",
          "IfcProperty",
          "IfcPropertyDefinition",
          "IfcPropertyDependencyRelationship",
          "IfcPhysicalQuantity",
          "IfcStyledItem",
          "IfcStyledRepresentation",
          "IfcPresentationLayerAssignment",
          "IfcPresentationStyleAssignment");

  private Divisibility() {}

  /**
   * A list of numbers is one value. A record with a new name may be another record, and edits of
   * several items may be a new order of them.
   */
  static boolean ofParts(List<Claim<Patch.Parts>> claims) {
    List<Map<Slot, Patch>> edits = claims.stream().map(claim -> claim.content().slots()).toList();
    return edits.stream().allMatch(slots -> !slots.containsKey(NAME) && staysWithinOneItem(slots))
        && BOUND.stream().allMatch(names -> agreeOn(names, edits));
  }

  private static boolean staysWithinOneItem(Map<Slot, Patch> slots) {
    List<Patch> items =
        slots.entrySet().stream()
            .filter(each -> each.getKey() instanceof Slot.Position)
            .map(Map.Entry::getValue)
            .toList();
    return items.size() < 2 && items.stream().noneMatch(Patch.Swap.class::isInstance);
  }

  private static boolean agreeOn(List<String> names, List<Map<Slot, Patch>> edits) {
    return edits.stream()
            .map(
                slots ->
                    slots.entrySet().stream()
                        .filter(
                            each ->
                                each.getKey() instanceof Slot.Attribute attribute
                                    && names.contains(attribute.name()))
                        .toList())
            .filter(own -> !own.isEmpty())
            .distinct()
            .count()
        < 2;
  }

  /** Edits of several members that nothing tells apart may be a new order of them. */
  static boolean ofSets(List<Claim<Patch.Members>> claims, Schema schema) {
    return claims.stream()
        .allMatch(
            claim ->
                claim.content().edited().keySet().stream()
                        .filter(name -> !isRecognisable(schema.entity(name.before().type())))
                        .count()
                    < 2);
  }

  private static boolean isRecognisable(@Nullable Entity entity) {
    return entity != null && RECOGNISABLE.stream().anyMatch(entity::isA);
  }
}
