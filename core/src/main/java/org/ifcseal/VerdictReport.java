package org.ifcseal;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.report.JsonReport;
import org.ifcseal.internal.text.JsonText;
import org.ifcseal.internal.trust.ProofOfTime;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.Verdict;

/** The public face of a verdict. */
record VerdictReport(Verdict verdict) implements Report {
  @Override
  public Status status() {
    return verdict.status();
  }

  @Override
  public List<SignatureReport> signatures() {
    return verdict.signatures().stream().<SignatureReport>map(Signature::new).toList();
  }

  @Override
  public List<ObjectReport> objects() {
    return Collections.unmodifiableList(verdict.objects());
  }

  @Override
  public List<ObjectReport> changedObjects() {
    return List.copyOf(verdict.changedObjects());
  }

  @Override
  public List<ObjectReport> missingObjects() {
    return List.copyOf(verdict.missingObjects());
  }

  @Override
  public List<Finding> findings() {
    return verdict.findings();
  }

  @Override
  public String toJson() {
    return JsonText.print(JsonReport.of(verdict));
  }

  private record Signature(SignatureResult result) implements SignatureReport {
    @Override
    public int number() {
      return result.number();
    }

    @Override
    public Status status() {
      return result.status();
    }

    @Override
    public Optional<X509Certificate> signer() {
      return result.signer();
    }

    @Override
    public boolean isAuthentic() {
      return result.isAuthentic();
    }

    @Override
    public boolean isTrusted() {
      return result.isTrusted();
    }

    @Override
    public boolean bytesMatch() {
      return result.bytesMatch();
    }

    @Override
    public boolean objectsMatch() {
      return result.objectsMatch();
    }

    @Override
    public List<Finding> findings() {
      return result.findings();
    }

    @Override
    public Optional<Instant> signedAt() {
      return Optional.ofNullable(result.signedAt());
    }

    @Override
    public Optional<Instant> existedAt() {
      return Optional.ofNullable(result.proof()).map(ProofOfTime::time);
    }

    @Override
    public Map<String, String> metadata() {
      return Collections.unmodifiableMap(result.metadata());
    }

    @Override
    public List<SignedCollection> collections() {
      return result.collections().stream().<SignedCollection>map(Members::new).toList();
    }
  }

  private record Members(Manifest.SignedCollection signed)
      implements SignatureReport.SignedCollection {
    @Override
    public String name() {
      return signed.name();
    }

    @Override
    public String selector() {
      return signed.selector();
    }

    @Override
    public List<String> globalIds() {
      return signed.members().stream().map(Manifest.Member::globalId).toList();
    }
  }
}
