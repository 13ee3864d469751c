package org.ifcseal.internal.sign;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Query;
import org.ifcseal.internal.select.Selection;

/** Turns a signer's selectors into the collections of a manifest. */
final class CollectionBuilder {
  private CollectionBuilder() {}

  static List<Manifest.SignedCollection> of(
      SigningOptions options, Model model, ModelDigests digests, List<Finding> findings)
      throws IfcSealException {
    if (options.coversEverything()) {
      return List.of(
          collection("all", "IfcObjectDefinition", model.objects().keySet(), model, digests));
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
        collections.add(collection(each.getKey(), each.getValue().text(), ids, model, digests));
      }
    }
    return collections;
  }

  private static Manifest.SignedCollection collection(
      String name, String selector, Collection<String> ids, Model model, ModelDigests digests) {
    List<Manifest.Member> members = new ArrayList<>(ids.size());
    for (String id : ids) {
      String type = model.type(requireNonNull(model.objects().get(id)).get(0));
      members.add(new Manifest.Member(id, type, requireNonNull(digests.objects().get(id))));
    }
    return new Manifest.SignedCollection(name, selector, members);
  }
}
