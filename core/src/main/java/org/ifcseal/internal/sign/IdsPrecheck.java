package org.ifcseal.internal.sign;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.internal.ids.IdsReport;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.text.RemediableException;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Keeps a signer from signing objects that fail an IDS. */
final class IdsPrecheck {
  static final String NO_OBJECTS =
      "A required IDS is about objects, and this signature would cover none.";

  private static final int NAMED = 3;

  private IdsPrecheck() {}

  /**
   * The signature's metadata, with the digest of each IDS that its objects pass. Whoever signs a
   * whole model answers for all of an IDS.
   */
  static Map<String, String> check(
      SigningOptions options,
      @Nullable Model model,
      List<Manifest.SignedCollection> collections,
      List<Finding> findings)
      throws IfcSealException {
    if (options.required().isEmpty()) {
      return options.metadata();
    }
    if (model == null || collections.isEmpty()) {
      throw new IfcSealException(NO_OBJECTS);
    }
    Set<String> signed =
        collections.stream()
            .flatMap(each -> each.members().stream())
            .map(Manifest.Member::globalId)
            .collect(toSet());
    for (Ids ids : options.required()) {
      ids.warnings()
          .forEach(guess -> findings.add(new Finding(Finding.Code.ENCODING_GUESSED, guess)));
      IdsReport report = ids.check(model);
      refuseFaults(report, model, signed, options.coversEverything());
      gaps(report, model, signed, options.coversEverything())
          .forEach(gap -> findings.add(new Finding(Finding.Code.IDS_NOT_CHECKED, gap)));
    }
    Map<String, String> metadata = new LinkedHashMap<>(options.metadata());
    metadata.put(
        Manifest.IDS,
        options.required().stream().map(ids -> ids.digest().toString()).collect(joining(" ")));
    return metadata;
  }

  /** Names objects that fail for one reason together. */
  private static void refuseFaults(
      IdsReport report, Model model, Set<String> signed, boolean everything)
      throws IfcSealException {
    Map<String, List<String>> failing = new LinkedHashMap<>();
    report
        .reasonsByObject()
        .forEach(
            (id, reasons) -> {
              if (signed.contains(id)) {
                int object = requireNonNull(model.objects().get(id)).get(0);
                failing
                    .computeIfAbsent(reasons.get(0), any -> new ArrayList<>())
                    .add(Display.object(model.type(object), model.name(object), id));
              }
            });
    List<String> faults = new ArrayList<>(everything ? report.otherReasons() : List.of());
    failing.forEach(
        (reason, objects) ->
            faults.add(
                Wording.some(objects, NAMED)
                    + (objects.size() == 1 ? " fails " : " fail ")
                    + reason));
    if (!faults.isEmpty()) {
      String message =
          "Nothing is signed, since \""
              + report.title()
              + "\" is not met. "
              + faults.stream().limit(NAMED).collect(joining(" "));
      throw faults.size() > NAMED
          ? new RemediableException(message, RemediableException.Remedy.LIST_IDS_FAILURES)
          : new IfcSealException(message);
    }
  }

  /** What a signer might take as checked and passed, though it is not. */
  private static List<String> gaps(
      IdsReport report, Model model, Set<String> signed, boolean everything) {
    String title = "\"" + report.title() + "\"";
    IntPredicate isSigned =
        record -> everything || (model.isObject(record) && signed.contains(model.globalId(record)));
    List<String> gaps = new ArrayList<>();
    List<String> others = report.otherReasons();
    if (!others.isEmpty()) {
      gaps.add(
          "The signed objects pass "
              + title
              + ", but the model fails it where no object is at fault. "
              + others.get(0));
    }
    for (IdsReport.Result result : report.results()) {
      List<String> missed =
          result.subclasses().stream()
              .filter(name -> Arrays.stream(model.all(name)).anyMatch(isSigned))
              .toList();
      if (!missed.isEmpty()) {
        gaps.add(
            "\""
                + result.name()
                + "\" of "
                + title
                + " did not check the signed "
                + Wording.some(missed, NAMED)
                + ": in an IDS a class does not include its subclasses.");
      }
    }
    if (gaps.isEmpty()
        && report.results().stream()
            .flatMap(each -> each.applicable().stream())
            .noneMatch(isSigned::test)) {
      gaps.add(title + " applies to none of the signed objects, so it checked nothing in them.");
    }
    return gaps;
  }
}
