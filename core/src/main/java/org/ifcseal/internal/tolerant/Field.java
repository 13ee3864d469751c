package org.ifcseal.internal.tolerant;

import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Type;

/** How one attribute of an entity is written. */
record Field(EntityRule of, Measure measure, Role role) {
  /** What is special about an attribute. */
  enum Role {
    PLAIN,
    RING,
    OUTLINE,
    PROPERTIES,
    PROPERTY_SETS,
    CURVATURE,
    MAP_AXIS,
    PREDEFINED_TYPE,
    POSITION_2D,
    POSITION_3D,
    TRANSPARENCY,
    TRUE_NORTH,
    SCALE,
    OTHER_SCALE
  }

  static Field of(EntityRule rule, Entity entity, Entity.Attribute attribute) {
    // Revit lists the same materials in another order from one export to the next.
    Type type =
        entity.isA("IfcMaterialList") ? new Type("S", attribute.type().base()) : attribute.type();
    return new Field(rule, Measure.of(attribute.declared(), type), role(entity, attribute.name()));
  }

  private static Role role(Entity entity, String name) {
    return switch (name) {
      case "Polygon" -> in(entity, "IfcPolyLoop", Role.RING);
      case "EdgeList" -> in(entity, "IfcEdgeLoop", Role.RING);
      case "OuterCurve", "InnerCurves" -> in(entity, "IfcArbitraryClosedProfileDef", Role.OUTLINE);
      case "HasProperties" -> in(entity, "IfcPropertySet", Role.PROPERTIES);
      case "HasPropertySets" -> Role.PROPERTY_SETS;
      case "StartRadiusOfCurvature", "EndRadiusOfCurvature", "RadiusOfCurvature" -> Role.CURVATURE;
      case "XAxisAbscissa", "XAxisOrdinate" -> Role.MAP_AXIS;
      case "PredefinedType" -> Role.PREDEFINED_TYPE;
      case "Position" ->
          (entity.isA("IfcSweptAreaSolid") || entity.isA("IfcSweptSurface"))
              ? Role.POSITION_3D
              : in(entity, "IfcParameterizedProfileDef", Role.POSITION_2D);
      case "Transparency" -> in(entity, "IfcSurfaceStyleShading", Role.TRANSPARENCY);
      case "TrueNorth" -> in(entity, "IfcGeometricRepresentationContext", Role.TRUE_NORTH);
      case "Scale" -> in(entity, EntityRule.OPERATOR, Role.SCALE);
      case "Scale2", "Scale3" -> in(entity, EntityRule.OPERATOR, Role.OTHER_SCALE);
      default -> Role.PLAIN;
    };
  }

  private static Role in(Entity entity, String wanted, Role role) {
    return entity.isA(wanted) ? role : Role.PLAIN;
  }
}
