package org.ifcseal.internal.verify;

import static java.util.stream.Collectors.toCollection;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ifcseal.Finding;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.model.Hangers;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.text.Wording;

/**
 * Names the objects that have come to hang on signed ones, and that nobody has signed. They change
 * no status.
 */
final class NewHangers {
  private static final int MAX_NAMED_OBJECTS = 10;

  private NewHangers() {}

  /**
   * @param unsigned the GlobalIds that no trusted signature covers
   */
  static void report(
      Model model, SignedObjects signed, List<SignatureState> checks, Set<String> unsigned) {
    Hangers hangers = new Hangers(model);
    for (SignatureState check : checks) {
      Manifest manifest = check.manifest;
      if (unsigned.isEmpty()
          || manifest == null
          || manifest.format() == 1
          || check.members().isEmpty()) {
        continue;
      }
      Set<String> own =
          check.members().values().stream()
              .map(member -> signed.find(check, member).globalId())
              .collect(toCollection(LinkedHashSet::new));
      List<String> found =
          hangers.on(own).entrySet().stream()
              .filter(
                  each -> unsigned.contains(each.getKey()) && !signed.knows(check, each.getKey()))
              .map(each -> hangers.describe(each.getValue()))
              .toList();
      if (!found.isEmpty()) {
        check.add(
            Finding.Code.NEWLY_ATTACHED,
            "Since this signature, "
                + Wording.count(found.size(), "unsigned object")
                + " came to hang on its objects: "
                + Wording.some(found, MAX_NAMED_OBJECTS)
                + ".");
      }
    }
  }
}
