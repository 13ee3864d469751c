package org.ifcseal.internal.sign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.tolerant.Recognition;
import org.ifcseal.internal.verify.SignatureState;
import org.ifcseal.internal.verify.SignedObjects;
import org.ifcseal.internal.verify.Superseded;

/** What a new signature takes over from earlier ones whose objects have changed or are gone. */
final class Takeover {
  private static final int NAMED = 5;

  private final SigningOptions options;
  private final Set<String> covered = new HashSet<>();
  private final Set<String> selectedBefore;
  private final SignedObjects now;

  Takeover(
      SigningOptions options,
      List<Manifest.SignedCollection> collections,
      Set<String> selectedBefore,
      SignedObjects now) {
    this.options = options;
    this.selectedBefore = selectedBefore;
    this.now = now;
    if (!options.metadata().containsKey(Manifest.PURPOSE)) {
      collections.forEach(each -> each.members().forEach(member -> covered.add(member.globalId())));
    }
  }

  /**
   * The deleted objects that the new signature answers for. It also tells the signer what they are
   * taking over, and what is left for others.
   *
   * @param earlier the signatures in the output, oldest first
   * @param offered the signatures that could have been carried
   */
  List<String> removals(
      List<SignatureState> earlier, List<SignatureState> offered, List<Finding> findings) {
    Set<String> ours = new HashSet<>(selectedBefore);
    Stream.concat(offered.stream(), earlier.stream()).forEach(check -> addOwnPart(check, ours));
    Set<String> removed = new LinkedHashSet<>();
    // The class of each object that is not as it was signed.
    Map<String, String> open = new LinkedHashMap<>();
    Map<String, SignatureState> openedBy = new HashMap<>();
    Superseded superseded = new Superseded(earlier);
    Predicate<String> removes =
        id -> !now.isPresent(id) && (options.coversEverything() || ours.contains(id));
    for (SignatureState check : earlier) {
      Set<String> replaced = superseded.of(check);
      for (Manifest.Member member : check.members().values()) {
        Recognition.Found found = now.find(check, member);
        String id = found.globalId();
        if (!now.holds(found)) {
          if (!replaced.contains(member.globalId())) {
            open.put(id, member.type());
            openedBy.put(id, check);
          }
        } else if (openedBy.containsKey(id)
            && !check.hasPurpose()
            && check.isAfter(openedBy.get(id))) {
          open.remove(id);
        }
        if (removes.test(id)) {
          removed.add(id);
        }
      }
      if (!check.isCarried()) {
        Map<String, String> changed = check.history().changed();
        open.putAll(changed);
        changed.keySet().forEach(id -> openedBy.put(id, check));
        changed.keySet().stream().filter(removes).forEach(removed::add);
      }
      check.sections().removed().stream().filter(id -> !now.isPresent(id)).forEach(open::remove);
      check.sections().omitted().stream()
          .filter(id -> !check.isCarried() && !removed.contains(id))
          .forEach(open::remove);
    }
    List<String> taken = new ArrayList<>();
    List<String> left = new ArrayList<>();
    open.forEach(
        (id, type) ->
            (covered.contains(id) || removed.contains(id) ? taken : left).add(type + " " + id));
    tell(findings, Finding.Code.TAKEN_OVER, "You take over ", taken);
    tell(
        findings,
        Finding.Code.NOT_TAKEN_OVER,
        "The output's status is changed until someone signs for ",
        left);
    return List.copyOf(removed);
  }

  /** A signer answers for what they removed before, and for a collection that they sign again. */
  private void addOwnPart(SignatureState check, Set<String> ours) {
    Manifest manifest = check.manifest();
    if (manifest == null
        || options.fileOnly()
        || !options.key().certificate().equals(check.certificate())) {
      return;
    }
    ours.addAll(manifest.sections().removed());
    for (Manifest.SignedCollection collection : manifest.collections()) {
      if (options.collections().containsKey(collection.name())) {
        collection.members().forEach(member -> ours.add(member.globalId()));
      }
    }
  }

  private static void tell(
      List<Finding> findings, Finding.Code code, String start, List<String> objects) {
    if (!objects.isEmpty()) {
      findings.add(
          new Finding(
              code,
              start
                  + Wording.count(objects.size(), "object")
                  + " changed or deleted since an earlier signature: "
                  + Wording.some(objects, NAMED)
                  + "."));
    }
  }
}
