package org.ifcseal.internal.digest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ifcseal.Fixture;
import org.ifcseal.ObjectReport;
import org.ifcseal.Status;
import org.ifcseal.internal.digest.StepText.Node;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.verify.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a re-export does to a model changes no digest. */
@Tag("slow")
class NoFalseAlarmTest extends Fixture {

  @ParameterizedTest
  @MethodSource("org.ifcseal.internal.digest.Samples#names")
  void aModelThatIsWrittenInAnotherWayIsIntact(String name) throws IOException {
    List<String> signed = parts(sign(Samples.text(name), ENGINEER));
    for (int seed = 0; seed < (signed.get(0).length() > 500_000 ? 1 : 4); seed++) {
      Random random = new Random(seed);
      StepText model = new StepText(signed.get(0));
      reorderSets(model, random);
      splitRelationships(model);
      renewBookkeeping(model, random);
      renumberAndShuffle(model, random);
      model.records.values().forEach(record -> respell(record, random));
      String text =
          model.write(() -> List.of("", "", "", "", " ", "/* '; */").get(random.nextInt(6)));

      Verdict verdict = verify(rewrap(text, random) + signed.get(1));
      assertThat(verdict.changedObjects()).as("seed %d", seed).isEmpty();
      assertThat(verdict.status()).isEqualTo(Status.INTACT);
      assertThat(verdict.signatures().get(0).sameModel()).isTrue();
      assertThat(verdict.count(ObjectReport.State.INTACT)).isEqualTo(verdict.total());
    }
  }

  private static void reorderSets(StepText model, Random random) {
    for (Node record : model.records.values()) {
      Entity entity = model.schema.entity(record.text);
      for (int i = 0;
          entity != null && i < Math.min(entity.attributes().size(), record.items.size());
          i++) {
        if (entity.attributes().get(i).type().isUnordered(0) && record.items.get(i).items != null) {
          Collections.shuffle(record.items.get(i).items, random);
        }
      }
    }
  }

  /** One exporter shares a relationship among objects where another writes one for each. */
  private static void splitRelationships(StepText model) {
    for (Map.Entry<String, Node> each : List.copyOf(model.records.entrySet())) {
      Node link = each.getValue();
      boolean shared =
          model.isA(link, "IfcRelDefinesByProperties")
              || model.isA(link, "IfcRelAssociatesMaterial");
      if (shared && link.items.get(4).items != null && link.items.get(4).items.size() > 1) {
        List<Node> copy =
            link.items.stream()
                .map(item -> new Node(item.text, item.items))
                .collect(Collectors.toCollection(ArrayList::new));
        copy.set(4, new Node("", List.of(link.items.get(4).items.remove(0))));
        model.records.put(each.getKey() + "-split", new Node(link.text, copy));
      }
    }
  }

  private static void renewBookkeeping(StepText model, Random random) {
    for (Node record : model.records.values()) {
      if (model.isA(record, "IfcRoot")) {
        record.items.get(1).text = random.nextBoolean() ? "#history" : "$";
        if (!model.isA(record, "IfcObjectDefinition")) {
          record.items.get(0).text =
              "'" + GlobalIds.of(new UUID(random.nextLong(), random.nextLong())) + "'";
        }
      }
    }
    model.records.putAll(
        new StepText(
                file(
                    "IFC4",
                    "#history=IFCOWNERHISTORY(#user,$,$,.MODIFIED.,$,$,$,"
                        + random.nextInt(99_999)
                        + ");",
                    "#user=IFCPERSONANDORGANIZATION(#person,$,$);",
                    "#person=IFCPERSON($,'Exporter',$,$,$,$,$,$);"))
            .records);
  }

  private static void renumberAndShuffle(StepText model, Random random) {
    long stride = random.nextBoolean() ? 1 : 5_000_000_000L;
    Map<String, String> numbers = new HashMap<>();
    UnaryOperator<String> renumber =
        old -> numbers.computeIfAbsent(old, key -> "#" + (numbers.size() + 1) * stride);
    List<Map.Entry<String, Node>> records =
        new ArrayList<>(new LinkedHashMap<>(model.records).entrySet());
    Collections.shuffle(records, random);
    model.records.clear();
    for (Map.Entry<String, Node> record : records) {
      model.records.put(renumber.apply(record.getKey()), record.getValue());
      record
          .getValue()
          .leaves()
          .filter(Node::isReference)
          .forEach(leaf -> leaf.text = renumber.apply(leaf.text));
    }
  }

  private static void respell(Node node, Random random) {
    if (node.items != null) {
      node.items.forEach(item -> respell(item, random));
    }
    if (random.nextBoolean()) {
      return;
    } else if (node.text.matches("-?\\d+\\.\\d*(E[-+]?\\d+)?")) {
      BigDecimal value = new BigDecimal(node.text);
      node.text =
          List.of(
                  value.movePointLeft(2).toPlainString()
                      + (value.movePointLeft(2).scale() > 0 ? "" : ".")
                      + "e+02",
                  String.format(Locale.ROOT, "%.17E", new BigDecimal(value.doubleValue())),
                  value.stripTrailingZeros().toPlainString()
                      + (Math.abs(value.doubleValue()) > 1E15 ? "." : ""))
              .get(random.nextInt(3));
    } else if (node.text.matches("'[A-Za-z0-9][^\\\\]*")) {
      String escape =
          List.of("\\X\\%02x", "\\X2\\%04X\\X0\\", "\\X4\\%08x\\X0\\").get(random.nextInt(3));
      node.text = "'" + String.format(escape, (int) node.text.charAt(1)) + node.text.substring(2);
    } else if (!node.text.startsWith("'")) {
      node.text = node.text.toLowerCase(Locale.ROOT);
    }
  }

  private static String rewrap(String text, Random random) {
    String lineBreak = List.of("\n", "\r\n", "\r", "").get(random.nextInt(4));
    return text.replace("\n", "")
        .replaceAll("(?s).{" + (7 + random.nextInt(70)) + "}", "$0" + lineBreak);
  }
}
