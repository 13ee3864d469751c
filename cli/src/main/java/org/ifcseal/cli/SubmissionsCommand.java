package org.ifcseal.cli;

import static java.util.stream.Collectors.joining;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.Signer;
import org.ifcseal.SigningKey;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.client.PluginApi;
import org.ifcseal.client.RemoteProject;
import org.ifcseal.client.RemoteSubmission;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.sign.Countersignature;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "submissions",
    description =
        "Lists a project's submissions, which wait for the signatures of other roles. It can also"
            + " show, sign, decline or withdraw one. 'ifcseal push --submit' makes them.",
    sortOptions = false)
final class SubmissionsCommand extends Subcommand {
  private static final int MAX_LISTED_CHANGES = 5;

  @Parameters(
      paramLabel = "N",
      arity = "0..1",
      description = "A submission's number, to see what concerns you in it.")
  @Nullable Integer number;

  @Option(
      names = "--sign",
      description = "Sign it for your roles. With the last signature, it is checked in.")
  boolean sign;

  @Option(names = "--decline", paramLabel = "REASON", description = "Decline it.")
  @Nullable String reason;

  @Option(names = "--withdraw", description = "Withdraw your own.")
  boolean withdraw;

  @Mixin ServerOptions server;
  @Mixin KeyOptions key;

  @Override
  public Integer call() throws IfcSealException {
    long actions = Stream.of(sign, reason != null, withdraw).filter(each -> each).count();
    if (actions > (number == null ? 0 : 1)) {
      throw misuse("Give a submission's number, and one of --sign, --decline and --withdraw.");
    }
    SigningKey signingKey = sign ? key.read() : null;
    RemoteProject project = server.open();
    if (number == null) {
      JsonArray all =
          project.api().get(project.path() + "/submissions").getAsJsonArray("submissions");
      all.forEach(each -> say(describe(each.getAsJsonObject())));
      if (all.isEmpty()) {
        say(server.project + " has no submissions.");
      }
      return 0;
    }
    RemoteSubmission submission = new RemoteSubmission(project, number);
    JsonObject answer =
        signingKey != null
            ? sign(submission, signingKey)
            : reason != null
                ? project
                    .api()
                    .call("POST", submission.path() + "/decline", Map.of("reason", reason))
                : withdraw
                    ? project.api().call("DELETE", submission.path(), Map.of())
                    : project.api().get(submission.path() + "?limit=1000");
    try (TerminalProgress progress = progress()) {
      say(describe(submission.outcome(answer, progress)));
    }
    if (actions == 0 && answer.get("review") instanceof JsonObject review) {
      show(review);
    }
    return 0;
  }

  /** One line on where a submission stands. */
  static String describe(JsonObject submission) {
    String state = submission.get("state").getAsString();
    String roles =
        submission.getAsJsonArray("waitingFor").asList().stream()
            .map(JsonElement::getAsString)
            .collect(joining(", "));
    String by = submission.get("endedBy").getAsString();
    return ("Submission "
            + submission.get("id")
            + ", "
            + submission.get("fileName").getAsString()
            + " by "
            + submission.get("author").getAsString()
            + ": "
            + (state.equals("waiting")
                ? "waits for "
                    + (roles.isEmpty() ? "its author" : roles)
                    + (submission.get("forYou").getAsBoolean() ? ", and so for you" : "")
                : state.replace('-', ' ') + (by.isEmpty() ? "" : " by " + by))
            + ". "
            + submission.get("note").getAsString())
        .strip();
  }

  private void show(JsonObject review) {
    review
        .getAsJsonArray("refusals")
        .forEach(each -> say(each.getAsJsonObject().get("summary").getAsString()));
    review
        .getAsJsonArray("warnings")
        .forEach(each -> say("Warning: " + each.getAsJsonObject().get("summary").getAsString()));
    for (JsonElement each : review.getAsJsonArray("changes")) {
      ObjectChange change = new Gson().fromJson(each, ObjectChange.class);
      say(
          "  "
              + Wording.word(change.action())
              + ": "
              + change.describe()
              + (change.changes().isEmpty() ? "" : ": " + change.summary(MAX_LISTED_CHANGES)));
    }
    int more = review.get("total").getAsInt() - review.getAsJsonArray("changes").size();
    if (more > 0) {
      say("  and " + Wording.count(more, "more change"));
    }
  }

  private JsonObject sign(RemoteSubmission submission, SigningKey signingKey)
      throws IfcSealException {
    PluginApi api = submission.project().api();
    try (WorkFolder work = WorkFolder.create()) {
      Path file = work.path().resolve("submission-" + submission.id());
      api.download(submission.path() + "/file", file);
      Signer.Builder signer = Signer.builder(signingKey);
      submission.project().collections(Map.of()).forEach(signer::collection);
      if (api.get(submission.path() + "?limit=0").get("review") instanceof JsonObject review) {
        review.getAsJsonArray("vouches").forEach(each -> signer.vouch(each.getAsInt()));
      }
      Signer.Result result = build(signer).sign(file, file);
      result.findings().forEach(this::warn);
      JsonObject answer =
          api.send(
              "POST",
              submission.path() + "/signatures",
              HttpRequest.BodyPublishers.ofByteArray(Countersignature.takeFrom(file)));
      say("Signed " + Wording.count(result.objects(), "object") + ".");
      return answer;
    } catch (IOException e) {
      throw FileErrors.writing(Path.of("a temporary file"), e);
    }
  }
}
