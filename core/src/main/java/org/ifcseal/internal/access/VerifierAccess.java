package org.ifcseal.internal.access;

import static java.util.Objects.requireNonNull;

import java.util.function.UnaryOperator;
import org.ifcseal.IfcSealException;
import org.ifcseal.Report;
import org.ifcseal.Verifier;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.trust.TrustOptions;
import org.ifcseal.internal.verify.Verdict;
import org.ifcseal.internal.verify.Verification;
import org.jspecify.annotations.Nullable;

/**
 * What the command and the plugin need of a {@link Verifier} beyond its public methods. Java has no
 * way to open a method to chosen packages, so the verifier hands these over when its class loads.
 */
public final class VerifierAccess {
  private static volatile @Nullable Door door;

  private VerifierAccess() {}

  /** The verifier's side. */
  public interface Door {
    Verification verify(Verifier verifier, Document document) throws IfcSealException;

    TrustCheck trust(Verifier verifier);

    Verifier with(Verifier verifier, TrustOptions options);

    Verifier withoutModelDigest(Verifier verifier);

    Verdict verdict(Report report);
  }

  public static void install(Door verifiers) {
    door = verifiers;
  }

  /** Verifies a file that is read already, and keeps its records and digests. */
  public static Verification verify(Verifier verifier, Document document) throws IfcSealException {
    return requireNonNull(door).verify(verifier, document);
  }

  /** What it would judge certificates by now. */
  public static TrustCheck trust(Verifier verifier) {
    return requireNonNull(door).trust(verifier);
  }

  /** A verifier that also knows what only a server can know of its own past. */
  public static Verifier with(Verifier verifier, UnaryOperator<TrustOptions> knowledge) {
    return requireNonNull(door).with(verifier, knowledge.apply(trust(verifier).options()));
  }

  /**
   * A verifier for a report that does not print the model's digest, which saves hashing in a second
   * format.
   */
  public static Verifier withoutModelDigest(Verifier verifier) {
    return requireNonNull(door).withoutModelDigest(verifier);
  }

  /** All the details behind a report. */
  public static Verdict verdict(Report report) {
    return requireNonNull(door).verdict(report);
  }
}
