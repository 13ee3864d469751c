package org.ifcseal.plugin.web;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bimserver.models.store.Project;
import org.ifcseal.IfcSealException;
import org.ifcseal.change.describe.Change;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.sign.Countersignature;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.plugin.checkin.ViolationGroup;
import org.ifcseal.plugin.host.Rights;
import org.ifcseal.plugin.rules.Role;
import org.ifcseal.plugin.rules.StrictJson;
import org.ifcseal.plugin.state.Counts;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.ScratchFile;
import org.ifcseal.plugin.store.Submission;
import org.ifcseal.plugin.submission.Judgement;
import org.ifcseal.plugin.submission.SubmissionDesk;
import org.jspecify.annotations.Nullable;

/** Drafts, and submissions that wait for other roles. */
record SubmissionRoutes(PluginHome home, SubmissionDesk desk, ModelRoutes models) {
  private static final long MAX_FILE_BYTES = 1L << 30;
  private static final int MAX_TEXT_CHARACTERS = 2000;

  /**
   * A submission in a list.
   *
   * @param waitingFor the roles that must still sign; none unless it waits
   * @param forYou whether one of those is the caller's
   */
  record Listed(
      int id,
      long poid,
      String project,
      String author,
      String fileName,
      String created,
      String comment,
      Submission.State state,
      List<String> signers,
      String note,
      String endedBy,
      long roid,
      List<String> waitingFor,
      boolean forYou) {}

  /**
   * One submission, as it concerns the caller.
   *
   * @param review null once it is no longer open
   */
  private record Detail(Listed submission, @Nullable Review review) {}

  /**
   * @param moved whether revisions have come since it was submitted
   * @param signs how many objects the caller's signature would cover
   * @param vouches the signatures that it would vouch for
   * @param otherChanges how many changed objects do not concern the caller
   * @param ownChanges how many the caller answers for; these come first
   * @param total how many concern the caller; a page of them is in changes
   */
  private record Review(
      boolean accepted,
      boolean mayWait,
      boolean moved,
      boolean undo,
      List<ViolationGroup> refusals,
      List<ViolationGroup> warnings,
      Counts coverage,
      JsonObject report,
      int signs,
      List<Integer> vouches,
      int otherChanges,
      int ownChanges,
      int total,
      List<ObjectChange> changes) {}

  /** An object as the 3D view needs it; its action is null if it is unchanged. */
  private record Colour(String globalId, Change.@Nullable Action action, boolean yours) {}

  private record Terms(String comment, boolean undo) {}

  void list(Call call) throws IOException {
    List<Submission> all =
        home.submissions().all().stream()
            .filter(each -> each.poid() == call.project().getOid() && each.submitted())
            .sorted(Comparator.comparing(each -> !each.state().isOpen()))
            .toList();
    List<Listed> listed = new ArrayList<>();
    for (Submission each : call.page(all)) {
      listed.add(listed(call, each, call.project()));
    }
    call.reply(Map.of("total", all.size(), "submissions", listed));
  }

  Listed listed(Call call, Submission stored, Project project) throws IOException {
    Submission each = desk.current(stored);
    Judgement judgement =
        each.state() == Submission.State.WAITING ? desk.judge(each, project, call.session()) : null;
    return new Listed(
        each.id(),
        each.poid(),
        project.getName(),
        each.author(),
        each.fileName(),
        each.created(),
        each.comment(),
        each.state(),
        each.signers(),
        each.note(),
        each.endedBy(),
        each.roid(),
        judgement == null ? List.of() : judgement.waitingFor(),
        judgement != null && judgement.waitsFor(call.username()));
  }

  void draft(Call call) throws IOException {
    String name =
        call.parameter("name").isEmpty()
            ? "upload.ifc"
            : call.parameter("name").replaceAll("[^\\p{L}\\p{N}._ ()-]", "_");
    try (ScratchFile upload = home.scratch()) {
      call.saveBody(upload.path(), MAX_FILE_BYTES);
      if (Files.size(upload.path()) > MAX_FILE_BYTES) {
        throw new HttpFault(
            HttpFault.TOO_LARGE,
            "A file can wait here only up to 1 GB. Sign this one with the command, and check it"
                + " in.");
      }
      HttpFault.ifBad(
          () -> Model.require(ModelFile.read(upload.path(), name, Document.Depth.RECORDS)));
      reply(
          call,
          desk.draft(
              call.project(),
              call.username(),
              name.substring(Math.max(0, name.length() - 120)),
              upload.path()));
    }
  }

  private Submission find(Call call) throws IOException {
    return desk.current(
        home.submissions()
            .find(Long.parseLong(call.id()))
            .filter(
                each ->
                    each.poid() == call.project().getOid()
                        && (each.submitted() || each.author().equals(call.username())))
            .orElseThrow(
                () ->
                    new HttpFault(
                        HttpFault.NOT_FOUND, "The project has no submission " + call.id() + ".")));
  }

  private Submission findOpen(Call call) throws IOException {
    Submission found = find(call);
    if (!found.state().isOpen()) {
      throw new HttpFault(
          HttpFault.CONFLICT, "Submission " + found.id() + " is no longer open. " + found.note());
    }
    return found;
  }

  void one(Call call) throws IOException {
    reply(call, find(call));
  }

  private void reply(Call call, Submission submission) throws IOException {
    call.reply(
        new Detail(
            listed(call, submission, call.project()),
            submission.state().isOpen() ? review(call, submission) : null));
  }

  private Review review(Call call, Submission submission) throws IOException {
    Judgement now = desk.judge(submission, call.project(), call.session());
    boolean isAuthor = submission.author().equals(call.username());
    Set<String> yours = now.concerning(call.username(), isAuthor);
    Map<Boolean, List<ObjectChange>> byOwner =
        now.changes().objects().stream()
            .collect(
                partitioningBy(
                    each -> yours.contains(each.globalId()) || yours.contains(each.formerId())));
    List<ObjectChange> changes =
        new ArrayList<>(ChangeRoutes.realFirst(requireNonNull(byOwner.get(true)).stream()));
    int own = changes.size();
    if (isAuthor) { // who answers for the upload as a whole, and so sees all that it changes
      changes.addAll(ChangeRoutes.realFirst(requireNonNull(byOwner.get(false)).stream()));
    }
    List<String> roles = now.rules().rolesOf(call.username());
    return new Review(
        now.isAccepted(),
        now.mayWait(),
        submission.submitted() && submission.base() != call.project().getRevisions().size(),
        submission.undo(),
        ViolationGroup.of(now.violations()).stream()
            .map(each -> isAuthor || roles.contains(each.role()) ? each : each.withoutMessages())
            .toList(),
        ViolationGroup.of(now.warnings()),
        now.state().summary().coverage(),
        now.report(),
        (int)
            now.state().objects().stream()
                .filter(ObjectState::exists)
                .filter(now.signedBy(call.username(), isAuthor))
                .count(),
        now.vouchesOf(call.username()),
        now.changes().objects().size() - changes.size(),
        own,
        changes.size(),
        call.page(changes));
  }

  void colours(Call call) throws IOException {
    Submission submission = findOpen(call);
    Judgement now = desk.judge(submission, call.project(), call.session());
    Set<String> yours =
        now.concerning(call.username(), submission.author().equals(call.username()));
    Map<String, Change.Action> actions = new HashMap<>();
    now.changes().objects().forEach(each -> actions.put(each.globalId(), each.action()));
    call.reply(
        Map.of(
            "objects",
            now.state().existing().keySet().stream()
                .map(id -> new Colour(id, actions.get(id), yours.contains(id)))
                .toList()));
  }

  void pieces(Call call) throws IOException {
    Submission submission = findOpen(call);
    models.pieces(
        call,
        List.of(
            Model.require(
                ModelFile.read(
                    home.submissions().file(submission),
                    submission.fileName(),
                    Document.Depth.RECORDS))));
  }

  void drawingKey(Call call) throws IOException {
    models.drawingKey(call, "submission " + findOpen(call).id());
  }

  /** What the next signature must follow. */
  void file(Call call) throws IOException {
    Submission submission = findOpen(call);
    try (ScratchFile file = home.scratch()) {
      Files.copy(home.submissions().file(submission), file.path());
      Countersignature.appendTo(file.path(), List.of());
      call.send(file.path(), submission.fileName());
    }
  }

  void prepare(Call call) throws IOException {
    Submission submission = findOpen(call);
    List<String> chain = call.body(json -> json.texts("certificates"));
    Judgement now = desk.judge(submission, call.project(), call.session());
    List<String> own = now.rules().rolesOf(call.username());
    List<ObjectState> unowned =
        now.state().existing().values().stream()
            .filter(each -> submission.author().equals(call.username()) && now.needsAnySigner(each))
            .toList();
    if (!now.rules().roles().isEmpty() && own.isEmpty() && unowned.isEmpty()) {
      throw new HttpFault(
          HttpFault.CONFLICT,
          "You have no role in " + call.project().getName() + ". Ask an administrator for one.");
    }
    call.reply(
        BlankBlock.after(
            home.submissions().file(submission),
            chain,
            home,
            signer -> {
              for (Role role : now.rules().roles()) {
                if (own.contains(role.name())) {
                  signer.collection(role.name(), BlankBlock.selectorOf(role));
                }
              }
              if (!unowned.isEmpty() && !now.rules().roles().isEmpty()) {
                signer.collection("(no role)", BlankBlock.selectorOf(unowned));
              }
              now.vouchesOf(call.username()).forEach(signer::vouch);
            }));
  }

  void sign(Call call) throws IOException {
    Submission submission = find(call);
    reply(
        call,
        desk.sign(
            submission,
            call.bytes(BlankBlock.MAX_BYTES),
            call.project(),
            call.username(),
            call.session()));
  }

  void submit(Call call) throws IOException {
    Submission submission = find(call);
    Terms terms = call.body(json -> new Terms(text(json, "comment"), json.flag("undo")));
    if (!submission.author().equals(call.username())) {
      throw new HttpFault(HttpFault.FORBIDDEN, "Only its author can submit it.");
    }
    reply(
        call,
        desk.submit(submission, terms.comment(), terms.undo(), call.project(), call.session()));
  }

  void decline(Call call) throws IOException {
    Submission submission = findOpen(call);
    String reason = call.body(json -> text(json, "reason"));
    if (reason.isEmpty()) {
      throw new HttpFault(
          HttpFault.BAD_REQUEST, "Give a reason, so that its author knows what to change.");
    } else if (!desk.judge(submission, call.project(), call.session()).waitsFor(call.username())) {
      throw new HttpFault(HttpFault.FORBIDDEN, "Only a role that it waits for can decline it.");
    }
    reply(
        call,
        desk.end(submission, Submission.State.DECLINED, reason, call.project(), call.username()));
  }

  void withdraw(Call call) throws IOException {
    Submission submission = find(call);
    if (!submission.author().equals(call.username()) && !Rights.mayAdminister(call.user())) {
      throw new HttpFault(
          HttpFault.FORBIDDEN, "Only its author or an administrator can withdraw it.");
    }
    reply(
        call,
        desk.end(submission, Submission.State.WITHDRAWN, "", call.project(), call.username()));
  }

  private static String text(StrictJson json, String name) throws IfcSealException {
    String text = json.text(name).strip();
    if (text.length() > MAX_TEXT_CHARACTERS) {
      throw new IfcSealException(
          "The " + name + " can have " + Wording.count(MAX_TEXT_CHARACTERS, "character") + ".");
    }
    return text;
  }
}
