package org.ifcseal.internal.ids;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.model.Model;

/** An Information Delivery Specification: what the objects of a model must contain. */
public final class Ids {
  private final String title;
  private final Digest digest;
  private final List<Specification> specifications;
  private final List<String> warnings;

  Ids(String title, Digest digest, List<Specification> specifications, List<String> warnings) {
    this.warnings = List.copyOf(warnings);
    this.title = title;
    this.digest = digest;
    this.specifications = specifications;
  }

  public static Ids read(Path file) throws IfcSealException {
    return parse(FileErrors.readSmall(file), file.toString());
  }

  /** Parses a file's bytes, which messages call by a name. */
  public static Ids parse(byte[] bytes, String name) throws IfcSealException {
    return IdsReader.read(bytes, name);
  }

  public String title() {
    return title;
  }

  /** The SHA-256 of its file. */
  public Digest digest() {
    return digest;
  }

  /** What was guessed in reading its file. Whoever uses it should be told. */
  public List<String> warnings() {
    return warnings;
  }

  public List<String> names() {
    return specifications.stream().map(Specification::name).toList();
  }

  public IdsReport check(Model model) {
    CheckedModel subject = new CheckedModel(model);
    return new IdsReport(
        title, digest, specifications.stream().map(each -> each.check(subject)).toList());
  }

  /**
   * The objects that the specifications with some names apply to. Those that prohibit are passed
   * over.
   */
  public BitSet applicable(Model model, Predicate<String> names) {
    CheckedModel subject = new CheckedModel(model);
    BitSet objects = new BitSet();
    specifications.stream()
        .filter(
            each ->
                names.test(each.name())
                    && each.cardinality() != Specification.Cardinality.PROHIBITED)
        .flatMapToInt(each -> Arrays.stream(each.applicable(subject)))
        .filter(model::isObject)
        .forEach(objects::set);
    return objects;
  }
}
