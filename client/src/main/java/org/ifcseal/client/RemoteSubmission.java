package org.ifcseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.Progress;

/** A file that waits on the server for signatures. */
public record RemoteSubmission(RemoteProject project, int id) {
  private static final Duration POLL = Duration.ofMillis(300);

  /** Uploads a file as a draft, which only the user sees. */
  public static RemoteSubmission draft(RemoteProject project, Path file, Progress progress)
      throws IOException {
    JsonObject answer =
        project
            .api()
            .send(
                "POST",
                project.path()
                    + "/submissions?limit=0&name="
                    + URLEncoder.encode(String.valueOf(file.getFileName()), UTF_8),
                Connection.sending(progress, file));
    return new RemoteSubmission(project, answer.getAsJsonObject("submission").get("id").getAsInt());
  }

  public String path() {
    return project.path() + "/submissions/" + id;
  }

  /**
   * Waits for a check-in that an answer shows to be under way, and gives the submission as it then
   * stands.
   */
  public JsonObject outcome(JsonObject answer, Progress progress) throws IfcSealException {
    long since = System.nanoTime();
    Duration limit = project.api().connection().patience().busy();
    JsonObject submission = answer.getAsJsonObject("submission");
    while (submission.get("state").getAsString().equals("checking-in")) {
      if (Deadlines.isOver(since, limit)) {
        throw new IfcSealException(
            "Submission " + id + " is still being checked in. Look with 'ifcseal submissions'.");
      }
      progress.show("Checking in");
      LockSupport.parkNanos(POLL.toNanos());
      submission = project.api().get(path() + "?limit=0").getAsJsonObject("submission");
    }
    progress.show("");
    return submission;
  }
}
