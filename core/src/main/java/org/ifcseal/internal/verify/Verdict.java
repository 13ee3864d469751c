package org.ifcseal.internal.verify;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.ObjectReport;
import org.ifcseal.Status;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.ModelDigests;
import org.jspecify.annotations.Nullable;

/**
 * A report with all its details.
 *
 * @param time when certificates were judged
 * @param model null if the records could not be read as IFC
 * @param entries none unless it is a package
 */
public record Verdict(
    String file,
    Status status,
    Instant time,
    ModelDigests.@Nullable Summary model,
    List<SignatureResult> signatures,
    List<ObjectResult> objects,
    List<Finding> findings,
    List<Entry> entries) {
  /**
   * A file in a package.
   *
   * @param signedBy the numbers of the package's signatures that cover it as it is
   * @param verdict null unless it is a model
   */
  public record Entry(
      String name, Digest sha256, List<Integer> signedBy, @Nullable Verdict verdict) {}

  public List<ObjectResult> changedObjects() {
    return objectsThatAre(ObjectReport.State.CHANGED);
  }

  public List<ObjectResult> missingObjects() {
    return objectsThatAre(ObjectReport.State.MISSING);
  }

  /** This verdict, with other words for the findings about the file. */
  public Verdict reworded(UnaryOperator<Finding> wording) {
    return new Verdict(
        file,
        status,
        time,
        model,
        signatures,
        objects,
        findings.stream().map(wording).toList(),
        entries.stream()
            .map(
                each ->
                    new Entry(
                        each.name(),
                        each.sha256(),
                        each.signedBy(),
                        each.verdict() == null ? null : each.verdict().reworded(wording)))
            .toList());
  }

  public List<ObjectResult> objectsThatAre(ObjectReport.State state) {
    return objects.stream().filter(object -> object.state() == state).toList();
  }

  public int count(ObjectReport.State state) {
    int count = 0;
    for (ObjectResult object : objects) {
      count += object.state() == state ? 1 : 0;
    }
    return count;
  }

  /** How many objects the file holds. */
  public int total() {
    int count = 0;
    for (ObjectResult object : objects) {
      count += object.isInFile() ? 1 : 0;
    }
    return count;
  }

  /** The findings of the file and of its signatures that are errors. */
  public List<Finding> errors() {
    return Stream.concat(
            findings.stream(), signatures.stream().flatMap(each -> each.findings().stream()))
        .filter(finding -> finding.code().severity() == Finding.Severity.ERROR)
        .toList();
  }

  /** The signers of some signatures, in words. One who is not trusted is marked so. */
  public String signers(List<Integer> numbers) {
    return numbers.stream()
        .map(number -> signatures.get(number - 1))
        .map(each -> each.signerName() + (each.isTrusted() ? "" : " (untrusted)"))
        .distinct()
        .collect(joining(", "));
  }
}
