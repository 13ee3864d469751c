package org.ifcseal.testing;

/** Writes small IDS files. */
public final class IdsText {
  private IdsText() {}

  /** A file with each specification on a line of its own, from line 3. */
  public static String file(String... specifications) {
    return "<ids xmlns=\"http://standards.buildingsmart.org/IDS\""
        + " xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">\n"
        + "<info><title>Handover</title></info><specifications>\n"
        + String.join("\n", specifications)
        + "\n</specifications></ids>\n";
  }

  public static String specification(String name, String applicability, String requirements) {
    return "<specification name=\""
        + name
        + "\" ifcVersion=\"IFC2X3 IFC4\"><applicability maxOccurs=\"unbounded\">"
        + applicability
        + "</applicability><requirements>"
        + requirements
        + "</requirements></specification>";
  }

  /** A parameter: a simple value, or a restriction if it starts with {@code <xs:}. */
  public static String value(String element, String value) {
    return value.isEmpty()
        ? ""
        : "<"
            + element
            + ">"
            + (value.startsWith("<xs:")
                ? "<xs:restriction>" + value + "</xs:restriction>"
                : "<simpleValue>" + value + "</simpleValue>")
            + "</"
            + element
            + ">";
  }

  public static String entity(String name) {
    return "<entity>" + value("name", name) + "</entity>";
  }

  public static String attribute(String name, String value) {
    return "<attribute>" + value("name", name) + value("value", value) + "</attribute>";
  }

  public static String property(String set, String name, String value) {
    return "<property>"
        + value("propertySet", set)
        + value("baseName", name)
        + value("value", value)
        + "</property>";
  }

  /** Requires a fire rating of the sample building's columns. It has R90. */
  public static String columnsRated(String rating) {
    return file(
        specification(
            "Fire", entity("IFCCOLUMN"), property("Pset_ColumnCommon", "FireRating", rating)));
  }
}
