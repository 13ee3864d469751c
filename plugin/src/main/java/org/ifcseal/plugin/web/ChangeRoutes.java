package org.ifcseal.plugin.web;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bimserver.models.store.Revision;
import org.ifcseal.change.describe.Change;
import org.ifcseal.change.describe.Comparison;
import org.ifcseal.change.describe.ObjectChange;
import org.ifcseal.change.ledger.LedgerEntry;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.plugin.store.PluginHome;
import org.ifcseal.plugin.store.ProjectLedger;
import org.ifcseal.plugin.store.ScratchFile;
import org.ifcseal.plugin.view.RevisionChanges;
import org.jspecify.annotations.Nullable;

/** What changed between revisions, and the ledger. */
record ChangeRoutes(PluginHome home, RevisionChanges changes) {
  /**
   * One page of a comparison.
   *
   * @param sinceRoid 0, like {@code since}, if the revision is compared with nothing
   * @param total how many objects pass the filter
   */
  private record Page(
      int since,
      long sinceRoid,
      Map<String, Long> counts,
      boolean contextChanged,
      List<Change> contextChanges,
      int otherRecords,
      int total,
      List<RevisionChanges.Row> objects) {}

  /** An object as the 3D view needs it. */
  private record Colour(
      String globalId, @Nullable String formerId, Change.Action action, boolean shown) {}

  void compare(Call call) throws IOException {
    Revision from = since(call);
    int since = from == null ? 0 : from.getId();
    Comparison.Result result = changes.between(call.session(), from, call.revision());
    List<ObjectChange> found = result.objects().stream().filter(filter(call)).toList();
    Map<String, Long> counts = new LinkedHashMap<>();
    Arrays.stream(Change.Action.values())
        .forEach(action -> counts.put(Wording.word(action), result.count(action)));
    call.reply(
        new Page(
            since,
            from == null ? 0 : from.getOid(),
            counts,
            result.contextChanged(),
            result.contextChanges(),
            result.otherRecords(),
            found.size(),
            changes.rows(call.session(), call.page(found), since, call.revision())));
  }

  void colours(Call call) throws IOException {
    Predicate<ObjectChange> shown = filter(call);
    call.reply(
        Map.of(
            "objects",
            changes.between(call.session(), since(call), call.revision()).objects().stream()
                .map(
                    each ->
                        new Colour(
                            each.globalId(), each.formerId(), each.action(), shown.test(each)))
                .toList()));
  }

  private static @Nullable Revision since(Call call) throws HttpFault {
    int number = call.number("since", call.revision().getId() - 1, Integer.MAX_VALUE);
    return number == 0
        ? null
        : call.project().getRevisions().stream()
            .filter(each -> each.getId() == number)
            .findFirst()
            .orElseThrow(
                () ->
                    new HttpFault(
                        HttpFault.NOT_FOUND, "The project has no revision " + number + "."));
  }

  private static Predicate<ObjectChange> filter(Call call) throws HttpFault {
    String text = call.parameter("search").strip().toLowerCase(Locale.ROOT);
    String kind = call.parameter("kind");
    List<String> kinds =
        Stream.<Enum<?>>concat(
                Arrays.stream(Change.Action.values()), Arrays.stream(Change.Kind.values()))
            .map(Wording::word)
            .toList();
    if (!kind.isEmpty() && !kinds.contains(kind)) {
      throw new HttpFault(
          HttpFault.BAD_REQUEST,
          "The parameter kind must be one of " + String.join(", ", kinds) + ".");
    }
    return each ->
        (kind.isEmpty()
                || Wording.word(each.action()).equals(kind)
                || each.changes().stream()
                    .anyMatch(change -> Wording.word(change.kind()).equals(kind)))
            && Stream.of(
                    each.name(),
                    each.globalId(),
                    each.type(),
                    Objects.toString(each.formerId(), ""))
                .anyMatch(field -> field.toLowerCase(Locale.ROOT).contains(text));
  }

  void history(Call call) throws IOException {
    call.reply(
        Map.of(
            "history",
            changes.history(call.session(), call.project(), call.parameter("globalId"))));
  }

  void record(Call call) throws IOException {
    ProjectLedger ledger = home.ledgers().complete(call.project());
    LedgerEntry entry =
        ledger.entries().stream()
            .skip(1)
            .filter(each -> each.revision() == call.revision().getId())
            .findFirst()
            .orElseThrow(
                () ->
                    new HttpFault(
                        HttpFault.CONFLICT,
                        "Only a verified revision that follows another has a change record."));
    byte[] contract = ledger.contract(entry);
    call.attachment(
            call.project().getName() + "-" + entry.revision() + "-changes.json",
            "application/octet-stream")
        .write(contract);
  }

  void ledger(Call call) throws IOException {
    try (ScratchFile file = home.scratch()) {
      home.ledgers().complete(call.project()).export(file.path());
      call.send(file.path(), call.project().getName() + "-ledger.zip");
    }
  }
}
