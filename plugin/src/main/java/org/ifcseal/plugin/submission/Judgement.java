package org.ifcseal.plugin.submission;

import static java.util.stream.Collectors.toCollection;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.User;
import org.ifcseal.change.CheckInTerms;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.plugin.checkin.CheckInDecision;
import org.ifcseal.plugin.checkin.Violation;
import org.ifcseal.plugin.rules.Configuration;
import org.ifcseal.plugin.rules.Role;
import org.ifcseal.plugin.rules.Rules;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.RunningPlugin;
import org.ifcseal.plugin.store.StoredRevision;
import org.ifcseal.plugin.store.Submission;

/**
 * What a check-in of a submission would do now.
 *
 * @param changes since the last verified revision
 * @param signerRoles for each signature in the file that is made on it, by its number, the roles of
 *     its signer
 */
public record Judgement(
    Rules rules,
    RevisionState state,
    List<Violation> violations,
    List<Violation> warnings,
    JsonObject report,
    Comparison.Result changes,
    Map<Integer, List<String>> signerRoles) {
  private static final Set<Violation.Code> MENDED_BY_SIGNING =
      Set.of(
          Violation.Code.ROLE_UNSIGNED,
          Violation.Code.SIGNATURE_OUTDATED,
          Violation.Code.VOUCH_MISSING);

  static Judgement of(RunningPlugin plugin, Submission submission, Project project, User author)
      throws IOException {
    PluginHome home = plugin.home();
    Configuration configuration = home.configuration(project);
    Document document =
        ModelFile.read(
            home.submissions().file(submission), submission.fileName(), Document.Depth.RECORDS);
    CheckInDecision decision =
        CheckInDecision.of(
            home,
            plugin.server(),
            configuration,
            document,
            new CheckInDecision.Attempt(
                project,
                author,
                new CheckInTerms("", submission.undo(), null),
                0,
                project.getRevisions().size() + 1));
    Snapshot now = Snapshot.of("the upload", Model.require(document));
    Optional<StoredRevision> baseline = StoredRevision.latest(home, project, 0);
    Verdict verdict = decision.verification().verdict();
    Map<Integer, List<String>> signerRoles = new TreeMap<>();
    for (SignatureResult each : verdict.signatures()) {
      each.signer()
          .flatMap(configuration.enrolments()::userOf)
          .filter(user -> !each.carried())
          .ifPresent(user -> signerRoles.put(each.number(), configuration.rules().rolesOf(user)));
    }
    return new Judgement(
        configuration.rules(),
        decision.state(),
        decision.violations(),
        decision.warningsWith(
            CheckInDecision.copyOf(
                document, plugin.server(), project.getSchema(), configuration.rules())),
        JsonReport.of(verdict),
        baseline.isEmpty()
            ? Comparison.fromNothing(now)
            : new Comparison(Snapshot.of("the original", baseline.get().model()), now).describe(0),
        signerRoles);
  }

  public boolean isAccepted() {
    return violations.isEmpty();
  }

  /** Whether nothing is wrong with it that further signatures would not mend. */
  public boolean mayWait() {
    return violations.stream().allMatch(each -> MENDED_BY_SIGNING.contains(each.code()));
  }

  /** The roles that must still sign or vouch. */
  public List<String> waitingFor() {
    return violations.stream()
        .filter(each -> MENDED_BY_SIGNING.contains(each.code()))
        .map(Violation::role)
        .distinct()
        .toList();
  }

  public boolean waitsFor(String user) {
    return !Collections.disjoint(waitingFor(), rules.rolesOf(user));
  }

  boolean undoesUnasked(Submission submission) {
    return !submission.undo()
        && warnings.stream().anyMatch(each -> each.code() == Violation.Code.UNDOING);
  }

  /** The roles whose work a user's roles must vouch for. */
  private List<String> vouchedBy(String user) {
    return rules.roles().stream()
        .filter(role -> role.vouchedBy() != null && rules.rolesOf(user).contains(role.vouchedBy()))
        .map(Role::name)
        .toList();
  }

  /** The signatures that a user vouches for when they sign. */
  public List<Integer> vouchesOf(String user) {
    return signerRoles.entrySet().stream()
        .filter(each -> !Collections.disjoint(each.getValue(), vouchedBy(user)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Whether a user's signature covers an object, as its owner's, or as that of an author in a
   * project that has no roles.
   */
  public Predicate<ObjectState> signedBy(String user, boolean isAuthor) {
    List<String> own = rules.rolesOf(user);
    return object ->
        rules.roles().isEmpty()
            || !Collections.disjoint(object.roles(), own)
            || (isAuthor && needsAnySigner(object));
  }

  /** Whether it belongs to no role, and the rules want a signature for what happened to it. */
  public boolean needsAnySigner(ObjectState object) {
    return rules.unownedObjects() == Rules.Unowned.REQUIRE_SIGNATURE
        && object.roles().isEmpty()
        && object.change() != ObjectState.Change.NONE;
  }

  /**
   * The GlobalIds that a user's signature or vouch answers for, deleted objects and those that
   * leave their roles included.
   */
  public Set<String> concerning(String user, boolean isAuthor) {
    Predicate<ObjectState> signed = signedBy(user, isAuthor);
    List<String> vouched = vouchedBy(user);
    Set<String> ids =
        state.objects().stream()
            .filter(each -> signed.test(each) || !Collections.disjoint(each.roles(), vouched))
            .map(ObjectState::globalId)
            .collect(toCollection(HashSet::new));
    violations.stream()
        .filter(each -> rules.rolesOf(user).contains(each.role()))
        .forEach(each -> ids.add(each.globalId()));
    return ids;
  }
}
