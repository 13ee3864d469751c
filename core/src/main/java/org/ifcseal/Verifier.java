package org.ifcseal;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.ifcseal.file.ModelFile;
import org.ifcseal.step.Document;
import org.ifcseal.trust.TrustCheck;
import org.ifcseal.verify.Verification;

/**
 * Checks the signatures of IFC files. It is immutable, and trusts nobody unless told to.
 *
 * <pre>{@code
 * Report report = Verifier.builder().trust(TrustAnchors.read(roots)).build().verify(file);
 * }</pre>
 */
public final class Verifier {
  private final TrustAnchors anchors;
  private final Clock clock;

  private Verifier(Builder builder) {
    anchors = builder.anchors;
    clock = builder.clock;
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * Verifies a file. A bad signature is a result, not an exception.
   *
   * @throws IfcSealException if the file cannot be read
   */
  public Report verify(Path file) throws IfcSealException {
    Document document = ModelFile.read(file, file.toString(), Document.Depth.RECORDS);
    return Verification.run(document, new TrustCheck(anchors, clock.instant())).verdict();
  }

  /** Collects a verifier's options. */
  public static final class Builder {
    private TrustAnchors anchors = TrustAnchors.of(List.of());
    private Clock clock = Clock.systemUTC();

    private Builder() {}

    public Builder trust(TrustAnchors anchors) {
      this.anchors = anchors;
      return this;
    }

    /** Gives the time at which certificates are judged. */
    public Builder clock(Clock clock) {
      this.clock = clock;
      return this;
    }

    public Verifier build() {
      return new Verifier(this);
    }
  }
}
