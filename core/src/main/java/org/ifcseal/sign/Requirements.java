package org.ifcseal.sign;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.IfcSealException;
import org.ifcseal.ids.Ids;
import org.ifcseal.ids.IdsReport;
import org.ifcseal.manifest.Manifest;
import org.ifcseal.model.Model;
import org.ifcseal.verify.ObjectResult;
import org.jspecify.annotations.Nullable;

/** Keeps a signer from signing objects that fail an IDS. */
final class Requirements {
  private static final int NAMED = 5;

  private Requirements() {}

  /**
   * The signature's metadata, with the digest of each IDS that its objects pass. Whoever signs a
   * whole model answers for all of an IDS.
   */
  static Map<String, String> check(
      SigningOptions options, @Nullable Model model, List<Manifest.SignedCollection> collections)
      throws IfcSealException {
    if (options.metadata().containsKey(Manifest.IDS)) {
      throw new IfcSealException("The metadata " + Manifest.IDS + " is set by --require alone.");
    }
    if (options.required().isEmpty()) {
      return options.metadata();
    }
    if (model == null || collections.isEmpty()) {
      throw new IfcSealException(
          "--require is about objects, and this signature would cover none.");
    }
    Set<String> signed =
        collections.stream()
            .flatMap(each -> each.members().stream())
            .map(Manifest.Member::globalId)
            .collect(toSet());
    for (Ids ids : options.required()) {
      IdsReport report = ids.check(model);
      List<String> faults =
          new ArrayList<>(options.coversEverything() ? report.otherReasons() : List.of());
      report
          .reasonsByObject()
          .forEach(
              (id, reasons) -> {
                int object = requireNonNull(model.objects().get(id)).get(0);
                if (signed.contains(id)) {
                  faults.add(
                      ObjectResult.describe(model.type(object), model.name(object), id)
                          + " fails "
                          + reasons.get(0));
                }
              });
      if (!faults.isEmpty()) {
        throw new IfcSealException(
            "Nothing is signed, since \""
                + ids.title()
                + "\" is not met. "
                + String.join(" ", faults.subList(0, Math.min(NAMED, faults.size())))
                + (faults.size() > NAMED
                    ? " 'ifcseal ids' lists " + (faults.size() - NAMED) + " more."
                    : ""));
      }
    }
    Map<String, String> metadata = new LinkedHashMap<>(options.metadata());
    metadata.put(
        Manifest.IDS,
        options.required().stream().map(ids -> ids.digest().toString()).collect(joining(" ")));
    return metadata;
  }
}
