package org.ifcseal.internal.report;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.ObjectReport;
import org.ifcseal.internal.verify.ObjectResult;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Picks the objects that a report lists.
 *
 * @param states none means any
 * @param signer a signature's number, or a part of a signer's name; null means anyone
 */
public record ObjectFilter(Set<ObjectReport.State> states, @Nullable String signer) {

  public boolean keepsAll() {
    return states.isEmpty() && signer == null;
  }

  public List<ObjectResult> apply(Verdict verdict) {
    Set<Integer> numbers =
        verdict.signatures().stream()
            .filter(this::names)
            .map(SignatureResult::number)
            .collect(toSet());
    return verdict.objects().stream()
        .filter(object -> states.isEmpty() || states.contains(object.state()))
        .filter(
            object ->
                signer == null
                    || Stream.concat(object.signedBy().stream(), object.changedSince().stream())
                        .anyMatch(numbers::contains))
        .toList();
  }

  public boolean namesASigner(Verdict verdict) {
    return verdict.signatures().stream().anyMatch(this::names);
  }

  private boolean names(SignatureResult signature) {
    if (signer == null || signer.matches("\\d+")) {
      return String.valueOf(signature.number()).equals(signer);
    }
    return signature.subject().toLowerCase(Locale.ROOT).contains(signer.toLowerCase(Locale.ROOT));
  }
}
