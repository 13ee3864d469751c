package org.ifcseal.sample;

import static org.ifcseal.sample.StepFile.list;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.sample.Parts.Box;
import org.ifcseal.sample.Parts.Placed;

/**
 * A two-storey office of 12 by 8 metres: slabs, walls with doors and windows, columns, beams, ducts
 * and spaces, with types, materials, properties and geometry. Its text is always the same.
 */
public final class SampleBuilding {
  private static final double LENGTH = 12_000;
  private static final double WIDTH = 8_000;
  private static final double STOREY = 3_400;
  private static final double SLAB = 200;
  private static final double WALL = 300;
  private static final double CLEAR = STOREY - SLAB;

  private final Parts parts;
  private final String element;
  private final List<Placed> slabs = new ArrayList<>();
  private final List<Placed> walls = new ArrayList<>();
  private final List<Placed> fillings = new ArrayList<>();
  private final List<Placed> columns = new ArrayList<>();
  private final List<Placed> beams = new ArrayList<>();
  private final List<Placed> ducts = new ArrayList<>();
  private final List<Placed> onStorey = new ArrayList<>();

  private SampleBuilding(boolean ifc4) {
    parts = new Parts(ifc4, "Sample office");
    element = parts.either("$", "$,$");
  }

  /** The building in {@code IFC2X3} or {@code IFC4}. */
  public static String text(String schema) {
    if (!List.of("IFC2X3", "IFC4").contains(schema)) {
      throw new IllegalArgumentException("no sample in " + schema);
    }
    return new SampleBuilding(schema.equals("IFC4")).build(schema);
  }

  /** The GlobalId of the object with a name. */
  public static String globalId(String name) {
    return StepFile.globalId(name);
  }

  /** A copy, signed or not, in which one beam stands half a metre further along. */
  public static String withBeamMoved(String text) {
    String before = "((5850.0,300.0,2800.0))";
    int at = text.indexOf(before);
    if (at < 0) {
      throw new IllegalArgumentException("the beam is not where it was built");
    }
    return text.substring(0, at) + "((6350.0,300.0,2800.0))" + text.substring(at + before.length());
  }

  private String build(String schema) {
    Placed site = parts.spatial("IFCSITE", "Site", "$", 0, "(52,5,0),(5,7,0),2000.,$,$");
    Placed building = parts.spatial("IFCBUILDING", "Office", site.placement(), 0, "$,$,$");
    List<Placed> storeys = List.of(storey(1, building), storey(2, building));
    parts.relate("IFCRELAGGREGATES", parts.project, list(site.product()));
    parts.relate("IFCRELAGGREGATES", site.product(), list(building.product()));
    parts.relate("IFCRELAGGREGATES", building.product(), Parts.references(storeys));
    describe(building);
    return parts.file.text(
        "sample-office.ifc", parts.either("CoordinationView_V2.0", "DesignTransferView"), schema);
  }

  private Placed storey(int level, Placed building) {
    double elevation = (level - 1) * STOREY;
    Placed storey =
        parts.spatial(
            "IFCBUILDINGSTOREY", "Level " + level, building.placement(), elevation, "" + elevation);
    onStorey.clear();
    add(
        slabs,
        "IFCSLAB",
        "Floor " + level,
        storey,
        new Box(0, 0, -SLAB, LENGTH, WIDTH, SLAB),
        "$,.FLOOR.");
    if (level == 2) {
      add(slabs, "IFCSLAB", "Roof", storey, new Box(0, 0, CLEAR, LENGTH, WIDTH, SLAB), "$,.ROOF.");
    }
    enclose(level, storey);
    for (int i = 1; i <= 3; i++) {
      double x = i * 3000 - 150;
      Box column = new Box(x, 3850, 0, 300, 300, CLEAR - 400);
      Box beam = new Box(x, WALL, CLEAR - 400, 300, WIDTH - 2 * WALL, 400);
      add(columns, "IFCCOLUMN", "Column C-" + level + i, storey, column, element);
      Placed made = add(beams, "IFCBEAM", "Beam B-" + level + i, storey, beam, element);
      parts.length("Qto_BeamBaseQuantities", made, beam.width());
    }
    for (int i = 1; i <= 2; i++) {
      Box duct = new Box(1000, i * 3600 - 1600, 2500, 10_000, 400, 250);
      String keyword = parts.either("IFCFLOWSEGMENT", "IFCDUCTSEGMENT");
      add(ducts, keyword, "Duct D-" + level + i, storey, duct, element);
    }
    Box room = new Box(WALL, WALL, 0, LENGTH - 2 * WALL, WIDTH - 2 * WALL, CLEAR);
    Placed space =
        parts.product("IFCSPACE", "Office " + level, storey, room, "$,.ELEMENT.,.INTERNAL.,$");
    parts.relate("IFCRELAGGREGATES", storey.product(), list(space.product()));
    parts.relate("IFCRELCONTAINEDINSPATIALSTRUCTURE", Parts.references(onStorey), storey.product());
    return storey;
  }

  private void enclose(int level, Placed storey) {
    double between = WIDTH - 2 * WALL;
    Placed south = wall("South wall " + level, storey, new Box(0, 0, 0, LENGTH, WALL, CLEAR));
    Placed north =
        wall("North wall " + level, storey, new Box(0, WIDTH - WALL, 0, LENGTH, WALL, CLEAR));
    wall("West wall " + level, storey, new Box(0, WALL, 0, WALL, between, CLEAR));
    wall("East wall " + level, storey, new Box(LENGTH - WALL, WALL, 0, WALL, between, CLEAR));
    for (int i = 1; i <= 4; i++) {
      Box window = new Box(i * 3000 - 2200, 0, 900, 1400, WALL, 1500);
      fill("IFCWINDOW", "Window N-" + level + i, north, window);
      if (level == 1 && i == 2) {
        fill("IFCDOOR", "Entrance", south, new Box(3900, 0, 0, 1200, WALL, 2400));
      } else {
        fill("IFCWINDOW", "Window S-" + level + i, south, window);
      }
    }
  }

  private Placed wall(String name, Placed storey, Box box) {
    return add(walls, "IFCWALL", name, storey, box, element);
  }

  private void fill(String keyword, String name, Placed wall, Box hole) {
    Placed opening = parts.product("IFCOPENINGELEMENT", "Opening for " + name, wall, hole, element);
    parts.relate("IFCRELVOIDSELEMENT", wall.product(), opening.product());
    Box pane = new Box(0, 120, 0, hole.length(), 60, hole.height());
    String size = "$," + hole.height() + "," + hole.length() + parts.either("", ",$,$,$");
    Placed filling = add(fillings, keyword, name, opening, pane, size);
    parts.relate("IFCRELFILLSELEMENT", opening.product(), filling.product());
  }

  private Placed add(
      List<Placed> kind, String keyword, String name, Placed parent, Box box, String rest) {
    Placed product = parts.product(keyword, name, parent, box, rest);
    kind.add(product);
    onStorey.add(product);
    return product;
  }

  private void describe(Placed building) {
    List<Placed> concrete = Stream.concat(slabs.stream(), columns.stream()).toList();
    parts.material("Concrete C30/37", "0.7,0.7,0.68", concrete);
    parts.material("Steel S355", "0.3,0.36,0.45", beams);
    parts.material("Brick", "0.7,0.4,0.3", walls);
    parts.material("Glass", "0.6,0.8,0.9", fillings);
    parts.material("Galvanised sheet", "0.8,0.82,0.85", ducts);
    parts.type("IFCWALLTYPE", "Cavity wall 300", ".STANDARD.", walls);
    parts.type("IFCBEAMTYPE", "Box beam 300x400", ".BEAM.", beams);
    parts.type("IFCCOLUMNTYPE", "Square column 300", ".COLUMN.", columns);
    parts.type("IFCDUCTSEGMENTTYPE", "Supply duct 400x250", ".RIGIDSEGMENT.", ducts);
    String yes = "IFCBOOLEAN(.T.)";
    parts.properties(
        "Pset_WallCommon", walls, "IsExternal", yes, "FireRating", "IFCLABEL('REI60')");
    parts.properties(
        "Pset_BeamCommon", beams, "LoadBearing", yes, "Span", "IFCPOSITIVELENGTHMEASURE(7400.)");
    parts.properties(
        "Pset_ColumnCommon", columns, "LoadBearing", yes, "FireRating", "IFCLABEL('R90')");
    parts.properties("Pset_SlabCommon", slabs, "LoadBearing", yes);
    String code =
        parts.file.add(
            "IFCCLASSIFICATIONREFERENCE", "$,'28.21','Main frame',$" + parts.either("", ",$,$"));
    List<Placed> frame = Stream.concat(beams.stream(), columns.stream()).toList();
    parts.relate("IFCRELASSOCIATESCLASSIFICATION", Parts.references(frame), code);
    String system = parts.object("IFCSYSTEM", "Supply air", "$");
    parts.relate("IFCRELASSIGNSTOGROUP", Parts.references(ducts), "$", system);
    parts.relate("IFCRELSERVICESBUILDINGS", system, list(building.product()));
  }
}
