package org.ifcseal.internal.digest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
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
  /** Finds them, and adds the views that they need to the graph. */
  static ContextNodes addTo(Graph graph) {
    Model model = graph.model();
    List<Integer> projects = new ArrayList<>();
    for (int project : model.all("IfcProject")) {
      projects.add(part(graph, project, "GlobalId", "UnitsInContext"));
    }
    List<Integer> sites = new ArrayList<>();
    for (int site : model.all("IfcSite")) {
      if (!(model.value(site, "RefLatitude") instanceof Value.Absent
          && model.value(site, "RefLongitude") instanceof Value.Absent)) {
        sites.add(part(graph, site, "RefLatitude", "RefLongitude", "RefElevation"));
      }
    }
    return new ContextNodes(projects, Georeferencing.of(model), sites);
  }

  private static int part(Graph graph, int record, String... attributes) {
    long only = HashRule.mask(requireNonNull(graph.model().entity(record)), attributes);
    return graph.addView(new Graph.View(record, Graph.NONE, only));
  }
}
