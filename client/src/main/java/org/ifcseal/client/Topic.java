package org.ifcseal.client;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.Progress;

/** A check-in or a download that runs on the server, as BIMserver reports it. */
record Topic(Connection connection, long id) {
  static final String STARTED = "STARTED";
  static final String FINISHED = "FINISHED";
  static final String FAILED = "AS_ERROR";

  private static final Duration POLL = Duration.ofMillis(100);

  /** One report. Until the first there is none, which comes as an empty object. */
  record State(JsonObject json) {
    String name() {
      return json.get("state") instanceof JsonPrimitive name ? name.getAsString() : "";
    }

    boolean failed() {
      return name().equals(FAILED);
    }

    String errors() {
      return json.has("errors")
          ? json.getAsJsonArray("errors").asList().stream()
              .map(JsonElement::getAsString)
              .collect(joining(" "))
          : json.toString();
    }
  }

  State state() throws IfcSealException {
    JsonElement state = connection.call("NotificationRegistryInterface.getProgress", "topicId", id);
    return new State(state.isJsonObject() ? state.getAsJsonObject() : new JsonObject());
  }

  /**
   * Waits until it is in one of some states. BIMserver reports progress from another thread, so
   * even its "synchronous" calls may answer with a state that is not the last.
   */
  State await(Set<String> names, Progress progress) throws IfcSealException {
    Duration limit = connection.patience().busy();
    long since = System.nanoTime();
    State state = state();
    while (!names.contains(state.name())) {
      if (state.json().get("title") instanceof JsonPrimitive title) {
        progress.show(title.getAsString());
      }
      LockSupport.parkNanos(POLL.toNanos());
      State next = state();
      if (!next.equals(state)) {
        since = System.nanoTime();
      } else if (Deadlines.isOver(since, limit)) {
        throw new StalledException(limit);
      }
      state = next;
    }
    return state;
  }

  /** Lets the server forget it, and tells whether that worked. No outcome depends on it. */
  boolean forget() {
    try {
      connection.call("ServiceInterface.cleanupLongAction", "topicId", id);
      return true;
    } catch (IfcSealException e) {
      return false;
    }
  }

  /** The server answers, but its work does not move on. */
  static final class StalledException extends IfcSealException {
    private static final long serialVersionUID = 1L;

    StalledException(Duration limit) {
      super("The server has reported no progress " + Deadlines.after(limit));
    }
  }
}
