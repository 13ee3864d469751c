package org.ifcseal.internal.step;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A file's HEADER section.
 *
 * @param entities the parameters of each readable entity, by its keyword
 */
public record Header(Map<String, List<Value>> entities) {

  /** One parameter; unset where the entity or the parameter is missing. */
  public Value parameter(String keyword, int position) {
    List<Value> parameters = entities.getOrDefault(keyword, List.of());
    return position < parameters.size() ? parameters.get(position) : Value.Absent.UNSET;
  }

  /** The first name in FILE_SCHEMA, or the empty string. */
  public String schema() {
    List<Value> names = parameter("FILE_SCHEMA", 0).members();
    return names.isEmpty() ? "" : Objects.requireNonNullElse(names.get(0).text(), "");
  }
}
