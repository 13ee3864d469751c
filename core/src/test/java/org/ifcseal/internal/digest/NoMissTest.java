package org.ifcseal.internal.digest;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ifcseal.Fixture;
import org.ifcseal.internal.digest.StepText.Node;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Any edit that means something changes the model digest, and the objects that use what it hit. */
@Tag("slow")
class NoMissTest {
  private StepText model;
  private Users users;
  private ModelDigests before;
  private final Random random = new Random(4);

  /** Loads a model, and returns some of its records: first one of each class, up to a budget. */
  private List<String> load(String name) throws IOException {
    String text = Samples.text(name);
    model = new StepText(text);
    users = new Users(model);
    before = Fixture.digests(text);
    List<String> numbers = new ArrayList<>(model.records.keySet());
    Collections.shuffle(numbers, random);
    Set<String> seen = new HashSet<>();
    Map<Boolean, List<String>> byNovelty =
        numbers.stream()
            .collect(Collectors.partitioningBy(number -> seen.add(model.records.get(number).text)));
    Collections.shuffle(byNovelty.get(true), random);
    return Stream.concat(byNovelty.get(true).stream(), byNovelty.get(false).stream())
        .limit(Math.min(120, 6 + 8_000_000 / text.length()))
        .toList();
  }

  private Set<String> changedIn(ModelDigests after) {
    return before.objects().keySet().stream()
        .filter(id -> !before.objects().get(id).equals(after.objects().get(id)))
        .collect(toSet());
  }

  @ParameterizedTest
  @MethodSource("org.ifcseal.internal.digest.Samples#names")
  void oneChangedValueNamesExactlyItsUsers(String name) throws IOException {
    int tried = 0;
    for (String number : load(name)) {
      Node record = model.records.get(number);
      int first = model.isA(record, "IfcRoot") ? 2 : 0;
      int position = first + random.nextInt(record.items.size() - first);
      String attribute = model.attribute(record, position);
      List<Node> leaves = record.items.get(position).leaves().toList();
      if (leaves.isEmpty() || users.isOwner(record, attribute)) {
        continue;
      }
      Node leaf = leaves.get(random.nextInt(leaves.size()));
      if (leaf.isReference() && users.isHistory(record)) {
        continue; // what it led to would become a loose record
      }
      String original = leaf.text;
      Set<String> expected = users.of(record, attribute);
      leaf.text = another(original);
      ModelDigests after = Fixture.digests(model.write());
      leaf.text = original;

      String what = number + " " + record.text + "." + attribute;
      assertThat(after.summary().model().equals(before.summary().model()))
          .as(what)
          .isEqualTo(users.isHistory(record));
      assertThat(withoutSharedIds(changedIn(after))).as(what).isEqualTo(withoutSharedIds(expected));
      assertThat(changedIn(after)).as(what).containsAll(expected);
      tried++;
    }
    assertThat(tried).isPositive();
  }

  /** Objects that share a GlobalId also change with whatever refers to them. */
  private Set<String> withoutSharedIds(Set<String> ids) {
    Map<String, Long> counts =
        model.records.values().stream()
            .filter(users::isObject)
            .collect(
                Collectors.groupingBy(
                    object -> object.items.get(0).text.replaceAll("^\\$$|'", ""),
                    Collectors.counting()));
    return ids.stream().filter(id -> counts.get(id) == 1).collect(toSet());
  }

  /** The nearest other value. A reference that finds its record is made to find none. */
  private String another(String value) {
    if (value.matches("-?\\d+\\.\\d*(E[-+]?\\d+)?")) {
      return String.valueOf(Math.nextUp(Double.parseDouble(value)));
    } else if (value.matches("-?\\d+")) {
      return String.valueOf(Long.parseLong(value) + 1);
    } else if (value.startsWith("'")) {
      return "' " + value.substring(1);
    }
    return model.records.containsKey(value) ? "#999999999999" : ".OTHER.";
  }

  @ParameterizedTest
  @MethodSource("org.ifcseal.internal.digest.Samples#names")
  void deletingOrRepeatingARecordChangesTheModel(String name) throws IOException {
    List<String> numbers = load(name);
    for (String number : numbers.subList(0, (numbers.size() + 2) / 3)) {
      Node record = model.records.get(number);
      if (users.isHistory(record)) {
        continue;
      }
      Set<String> expected = users.of(record, "");
      model.records.put("#999999999998", record);
      assertThat(Fixture.digests(model.write()).summary())
          .as("adding " + record.text)
          .isNotEqualTo(before.summary());
      model.records.remove("#999999999998");
      model.records.remove(number);
      ModelDigests after = Fixture.digests(model.write());
      model.records.put(number, record);
      assertThat(after.summary()).as("deleting " + number).isNotEqualTo(before.summary());
      assertThat(changedIn(after)).as("deleting " + number).containsAll(expected);
    }
  }
}
