package org.ifcseal.sample;

import static java.util.stream.Collectors.joining;
import static org.ifcseal.sample.StepFile.list;
import static org.ifcseal.sample.StepFile.quote;

import java.util.Arrays;
import java.util.List;

/** The IFC constructs that the sample building is made of, in IFC2X3 or IFC4. */
final class Parts {
  final StepFile file = new StepFile();
  final String project;

  private final boolean ifc4;
  private final String history;
  private final String body;

  /** A product with its placement, and its solid if it has one. */
  record Placed(String product, String placement, String solid) {}

  /** Where a box starts within its parent, and its size, in millimetres. */
  record Box(double x, double y, double z, double length, double width, double height) {}

  Parts(boolean ifc4, String projectName) {
    this.ifc4 = ifc4;
    String person = file.add("IFCPERSON", "'architect','Architect',$,$,$,$,$,$");
    String office = file.add("IFCORGANIZATION", "$,'Sample project',$,$,$");
    String user = file.add("IFCPERSONANDORGANIZATION", person, office, "$");
    String tool = file.add("IFCAPPLICATION", office, "'1','IfcSeal test-models','ifcseal'");
    history = file.add("IFCOWNERHISTORY", user, tool, "$,.NOCHANGE.,$,$,$,1767268800");
    String units =
        list(
            file.add("IFCSIUNIT", "*,.LENGTHUNIT.,.MILLI.,.METRE."),
            file.add("IFCSIUNIT", "*,.AREAUNIT.,$,.SQUARE_METRE."),
            file.add("IFCSIUNIT", "*,.VOLUMEUNIT.,$,.CUBIC_METRE."),
            file.add("IFCSIUNIT", "*,.PLANEANGLEUNIT.,$,.RADIAN."));
    String context =
        file.add("IFCGEOMETRICREPRESENTATIONCONTEXT", "$,'Model',3,1.E-5", axes(0, 0, 0), "$");
    body =
        file.add(
            "IFCGEOMETRICREPRESENTATIONSUBCONTEXT",
            "'Body','Model',*,*,*,*",
            context,
            "$,.MODEL_VIEW.,$");
    project =
        object(
            "IFCPROJECT",
            projectName,
            "$,$,$",
            list(context),
            file.add("IFCUNITASSIGNMENT", units));
  }

  /** The text for this file's schema. */
  String either(String ifc2x3, String ifc4Text) {
    return ifc4 ? ifc4Text : ifc2x3;
  }

  /** An object, with the attributes that follow its description. */
  String object(String keyword, String name, Object... rest) {
    return rooted(keyword, name, quote(name), rest);
  }

  /** A relationship, with the attributes that follow its description. */
  String relate(String keyword, Object... rest) {
    return rooted(keyword, "#" + file.next(), "$", rest);
  }

  private String rooted(String keyword, String key, String name, Object... rest) {
    String tail =
        Arrays.stream(rest)
            .map(String::valueOf)
            .filter(each -> !each.isEmpty())
            .collect(joining(","));
    return file.add(keyword, quote(StepFile.globalId(key)), history, name, "$", tail);
  }

  /** A site, building or storey. */
  Placed spatial(String keyword, String name, String parent, double z, String rest) {
    String placement = file.add("IFCLOCALPLACEMENT", parent, axes(0, 0, z));
    return new Placed(object(keyword, name, "$", placement, "$,$,.ELEMENT.", rest), placement, "$");
  }

  /** A product shaped like a box, with the attributes that follow its representation. */
  Placed product(String keyword, String name, Placed parent, Box box, String rest) {
    String placement =
        file.add("IFCLOCALPLACEMENT", parent.placement(), axes(box.x(), box.y(), box.z()));
    String centre = file.add("IFCCARTESIANPOINT", list(box.length() / 2, box.width() / 2));
    String profile =
        file.add(
            "IFCRECTANGLEPROFILEDEF",
            ".AREA.,$",
            file.add("IFCAXIS2PLACEMENT2D", centre, "$"),
            box.length(),
            box.width());
    String up = file.add("IFCDIRECTION", "(0.,0.,1.)");
    String solid = file.add("IFCEXTRUDEDAREASOLID", profile, axes(0, 0, 0), up, box.height());
    String shape = file.add("IFCSHAPEREPRESENTATION", body, "'Body','SweptSolid'", list(solid));
    String shapes = file.add("IFCPRODUCTDEFINITIONSHAPE", "$,$", list(shape));
    return new Placed(object(keyword, name, "$", placement, shapes, rest), placement, solid);
  }

  private String axes(double x, double y, double z) {
    return file.add("IFCAXIS2PLACEMENT3D", file.add("IFCCARTESIANPOINT", list(x, y, z)), "$,$");
  }

  /** Gives products a material, its colour, and a layer of the same name. */
  void material(String name, String colour, List<Placed> products) {
    String material = file.add("IFCMATERIAL", quote(name) + either("", ",$,$"));
    relate("IFCRELASSOCIATESMATERIAL", references(products), material);
    String rgb = file.add("IFCCOLOURRGB", "$", colour);
    String shading = file.add("IFCSURFACESTYLESHADING", rgb + either("", ",0."));
    String style = file.add("IFCSURFACESTYLE", quote(name), ".BOTH.", list(shading));
    if (!ifc4) {
      style = file.add("IFCPRESENTATIONSTYLEASSIGNMENT", list(style));
    }
    for (Placed product : products) {
      file.add("IFCSTYLEDITEM", product.solid(), list(style), "$");
    }
    Object[] solids = products.stream().map(Placed::solid).toArray();
    file.add("IFCPRESENTATIONLAYERASSIGNMENT", quote(name), "$", list(solids), "$");
  }

  /** Gives products a property set. The arguments are each property's name, then its value. */
  void properties(String set, List<Placed> products, String... properties) {
    Object[] records = new Object[properties.length / 2];
    for (int i = 0; i < records.length; i++) {
      records[i] =
          file.add(
              "IFCPROPERTYSINGLEVALUE", quote(properties[2 * i]), "$", properties[2 * i + 1], "$");
    }
    String definition = rooted("IFCPROPERTYSET", "#" + file.next(), quote(set), list(records));
    relate("IFCRELDEFINESBYPROPERTIES", references(products), definition);
  }

  void length(String set, Placed product, double length) {
    String quantity = file.add("IFCQUANTITYLENGTH", "'Length',$,$", length + either("", ",$"));
    String definition =
        rooted("IFCELEMENTQUANTITY", "#" + file.next(), quote(set), "$", list(quantity));
    relate("IFCRELDEFINESBYPROPERTIES", list(product.product()), definition);
  }

  void type(String keyword, String name, String kind, List<Placed> products) {
    relate("IFCRELDEFINESBYTYPE", references(products), object(keyword, name, "$,$,$,$,$", kind));
  }

  static String references(List<Placed> products) {
    return list(products.stream().map(Placed::product).toArray());
  }
}
