package org.ifcseal.internal.seal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.digest.Closure;
import org.ifcseal.internal.digest.Graph;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.sign.CarrySelector;
import org.ifcseal.internal.step.CanonicalStream;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Header;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.tolerant.LinkGraph;
import org.ifcseal.internal.verify.SignatureChecker;
import org.ifcseal.internal.verify.SignatureState;
import org.ifcseal.internal.verify.SignedObjects;

/**
 * A part of a signed model in which the signatures still hold: some records, all that the digests
 * of their objects cover, and the signatures carried under a seal.
 */
public final class Excerpt {
  private final Header header;
  private final Model model;
  private final List<SignatureState> signatures;
  private final Sealing sealing;

  private Excerpt(Header header, Model model, List<SignatureState> signatures, Sealing sealing) {
    this.sealing = sealing;
    this.header = header;
    this.model = model;
    this.signatures = signatures;
  }

  /** Empty if neither the file nor its seal has a sound statement about objects. */
  public static Optional<Excerpt> of(Path file, Sealing sealing) throws IfcSealException {
    Document document = ModelFile.read(file, "the original", Document.Depth.RECORDS);
    Model model = Model.of(document);
    List<SignatureState> checks = new ArrayList<>(sealing.earlier());
    checks.addAll(SignatureChecker.inThemselves(document, model).all());
    boolean sound = checks.stream().allMatch(SignatureState::isSound);
    boolean aboutObjects =
        checks.stream().anyMatch(check -> !check.members().isEmpty())
            || !sealing.seal().history().changed().isEmpty();
    return model != null && sound && aboutObjects
        ? Optional.of(new Excerpt(document.header(), model, checks, sealing))
        : Optional.empty();
  }

  /** An excerpt that carries no signature, and whose seal says nothing of objects. */
  public static Excerpt unsigned(Path file, Sealing sealing) throws IfcSealException {
    Document document = ModelFile.read(file, "the original", Document.Depth.RECORDS);
    return new Excerpt(document.header(), Model.require(document), List.of(), sealing.alone());
  }

  public Model model() {
    return model;
  }

  /** Writes the excerpt for some records to a file, and seals it. */
  public void write(BitSet selected, Path file) throws IOException {
    boolean tolerant =
        signatures.isEmpty()
            || signatures.stream()
                .map(SignatureState::manifest)
                .anyMatch(manifest -> manifest != null && manifest.format() > 1);
    Closure closure =
        new Closure(tolerant ? new LinkGraph(model).graph() : new Graph(model), selected);
    SignedObjects now =
        new SignedObjects(
            new Digests(model), Seal.NEW_IDS.equals(sealing.statements().get(Seal.ACCEPTS)));
    try (InputStream in =
        new CanonicalStream(
            header, model.schema().label(), model.records(), closure::attributes, sealing.now())) {
      Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
    }
    List<SignatureState> carried = CarrySelector.select(signatures, now, List.of(), null);
    Predicate<String> isLeftOut =
        id -> now.isPresent(id) && !closure.holds(requireNonNull(model.objects().get(id)).get(0));
    List<String> omitted =
        Stream.concat(
                carried.stream()
                    .flatMap(
                        check ->
                            check.members().values().stream()
                                .filter(
                                    member -> isLeftOut.test(now.find(check, member).globalId()))
                                .map(Manifest.Member::globalId)),
                sealing.seal().history().changed().keySet().stream().filter(isLeftOut))
            .distinct()
            .toList();
    sealing.seal(file, null, CarrySelector.encode(carried), omitted);
  }
}
