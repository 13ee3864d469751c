package org.ifcseal;

import java.nio.file.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.sign.Signing;
import org.ifcseal.sign.SigningOptions;

/**
 * Signs IFC files. It is immutable, and covers every object unless told otherwise.
 *
 * <pre>{@code
 * Signer.builder(SigningKey.fromPkcs12(keyFile, password)).build().sign(model, signedModel);
 * }</pre>
 */
public final class Signer {
  private final SigningOptions options;

  private Signer(SigningOptions options) {
    this.options = options;
  }

  public static Builder builder(SigningKey key) {
    return new Builder(key);
  }

  /**
   * Writes the input with one more signature block. The output appears whole or not at all, and may
   * be the input.
   *
   * @throws IfcSealException if the certificate cannot sign now, the input cannot be read, or its
   *     signatures no longer hold
   */
  public Result sign(Path input, Path output) throws IfcSealException {
    return Signing.sign(options, input, output);
  }

  /** What was signed. Only this library implements it. */
  @org.osgi.annotation.versioning.ProviderType
  public interface Result {
    /** The new block's place in the file, from 1. */
    int sequence();

    /** How many objects the signature covers. */
    int objects();

    /** What the signer should know about the file. */
    List<Finding> findings();
  }

  /** Collects a signer's options. */
  public static final class Builder {
    private final SigningKey key;
    private final Map<String, String> metadata = new LinkedHashMap<>();
    private boolean fileOnly;
    private Clock clock = Clock.systemUTC();

    private Builder(SigningKey key) {
      this.key = key;
    }

    /** Signs the file's bytes alone, and so answers for no object. */
    public Builder fileOnly() {
      fileOnly = true;
      return this;
    }

    /** Adds free text to the signature, such as a role or a reason. */
    public Builder metadata(String name, String value) {
      metadata.put(name, value);
      return this;
    }

    public Builder clock(Clock clock) {
      this.clock = clock;
      return this;
    }

    public Signer build() {
      return new Signer(new SigningOptions(key, clock, fileOnly, new LinkedHashMap<>(metadata)));
    }
  }
}
