package org.ifcseal.internal.sign;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.KnownObject;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.model.Hangers;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.tolerant.TolerantDigests;

/** Turns a signer's selectors into the collections of a manifest. */
final class CollectionBuilder {
  private static final int MAX_NAMED_OBJECTS = 5;

  private CollectionBuilder() {}

  static List<Manifest.SignedCollection> of(
      SigningOptions options, Digests digests, List<Finding> findings) throws IfcSealException {
    Model model = digests.model();
    if (options.coversEverything()) {
      return List.of(
          collection(
              "all", "IfcObjectDefinition", model.objects().keySet(), digests, options.format()));
    }
    Selection selection = new Selection(model);
    List<Manifest.SignedCollection> collections = new ArrayList<>();
    for (Map.Entry<String, Query> each : options.collections().entrySet()) {
      List<String> ids =
          selection
              .select(
                  each.getValue(),
                  doubt -> findings.add(new Finding(Finding.Code.SELECTOR_IDLE, doubt)))
              .stream()
              .mapToObj(model::globalId)
              .distinct()
              .toList();
      if (!ids.isEmpty()) {
        collections.add(
            collection(each.getKey(), each.getValue().text(), ids, digests, options.format()));
      }
    }
    return collections;
  }

  private static Manifest.SignedCollection collection(
      String name, String selector, Collection<String> ids, Digests digests, int format) {
    Model model = digests.model();
    Map<String, Digest> objects = digests.of(format).objects();
    List<Manifest.Member> members = new ArrayList<>(ids.size());
    for (String id : ids) {
      String type = model.type(requireNonNull(model.objects().get(id)).get(0));
      members.add(
          new Manifest.Member(
              id,
              type,
              requireNonNull(objects.get(id)),
              format == 1 ? null : digests.tolerant().hints(id)));
    }
    return new Manifest.SignedCollection(name, selector, members);
  }

  /**
   * Tells the signer what hangs on the collections, and returns the unsigned objects that a
   * manifest of format 2 must know.
   */
  static List<KnownObject> around(
      List<Manifest.SignedCollection> collections,
      SigningOptions options,
      Digests digests,
      List<Finding> findings) {
    if (options.coversEverything() || collections.isEmpty()) {
      return List.of();
    }
    Set<String> signed =
        collections.stream()
            .flatMap(each -> each.members().stream())
            .map(Manifest.Member::globalId)
            .collect(toCollection(LinkedHashSet::new));
    Hangers hangers = new Hangers(digests.model());
    Map<String, Hangers.Hanger> hanging = hangers.on(signed);
    if (!hanging.isEmpty()) {
      findings.add(
          new Finding(
              Finding.Code.HANGS_ON_SELECTION,
              "You do not sign "
                  + Wording.count(hanging.size(), "object")
                  + " that "
                  + (hanging.size() == 1 ? "hangs" : "hang")
                  + " on yours: "
                  + Wording.some(
                      hanging.values().stream().map(hangers::describe).toList(), MAX_NAMED_OBJECTS)
                  + "."));
    }
    if (options.format() == 1) {
      return List.of();
    }
    TolerantDigests tolerant = digests.tolerant();
    Set<String> named = tolerant.namedBy(signed);
    Set<KnownObject> contents =
        signed.stream().map(id -> content(tolerant.known(id))).collect(toSet());
    return digests.model().objects().keySet().stream()
        .filter(id -> !signed.contains(id))
        .map(tolerant::known)
        .filter(
            each ->
                named.contains(each.globalId())
                    || hanging.containsKey(each.globalId())
                    || contents.contains(content(each)))
        .toList();
  }

  /** What twins have in common. */
  private static KnownObject content(KnownObject object) {
    return new KnownObject("", object.type(), object.hints().withRelationships(0));
  }
}
