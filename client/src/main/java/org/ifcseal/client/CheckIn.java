package org.ifcseal.client;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Hashes;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.io.Progress;

/**
 * One check-in, followed to its end. The server goes on when its answer is lost on the way, so the
 * outcome is then looked up.
 */
final class CheckIn {
  private static final Duration POLL = Duration.ofMillis(500);

  /** An upload that is still on its way from a proxy gets this many looks to show itself. */
  private static final int MAX_IDLE_LOOKS = 6;

  private final Connection connection;
  private final long poid;
  private final Path model;
  private final Progress progress;
  private final int revisionsBefore;
  private final List<Long> topicsBefore;

  CheckIn(Connection connection, long poid, Path model, Progress progress) throws IfcSealException {
    this.connection = connection;
    this.poid = poid;
    this.model = model;
    this.progress = progress;
    revisionsBefore = project().getAsJsonArray("revisions").size();
    topicsBefore = topics();
  }

  /** Returns the new revision's number. */
  int run(long deserializer, String comment) throws IfcSealException {
    JsonObject reply;
    try {
      // The upload starts the check-in itself. One that is initiated beforehand and then gets no
      // upload would keep the project locked.
      reply =
          connection.upload(
              Map.of("poid", poid, "deserializerOid", deserializer, "comment", comment),
              model,
              progress);
    } catch (NoAnswerException e) {
      return lookUp(e);
    }
    if (!reply.has("topicId")) {
      String reason = Connection.reason(reply);
      throw new IfcSealException(
          reason.startsWith("Checkin in progress")
              ? "Another check-in to this project is in progress, so yours was not made. When it"
                  + " has ended, pull its revision, merge your changes into it, and push that with"
                  + " --base."
              : "BIMserver says: " + reason);
    }
    Topic topic = new Topic(connection, reply.get("topicId").getAsLong());
    Topic.State state;
    try {
      state = topic.await(Set.of(Topic.FINISHED, Topic.FAILED), progress);
      topic.forget();
      if (!state.failed()) {
        return connection
            .call("ServiceInterface.getRevision", "roid", state.json().get("roid"))
            .getAsJsonObject()
            .get("id")
            .getAsInt();
      }
    } catch (Topic.StalledException e) {
      throw unknown(e);
    } catch (IfcSealException e) {
      return lookUp(e);
    }
    throw new RefusedException(state.errors());
  }

  /**
   * What the server shows at one moment.
   *
   * @param made the number of the revision that holds the file; 0 if none does
   * @param topics the check-ins that began after this one did, this one included
   */
  private record Look(boolean locked, List<Topic.State> topics, int made) {
    boolean busy() {
      return locked || topics.stream().anyMatch(each -> each.name().equals(Topic.STARTED));
    }
  }

  private int lookUp(IfcSealException lost) throws IfcSealException {
    progress.show("Asking what became of the check-in");
    JsonPrimitive sha256 = new JsonPrimitive(sha256());
    long since = System.nanoTime();
    Look look = lookPatiently(sha256, lost);
    for (int idle = 0; look.made() == 0 && idle < MAX_IDLE_LOOKS; ) {
      LockSupport.parkNanos(POLL.toNanos());
      Look next = lookPatiently(sha256, lost);
      idle = next.busy() ? 0 : idle + 1;
      if (!next.equals(look)) {
        since = System.nanoTime();
      } else if (next.busy() && Deadlines.isOver(since, connection.patience().busy())) {
        throw unknown(new Topic.StalledException(connection.patience().busy()));
      }
      look = next;
    }
    if (look.made() != 0) {
      return look.made();
    }
    for (Topic.State each : look.topics()) {
      if (each.failed() && each.errors().contains("[" + Connection.sentName(model) + "]")) {
        throw new RefusedException(each.errors());
      }
    }
    throw new IfcSealException(
        lost.getMessage()
            + " The model was not checked in. Push it again; if that fails too, a proxy may limit"
            + " the size of uploads.",
        lost);
  }

  private Look lookPatiently(JsonPrimitive sha256, IfcSealException lost) throws IfcSealException {
    long since = System.nanoTime();
    while (true) {
      try {
        return look(sha256);
      } catch (IfcSealException e) {
        if (Deadlines.isOver(since, connection.patience().silent())) {
          lost.addSuppressed(e);
          throw unknown(lost);
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
  }

  /** The revisions are read last, so that one that is made meanwhile is not missed. */
  private Look look(JsonPrimitive sha256) throws IfcSealException {
    boolean locked = project().get("checkinInProgress").getAsLong() != 0;
    List<Topic.State> states = new ArrayList<>();
    for (long id : topics()) {
      if (!topicsBefore.contains(id)) {
        states.add(new Topic(connection, id).state());
      }
    }
    states.removeIf(each -> !each.json().has("roid")); // downloads have none
    PluginApi api = new PluginApi(connection);
    int made = 0;
    for (JsonElement each :
        api.get("/projects/" + poid + "/revisions").getAsJsonArray("revisions")) {
      JsonObject revision = each.getAsJsonObject();
      // An older plugin does not tell a revision's file.
      if (revision.get("number").getAsInt() > revisionsBefore
          && (!revision.has("sha256") || sha256.equals(revision.get("sha256")))
          && revision.get("user").equals(api.get("/me").get("username"))) {
        made = revision.get("number").getAsInt();
      }
    }
    return new Look(locked, states, made);
  }

  private static IfcSealException unknown(IfcSealException cause) {
    return new IfcSealException(
        cause.getMessage()
            + " It is not known whether the model was checked in. Look with 'ifcseal status' before"
            + " you push it again.",
        cause);
  }

  private JsonObject project() throws IfcSealException {
    return connection.call("ServiceInterface.getProjectByPoid", "poid", poid).getAsJsonObject();
  }

  private List<Long> topics() throws IfcSealException {
    return connection
        .call("NotificationRegistryInterface.getProgressTopicsOnProject", "poid", poid)
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsLong)
        .sorted()
        .toList();
  }

  private String sha256() throws IfcSealException {
    try (InputStream in = Files.newInputStream(model)) {
      return Hashes.copy(in, OutputStream.nullOutputStream()).toString();
    } catch (IOException e) {
      throw unknown(FileErrors.reading(model, e));
    }
  }
}
