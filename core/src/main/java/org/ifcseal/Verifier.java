package org.ifcseal;

import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ifcseal.internal.access.VerifierAccess;
import org.ifcseal.internal.cms.Evidence;
import org.ifcseal.internal.file.AsicContainer;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.Progress;
import org.ifcseal.internal.net.Fetcher;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.trust.OnlineRevocation;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.trust.TrustOptions;
import org.ifcseal.internal.verify.PackageCheck;
import org.ifcseal.internal.verify.Verdict;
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
  static {
    VerifierAccess.install(new Internals());
  }

  private final TrustAnchors anchors;
  private final TrustOptions options;
  private final Clock clock;
  private final boolean fileOnly;
  private final Verification.Terms terms;
  private final Progress progress;

  private Verifier(
      TrustAnchors anchors,
      TrustOptions options,
      Clock clock,
      boolean fileOnly,
      Verification.Terms terms,
      Progress progress) {
    this.terms = terms;
    this.anchors = anchors;
    this.options = options;
    this.clock = clock;
    this.fileOnly = fileOnly;
    this.progress = progress;
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * Verifies a model or a package. A bad signature is a result, not an exception. A package's
   * report has its own signatures, and the worst of its status and those of its models.
   *
   * @throws IfcSealException if the file cannot be read
   */
  public Report verify(Path file) throws IfcSealException {
    String name = file.toString();
    return new VerdictReport(
        AsicContainer.isOne(file)
            ? PackageCheck.run(AsicContainer.open(file, name), trust(), this::verifyModel)
            : verifyModel(file, name));
  }

  private Verdict verifyModel(Path file, String name) throws IfcSealException {
    if (fileOnly) {
      Optional<Verdict> ofBytes =
          Verification.ofBytes(
              ModelFile.read(file, name, Document.Depth.BLOCKS, progress), trust());
      if (ofBytes.isPresent()) {
        return ofBytes.get();
      }
    }
    return verify(ModelFile.read(file, name, Document.Depth.RECORDS, progress)).verdict();
  }

  private Verification verify(Document document) throws IfcSealException {
    progress.show("Checking " + document.name());
    return Verification.run(document, trust(), terms);
  }

  private TrustCheck trust() {
    return new TrustCheck(anchors, clock.instant(), options);
  }

  private static final class Internals implements VerifierAccess.Door {
    @Override
    public Verification verify(Verifier verifier, Document document) throws IfcSealException {
      return verifier.verify(document);
    }

    @Override
    public TrustCheck trust(Verifier verifier) {
      return verifier.trust();
    }

    @Override
    public Verifier with(Verifier verifier, TrustOptions options) {
      return new Verifier(
          verifier.anchors,
          options,
          verifier.clock,
          verifier.fileOnly,
          verifier.terms,
          verifier.progress);
    }

    @Override
    public Verifier withoutModelDigest(Verifier verifier) {
      return new Verifier(
          verifier.anchors,
          verifier.options,
          verifier.clock,
          verifier.fileOnly,
          new Verification.Terms(verifier.terms.acceptNewIds(), false),
          verifier.progress);
    }

    @Override
    public Verdict verdict(Report report) {
      return ((VerdictReport) report).verdict();
    }
  }

  /** Collects a verifier's options. */
  public static final class Builder {
    private TrustAnchors anchors = TrustAnchors.of(List.of());
    private Clock clock = Clock.systemUTC();

    private final List<X509CRL> crls = new ArrayList<>();
    private @Nullable Path cache;
    private boolean acceptUnknown;
    private final List<X509Certificate> servers = new ArrayList<>();
    private boolean fileOnly;
    private Progress progress = Progress.SILENT;

    private boolean acceptNewIds;

    private Builder() {}

    public Builder trust(TrustAnchors anchors) {
      this.anchors = anchors;
      return this;
    }

    /**
     * Trusts a server's seals, also on when the signatures under them were checked in. Repeatable.
     */
    public Builder trustServer(X509Certificate certificate) {
      servers.add(certificate);
      return this;
    }

    /**
     * Skips the records of a file whose blocks are all about its bytes alone. That takes constant
     * memory.
     */
    public Builder fileOnly() {
      fileOnly = true;
      return this;
    }

    /**
     * Counts an object as intact if nothing but GlobalIds differ, for exporters that make new ones
     * each time. It needs a signature of format 2.
     */
    public Builder acceptNewIds() {
      acceptNewIds = true;
      return this;
    }

    /** Passes each step of the work, as a few words for people, while it is done. */
    public Builder progress(Consumer<String> steps) {
      progress = steps::accept;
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
      List<X509Certificate> all = new ArrayList<>(anchors.certificates());
      all.addAll(servers);

      OnlineRevocation online =
          cache == null
              ? null
              : new OnlineRevocation(new Fetcher(Fetcher.USUAL_DEADLINE), cache, clock);
      return new Verifier(
          TrustAnchors.of(all),
          new TrustOptions(
              List.copyOf(crls), online, acceptUnknown, List.copyOf(servers)::contains, Map.of()),
          clock,
          fileOnly,
          new Verification.Terms(acceptNewIds, true),
          progress);
    }
  }
}
