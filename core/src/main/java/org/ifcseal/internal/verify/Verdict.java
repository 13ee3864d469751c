package org.ifcseal.internal.verify;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.ObjectReport;
import org.ifcseal.Report;
import org.ifcseal.SignatureReport;
import org.ifcseal.Status;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.report.JsonReport;
import org.jspecify.annotations.Nullable;

/**
 * A report with all its details.
 *
 * @param time when certificates were judged
 * @param model null if the records could not be read as IFC
 */
public record Verdict(
    String file,
    @Override Status status,
    Instant time,
    ModelDigests.@Nullable Summary model,
    List<SignatureResult> signatureResults,
    List<ObjectResult> objectResults,
    @Override List<Finding> findings)
    implements Report {

  @Override
  public List<SignatureReport> signatures() {
    return Collections.unmodifiableList(signatureResults);
  }

  @Override
  public List<ObjectReport> objects() {
    return Collections.unmodifiableList(objectResults);
  }

  @Override
  public List<ObjectReport> changedObjects() {
    return Collections.unmodifiableList(objectsThatAre(ObjectReport.State.CHANGED));
  }

  @Override
  public List<ObjectReport> missingObjects() {
    return Collections.unmodifiableList(objectsThatAre(ObjectReport.State.MISSING));
  }

  @Override
  public String toJson() {
    return JsonReport.print(JsonReport.of(this));
  }

  public List<ObjectResult> objectsThatAre(ObjectReport.State state) {
    return objectResults.stream().filter(object -> object.state() == state).toList();
  }

  public int count(ObjectReport.State state) {
    int count = 0;
    for (ObjectResult object : objectResults) {
      count += object.state() == state ? 1 : 0;
    }
    return count;
  }

  /** How many objects the file holds. */
  public int total() {
    int count = 0;
    for (ObjectResult object : objectResults) {
      count += object.isInFile() ? 1 : 0;
    }
    return count;
  }

  /** The findings of the file and of its signatures that are errors. */
  public List<Finding> errors() {
    return Stream.concat(
            findings.stream(), signatureResults.stream().flatMap(each -> each.findings().stream()))
        .filter(finding -> finding.code().severity() == Finding.Severity.ERROR)
        .toList();
  }

  /** The signers of some signatures, in words. One who is not trusted is marked so. */
  public String signers(List<Integer> numbers) {
    return numbers.stream()
        .map(number -> signatureResults.get(number - 1))
        .map(each -> each.signerName() + (each.isTrusted() ? "" : " (untrusted)"))
        .distinct()
        .collect(joining(", "));
  }
}
