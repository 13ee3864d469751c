package org.ifcseal.internal.digest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Value;

/**
 * The nodes that give every object its meaning.
 *
 * @param projects each project's GlobalId and units
 * @param georeferencing the conversions to a map
 * @param sites the position of each site that has one
 */
record ContextNodes(List<Integer> projects, List<Integer> georeferencing, List<Integer> sites) {
  private static final Pattern MAP_PROPERTY_SETS =
      Pattern.compile("(?i)ePSet_(MapConversion|ProjectedCRS)");

  /** Finds them, and adds the views that they need to the graph. */
  static ContextNodes addTo(Graph graph) {
    Model model = graph.model();
    List<Integer> projects = new ArrayList<>();
    for (int project : model.all("IfcProject")) {
      projects.add(part(graph, project, "GlobalId", "UnitsInContext"));
    }
    List<Integer> georeferencing = new ArrayList<>();
    for (int operation : model.all("IfcCoordinateOperation")) {
      georeferencing.add(operation);
    }
    for (int set : model.all("IfcPropertySet")) {
      String name = model.name(set);
      if (name.regionMatches(true, 0, "ePSet_", 0, 6)
          && MAP_PROPERTY_SETS.matcher(name).matches()) {
        georeferencing.add(set);
      }
    }
    List<Integer> sites = new ArrayList<>();
    for (int site : model.all("IfcSite")) {
      if (!(model.value(site, "RefLatitude") instanceof Value.Absent
          && model.value(site, "RefLongitude") instanceof Value.Absent)) {
        sites.add(part(graph, site, "RefLatitude", "RefLongitude", "RefElevation"));
      }
    }
    return new ContextNodes(projects, georeferencing, sites);
  }

  private static int part(Graph graph, int record, String... attributes) {
    long only = HashRule.mask(requireNonNull(graph.model().entity(record)), attributes);
    return graph.addView(new Graph.View(record, Graph.NONE, only));
  }
}
