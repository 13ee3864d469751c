package org.ifcseal.internal.ids;

import java.util.List;
import java.util.Optional;
import org.ifcseal.IfcSealException;

/** Recognises the drafts that came before IDS 1.0, which share its namespace. */
final class EarlierVersions {
  private EarlierVersions() {}

  static void refuse(XmlNode root) throws IfcSealException {
    for (XmlNode node : root.all().toList()) {
      Optional<String> sign = sign(node);
      if (sign.isPresent()) {
        throw node.fault(
            sign.get()
                + ", so this IDS is from before version 1.0. Only IDS 1.0 is read: export it again"
                + " from a current editor");
      }
    }
  }

  private static Optional<String> sign(XmlNode node) {
    if (node.name.equals("property") && node.hasChild("name") && !node.hasChild("baseName")) {
      return Optional.of("has <name> in place of <baseName>");
    }
    List<String> dropped =
        switch (node.name) {
          case "property" -> List.of("measure", "datatype", "minOccurs", "maxOccurs");
          case "specification", "attribute", "classification", "material", "partOf" ->
              List.of("minOccurs", "maxOccurs");
          default -> List.of();
        };
    return dropped.stream()
        .filter(node::hasAttribute)
        .findFirst()
        .map(attribute -> "has the attribute " + attribute);
  }
}
