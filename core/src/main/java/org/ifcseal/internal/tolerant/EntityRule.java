package org.ifcseal.internal.tolerant;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import org.ifcseal.internal.digest.HashRule;
import org.ifcseal.internal.schema.Entity;
import org.jspecify.annotations.Nullable;

/**
 * How format 2 writes the records of one entity. Sets of attributes are bit masks over their
 * positions.
 */
final class EntityRule {
  static final String OPERATOR = "IfcCartesianTransformationOperator";

  /** The entities that may have a form of their own. */
  enum Form {
    GENERAL,
    POINT,
    DIRECTION,
    FRAME_2D,
    FRAME_3D,
    LOOP,
    BOUND,
    OUTER_BOUND,
    FACE,
    LOCAL_PLACEMENT,
    MESH
  }

  private static final Entity UNKNOWN = new Entity(List.of(""), List.of(), List.of());

  final Entity entity;
  final byte[] keyword;
  final Form form;
  final long ignored;
  final long units;
  final long shape;
  final long placement;
  final long notData;
  final long axes;
  final int zoom;
  final boolean addsZooms;
  final boolean isOperator;
  final boolean isContext;
  final boolean isObject;
  final boolean isProduct;
  final boolean isPort;
  final boolean isDependant;
  final boolean isDefiningGroup;
  final boolean isProperty;
  final boolean isSingleValue;
  final boolean isGeometry;
  final boolean isVector;
  final boolean isCurve;
  final boolean isDataLink;
  final boolean isFeatureLink;
  private final Field[] fields;
  private final Field unknownField;

  EntityRule(String keyword, @Nullable Entity known) {
    entity = known == null ? UNKNOWN : known;
    this.keyword = keyword.getBytes(US_ASCII);
    form =
        switch (entity.name()) {
          case "IfcCartesianPoint" -> Form.POINT;
          case "IfcDirection" -> Form.DIRECTION;
          case "IfcAxis2Placement2D" -> Form.FRAME_2D;
          case "IfcAxis2Placement3D" -> Form.FRAME_3D;
          case "IfcPolyLoop" -> Form.LOOP;
          case "IfcFaceBound" -> Form.BOUND;
          case "IfcFaceOuterBound" -> Form.OUTER_BOUND;
          case "IfcFace" -> Form.FACE;
          case "IfcLocalPlacement" -> Form.LOCAL_PLACEMENT;
          case "IfcTriangulatedFaceSet", "IfcPolygonalFaceSet" -> Form.MESH;
          default -> Form.GENERAL;
        };
    isOperator = is(OPERATOR);
    isContext = is("IfcRepresentationContext");
    isObject = is("IfcObjectDefinition");
    isProduct = is("IfcProduct");
    isPort = is("IfcPort");
    isDependant = isDependant(entity);
    isDefiningGroup =
        is("IfcSystem", "IfcZone", "IfcStructuralLoadGroup", "IfcStructuralResultGroup");
    isProperty = is("IfcProperty", "IfcPhysicalQuantity");
    isSingleValue = is("IfcPropertySingleValue");
    isGeometry = is("IfcRepresentationItem");
    isVector = is("IfcVector");
    isCurve = is("IfcCurve");
    isDataLink = is("IfcRelDefines", "IfcRelAssociates");
    isFeatureLink = is("IfcRelVoidsElement", "IfcRelProjectsElement");
    addsZooms = is("IfcMappedItem", "IfcDerivedProfileDef");
    zoom =
        is(
                "IfcPcurve",
                "IfcCurveBoundedSurface",
                "IfcRectangularTrimmedSurface",
                "IfcPointOnSurface",
                "IfcTextureMap")
            ? Grid.MAX_ZOOM
            : Long.signum(mask("EndSweptArea", "CrossSections"));
    ignored = is("IfcRoot") ? mask("GlobalId", "OwnerHistory") : 0;
    shape = mask("Representation", "RepresentationMaps", "UAxes", "VAxes", "WAxes");
    placement = mask("ObjectPlacement");
    notData = shape | placement | (is("IfcProject") ? mask("UnitsInContext") : 0);
    axes = isOperator ? mask("Axis1", "Axis2", "Axis3") : 0;
    fields = new Field[entity.attributes().size()];
    long unitAttributes = mask("UnitComponent");
    for (int i = 0; i < fields.length; i++) {
      Entity.Attribute attribute = entity.attributes().get(i);
      fields[i] = Field.of(this, entity, attribute);
      unitAttributes |= attribute.name().endsWith("Unit") ? 1L << i : 0;
    }
    units = unitAttributes;
    unknownField = new Field(this, Measure.UNKNOWN, Field.Role.PLAIN);
  }

  /**
   * Whether exporters give such objects new GlobalIds at will, so that they are known by their
   * content.
   */
  static boolean isDependant(Entity entity) {
    return entity.isA("IfcTypeObject") || entity.isA("IfcFeatureElement") || entity.isA("IfcPort");
  }

  boolean is(String... names) {
    for (String name : names) {
      if (entity.isA(name)) {
        return true;
      }
    }
    return false;
  }

  boolean isKnown() {
    return !entity.name().isEmpty();
  }

  long mask(String... attributes) {
    return HashRule.mask(entity, attributes);
  }

  Field field(int position) {
    return position < fields.length ? fields[position] : unknownField;
  }
}
