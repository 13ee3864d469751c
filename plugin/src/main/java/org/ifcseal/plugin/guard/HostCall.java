package org.ifcseal.plugin.guard;

import java.util.Map;

/**
 * A call of the host's API.
 *
 * @param name as in {@code ServiceInterface.download}
 * @param arguments by the names that the JSON API gives them, without those that are null
 */
record HostCall(String name, Map<String, Object> arguments) {
  /** Whether its name matches one of some regular expressions. */
  boolean is(String... patterns) {
    return name.matches(String.join("|", patterns));
  }
}
