package org.ifcseal;

import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.net.Fetcher;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.trust.OnlineRevocation;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.trust.TrustOptions;
import org.ifcseal.internal.verify.Verification;
import org.jspecify.annotations.Nullable;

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
  private final List<X509CRL> crls;
  private final @Nullable Path cache;
  private final boolean acceptUnknown;

  private Verifier(Builder builder) {
    anchors = builder.anchors;
    clock = builder.clock;
    crls = List.copyOf(builder.crls);
    cache = builder.cache;
    acceptUnknown = builder.acceptUnknown;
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
    OnlineRevocation online =
        cache == null
            ? null
            : new OnlineRevocation(new Fetcher(Fetcher.USUAL_DEADLINE), cache, clock);
    TrustOptions options =
        new TrustOptions(crls, online, acceptUnknown, certificate -> false, Map.of());
    return Verification.run(document, new TrustCheck(anchors, clock.instant(), options)).verdict();
  }

  /** Collects a verifier's options. */
  public static final class Builder {
    private TrustAnchors anchors = TrustAnchors.of(List.of());
    private Clock clock = Clock.systemUTC();

    private final List<X509CRL> crls = new ArrayList<>();
    private @Nullable Path cache;
    private boolean acceptUnknown;

    private Builder() {}

    public Builder trust(TrustAnchors anchors) {
      this.anchors = anchors;
      return this;
    }

    /** Checks revocation by the lists in a PEM or DER file. Repeatable. */
    public Builder crl(Path file) throws IfcSealException {
      crls.addAll(Evidence.readCrls(file));
      return this;
    }

    /**
     * Checks revocation at the addresses in trusted certificates, and caches the answers in a
     * folder.
     */
    public Builder fetchRevocation(Path cacheFolder) {
      cache = cacheFolder;
      return this;
    }

    /**
     * Only warns when revocation is checked but cannot be told. Otherwise that signer is untrusted.
     */
    public Builder acceptUnknownRevocation() {
      acceptUnknown = true;
      return this;
    }

    /**
     * Gives the time at which certificates are judged, unless a timestamp proves an earlier one.
     */
    public Builder clock(Clock clock) {
      this.clock = clock;
      return this;
    }

    public Verifier build() {
      return new Verifier(this);
    }
  }
}
