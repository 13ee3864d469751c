package org.ifcseal.plugin.web;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bimserver.models.store.Project;
import org.bimserver.models.store.Revision;
import org.bimserver.models.store.StorePackage;
import org.bimserver.models.store.User;
import org.bimserver.models.store.UserType;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.plugin.rules.Purpose;
import org.ifcseal.plugin.rules.Role;
import org.ifcseal.plugin.rules.RuleFiles;
import org.ifcseal.plugin.rules.Rules;
import org.ifcseal.plugin.rules.StrictJson;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.view.RevisionViews;

/**
 * An administrator's routes for the rules of the server and of projects.
 *
 * @param settle puts finished check-ins in the audit trail, so that its order is that of events
 */
record RuleRoutes(PluginHome home, RevisionViews views, Runnable settle) {
  private static final int SAMPLE = 8;

  void get(Call call) throws IOException {
    call.reply(home.rules().toShow(null).rules().toJson());
  }

  void put(Call call) throws IOException {
    Rules rules = call.body(Rules::read);
    List<String> known = usernames(call);
    for (Role role : rules.roles()) {
      Role.Requirement ids = role.ids();
      if (ids != null && !home.ids().has(ids.sha256())) {
        throw new HttpFault(
            HttpFault.BAD_REQUEST,
            "The role " + role.name() + " names an IDS that the server lacks. Add it first.");
      }
      for (String user : role.users()) {
        if (!known.contains(user)) {
          throw new HttpFault(
              HttpFault.BAD_REQUEST,
              "The role " + role.name() + " names " + user + ", who is no user of this server.");
        }
      }
    }
    if (rules.requireSignatures() && home.trust().read().isEmpty()) {
      throw new HttpFault(
          HttpFault.CONFLICT, "No signature can be valid without a trust anchor. Add one first.");
    }
    Project project = call.namedProject();
    synchronized (this) {
      settle.run();
      home.audit().add("rules", call.username(), project, Map.of("rules", rules.toJson()));
      home.rules().write(project == null ? RuleFiles.SERVER : project.getOid(), rules);
    }
    call.reply(rules.toJson());
  }

  synchronized void inherit(Call call) throws IOException {
    settle.run();
    home.audit().add("rules", call.username(), call.project(), Map.of("rules", "inherited"));
    home.rules().inherit(call.project());
    call.reply(home.rules().toShow(call.project()).rules().toJson());
  }

  /**
   * @param rest whether what the selectors leave is asked for
   */
  private record Preview(List<Query> selectors, boolean rest) {}

  /** What a selector matches in the project's newest revision, or what some roles leave to none. */
  void preview(Call call) throws IOException {
    Preview asked =
        call.body(
            json -> {
              List<Query> selectors = new ArrayList<>();
              boolean rest = json.has("roles");
              for (StrictJson each : rest ? json.objects("roles") : List.of(json)) {
                Query query = Query.parsePortable(each.text("selector"));
                selectors.add(each.flag("withContents") ? query : query.withoutContents());
              }
              return new Preview(selectors, rest);
            });
    Revision last = call.project().getLastRevision();
    if (last == null) {
      call.reply(Map.of("revision", 0, "total", 0, "classes", Map.of(), "sample", List.of()));
      return;
    }
    Map<String, Integer> classes = new TreeMap<>();
    List<String> sample = new ArrayList<>();
    for (Model model : views.models(call.session(), last)) {
      Selection selection = new Selection(model);
      Set<String> ids = new HashSet<>();
      asked.selectors().forEach(each -> ids.addAll(selection.idsIn(each)));
      model
          .objects()
          .forEach(
              (id, records) -> {
                if (ids.contains(id) != asked.rest()) {
                  classes.merge(model.type(records.get(0)), 1, Integer::sum);
                  if (sample.size() < SAMPLE) {
                    sample.add(model.name(records.get(0)));
                  }
                }
              });
    }
    call.reply(
        Map.of(
            "revision",
            last.getId(),
            "total",
            classes.values().stream().mapToInt(Integer::intValue).sum(),
            "classes",
            classes,
            "sample",
            sample));
  }

  void usualPurposes(Call call) throws IOException {
    call.reply(Map.of("purposes", Purpose.USUAL));
  }

  void users(Call call) throws IOException {
    call.reply(Map.of("users", usernames(call)));
  }

  private static List<String> usernames(Call call) throws IOException {
    return ProjectRoutes.all(call.session(), StorePackage.eINSTANCE.getUser(), User.class).stream()
        .filter(user -> user.getUserType() != UserType.SYSTEM)
        .map(user -> user.getUsername().toLowerCase(Locale.ROOT))
        .sorted()
        .toList();
  }
}
