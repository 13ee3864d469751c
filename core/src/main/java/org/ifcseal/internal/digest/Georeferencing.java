package org.ifcseal.internal.digest;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ifcseal.internal.model.Model;

/** The records that put a model on a map. */
public final class Georeferencing {
  private static final Pattern MAP_PROPERTY_SETS =
      Pattern.compile("(?i)ePSet_(MapConversion|ProjectedCRS)");

  private Georeferencing() {}

  public static List<Integer> of(Model model) {
    List<Integer> found = new ArrayList<>();
    for (int operation : model.all("IfcCoordinateOperation")) {
      found.add(operation);
    }
    for (int set : model.all("IfcPropertySet")) {
      String name = model.name(set);
      if (name.regionMatches(true, 0, "ePSet_", 0, 6)
          && MAP_PROPERTY_SETS.matcher(name).matches()) {
        found.add(set);
      }
    }
    return found;
  }
}
