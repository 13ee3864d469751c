package org.ifcseal.internal.sign;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ifcseal.IfcSealException;
import org.ifcseal.SigningKey;
import org.ifcseal.Status;
import org.ifcseal.TrustAnchors;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.cms.CmsWriter;
import org.ifcseal.internal.file.AsicContainer;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.manifest.AsicManifest;
import org.ifcseal.internal.trust.TrustCheck;
import org.ifcseal.internal.verify.PackageCheck;
import org.ifcseal.internal.verify.Verdict;

/** Makes and signs packages. Each signature covers all files. */
public record Packing(SigningKey key, CmsOptions envelope, Instant now) {
  /** Writes a new package of some files, by their names in it. */
  public void pack(Map<String, AsicContainer.Content> files, Path output) throws IfcSealException {
    write(files, Map.of(), output);
  }

  /** Adds a signature to a package that is as its earlier signers left it. */
  public void addSignature(Path input, Path output) throws IfcSealException {
    AsicContainer container = AsicContainer.open(input, input.toString());
    Verdict verdict =
        PackageCheck.run(container, new TrustCheck(TrustAnchors.of(List.of()), now), null);
    if (verdict.status() == Status.INVALID || verdict.status() == Status.CHANGED) {
      throw new IfcSealException(
          input
              + " is not as it was signed, so it was not signed again. Verify it to see what"
              + " is wrong.");
    }
    Map<String, AsicContainer.Content> signatures = new LinkedHashMap<>();
    container
        .entries()
        .keySet()
        .forEach(name -> signatures.put(name, out -> container.copy(name, out)));
    Map<String, AsicContainer.Content> files = new LinkedHashMap<>();
    verdict
        .entries()
        .forEach(each -> files.put(each.name(), requireNonNull(signatures.remove(each.name()))));
    write(files, signatures, output);
  }

  private void write(
      Map<String, AsicContainer.Content> files,
      Map<String, AsicContainer.Content> earlier,
      Path output)
      throws IfcSealException {
    Signing.requireFit(key, now);
    int number = 1;
    while (earlier.containsKey(signatureName(number))
        || earlier.containsKey(manifestName(number))) {
      number++;
    }
    try (AtomicFile file = AtomicFile.replacing(output)) {
      try (AsicContainer.Writer zip =
          new AsicContainer.Writer(Files.newOutputStream(file.draft()))) {
        Map<String, Digest> digests = new LinkedHashMap<>();
        for (Map.Entry<String, AsicContainer.Content> each : files.entrySet()) {
          if (each.getKey().toUpperCase(Locale.ROOT).startsWith("META-INF/")) {
            throw new IfcSealException(
                "A package keeps the folder META-INF for its signatures, so it cannot hold "
                    + each.getKey()
                    + ".");
          }
          digests.put(each.getKey(), zip.add(each.getKey(), each.getValue()));
        }
        for (Map.Entry<String, AsicContainer.Content> each : earlier.entrySet()) {
          zip.add(each.getKey(), each.getValue());
        }
        byte[] manifest = AsicManifest.write(signatureName(number), digests);
        byte[] signature =
            CmsWriter.sign(key, envelope, CmsWriter.Content.of(manifest), now, null, List.of());
        zip.add(manifestName(number), out -> out.write(manifest));
        zip.add(signatureName(number), out -> out.write(signature));
      }
      file.commit();
    } catch (IOException e) {
      throw FileErrors.writing(output, e);
    }
  }

  private static String signatureName(int number) {
    return String.format(Locale.ROOT, "META-INF/signature%03d.p7s", number);
  }

  private static String manifestName(int number) {
    return String.format(Locale.ROOT, "META-INF/ASiCManifest%03d.xml", number);
  }
}
