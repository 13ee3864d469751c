package org.ifcseal.benchmark;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.ifcseal.IfcSealException;
import org.ifcseal.testing.IdsText;
import org.ifcseal.testing.LargeDefinition;

/**
 * IDS on the large model, and exchange requirements of the size of the IDF paper's, each from a
 * cold start.
 */
final class RequirementCases {
  private static final List<String> CLASSES =
      List.of(
          "IFCWALLSTANDARDCASE",
          "IFCWINDOW",
          "IFCDOOR",
          "IFCSPACE",
          "<xs:pattern value=\"IFC(WALL|SLAB|OPENING|FURNISHING).*\"/>");
  private static final List<String> REQUIREMENTS =
      List.of(
          IdsText.attribute("Name", "<xs:pattern value=\".*[a-z].*\"/>"),
          IdsText.property(
              "<xs:pattern value=\"Pset_.*Common\"/>",
              "ThermalTransmittance",
              "<xs:maxInclusive value=\"2\"/>"),
          "<material/><classification cardinality=\"optional\">"
              + IdsText.value("system", "Uniclass")
              + "</classification>",
          "<partOf>" + IdsText.entity("IFCBUILDING") + "</partOf>");

  private RequirementCases() {}

  static void run(Bench bench) throws IOException {
    Files.writeString(
        bench.file("rules.ids"),
        IdsText.file(
            CLASSES.stream()
                .flatMap(
                    name ->
                        REQUIREMENTS.stream()
                            .map(
                                requirement ->
                                    IdsText.specification(
                                        "Rule", IdsText.entity(name), requirement)))
                .toArray(String[]::new)));
    bench.ifcseal("sign --key structure.key -o signed.ifc", bench.model());
    new Race("IDS")
        .add("verify the model", () -> bench.ifcseal("verify signed.ifc --trust ca.pem"))
        .add(
            "check it against 20 specifications",
            () -> bench.ifcseal(1, "", "ids signed.ifc rules.ids"))
        .run(bench.rounds);

    Set<String> planted = LargeDefinition.write(bench.file("large"));
    JsonArray conflicts =
        JsonParser.parseString(bench.ifcseal(1, "", "idf check large --json"))
            .getAsJsonObject()
            .getAsJsonArray("conflicts");
    List<String> found =
        conflicts.asList().stream()
            .map(
                each ->
                    each.getAsJsonObject().get("place").getAsString().substring("large/".length()))
            .toList();
    if (found.size() != planted.size() || !planted.equals(Set.copyOf(found))) {
      throw new IfcSealException("The conflicts that were found are not those that were planted.");
    }
    new Race("IDF, with " + found.size() + " planted conflicts, all found and no other")
        .add("check", () -> bench.ifcseal(1, "", "idf check large"))
        .add(
            "widen, find options, write all rules and the graph",
            () -> bench.ifcseal("idf build large --widen --best -o rules"))
        .run(bench.rounds);
  }
}
