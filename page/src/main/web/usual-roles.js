// Roles that most buildings have. Load-bearing walls and slabs belong to the structure too, by their common property set.

/** @type {[name: string, selector: string][]} */
export const USUAL_ROLES = [
  [
    "Architecture",
    "IfcWall, IfcSlab, IfcRoof, IfcDoor, IfcWindow, IfcCurtainWall, IfcStair, IfcRamp, IfcRailing, IfcCovering, IfcFurnishingElement, IfcSpace",
  ],
  [
    "Structure",
    "IfcBeam, IfcColumn, IfcFooting, IfcPile, IfcReinforcingElement + IfcWall, Pset_WallCommon.LoadBearing=TRUE + IfcSlab, Pset_SlabCommon.LoadBearing=TRUE",
  ],
  ["Services", "IfcDistributionElement"],
];
