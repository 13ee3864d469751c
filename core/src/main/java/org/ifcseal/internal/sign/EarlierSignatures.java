package org.ifcseal.internal.sign;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.text.RemediableException;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.verify.AttachmentCheck;
import org.ifcseal.internal.verify.SignatureChecker;
import org.ifcseal.internal.verify.SignatureState;
import org.ifcseal.internal.verify.SignedObjects;
import org.jspecify.annotations.Nullable;

/** The signatures that came before a new one: those of the input, and those to be carried. */
final class EarlierSignatures {
  private static final int MAX_NAMED_FILES = 20;
  private static final Set<Finding.Code> NOT_ABOUT_THE_SIGNATURE =
      Set.of(Finding.Code.FILE_CHANGED, Finding.Code.TEXT_AFTER_BLOCK);

  /** What the new signature says about earlier ones, and the CMS structures that ride in it. */
  record Continuation(Manifest.Sections sections, List<byte[]> carried) {}

  private final SigningOptions options;
  private final SignatureChecker input;

  /** The signatures of the files to carry from, by identity, oldest first. */
  private final Map<Digest, SignatureState> offered = new LinkedHashMap<>();

  /** What the new signature's selectors pick in those files. */
  private final Set<String> selectedBefore = new HashSet<>();

  EarlierSignatures(SigningOptions options, SignatureChecker input) throws IfcSealException {
    this.options = options;
    this.input = input;
    for (Path file : options.carry()) {
      offer(file);
    }
  }

  private void offer(Path file) throws IfcSealException {
    Document document = ModelFile.read(file, file.toString(), Document.Depth.RECORDS);
    Model model = Model.of(document);
    List<SignatureState> checks = SignatureChecker.inThemselves(document, model).all();
    for (SignatureState check : checks) {
      Optional<Finding> fault =
          check.faults().stream()
              .filter(each -> !NOT_ABOUT_THE_SIGNATURE.contains(each.code()))
              .findFirst();
      if (fault.isPresent()) {
        throw new IfcSealException("Cannot carry from " + file + ". " + fault.get().message());
      }
      offered.putIfAbsent(check.identity(), check);
    }
    if (checks.stream().allMatch(check -> check.members().isEmpty())) {
      throw new IfcSealException(
          file + " has no signature that covers objects, so there is nothing to carry.");
    }
    if (model != null) {
      Selection selection = new Selection(model);
      options
          .collections()
          .values()
          .forEach(query -> selectedBefore.addAll(selection.idsIn(query)));
    }
  }

  /**
   * Whether the input's blocks must go, since they would not match the output's bytes.
   *
   * @throws IfcSealException if that would lose a signature that is not being carried
   */
  boolean mustDropBlocks(Document document) throws IfcSealException {
    Optional<SignatureState> broken = input.firstBroken();
    if (broken.isEmpty() && (!options.approval() || document.blocks().isEmpty())) {
      return false;
    } else if (input.all().stream()
        .allMatch(check -> check.cms() != null && offered.containsKey(check.identity()))) {
      return true;
    }
    String cause =
        options.ascii() ? ", or would not once the file's text is escaped to ASCII." : ".";
    String why =
        broken
            .map(check -> "the one by " + check.signerName() + " no longer holds" + cause)
            .orElse("an approval changes the bytes that its blocks sign.");
    throw new RemediableException(
        "Cannot add a signature to " + document.name() + ": " + why,
        broken.isEmpty() || options.ascii()
            ? RemediableException.Remedy.CARRY_SIGNATURES
            : RemediableException.Remedy.VERIFY_THEN_CARRY,
        document.name());
  }

  /**
   * Decides what to carry, vouch for and take over.
   *
   * @param staying the signatures that stay in the output by themselves
   * @param digests null if the records were not read
   */
  Continuation continueWith(
      SignatureChecker staying,
      @Nullable Digests digests,
      List<Manifest.SignedCollection> collections,
      List<Finding> findings)
      throws IOException {
    for (SignatureState check : staying.all()) {
      if (!check.isSound()) {
        throw new IfcSealException(
            "The input holds a faulty signature. " + check.faults().get(0).message());
      }
    }
    SignedObjects now = digests == null ? null : new SignedObjects(digests, false);
    Set<Digest> present =
        staying.all().stream().flatMap(check -> check.identities().stream()).collect(toSet());
    List<SignatureState> vouched = vouched(present, now);
    List<SignatureState> candidates =
        withoutThoseLeft().stream()
            .filter(check -> Collections.disjoint(check.identities(), present))
            .toList();
    List<SignatureState> carried =
        now == null
            ? List.of()
            : CarrySelector.select(candidates, now, vouched, options.key().certificate());
    if (options.approval() && !carried.isEmpty()) {
      findings.add(
          new Finding(
              Finding.Code.NOT_CARRIED,
              "The approval holds your signature alone. A tool that drops comments loses the"
                  + " carried ones."));
    }
    for (SignatureState check : candidates) {
      if (check.members().isEmpty() && !carried.contains(check) && check.sections().standsAlone()) {
        findings.add(
            new Finding(
                Finding.Code.NOT_CARRIED,
                "The signature of "
                    + check.signerName()
                    + " covers no object, so it is not carried."));
      }
    }
    List<String> removed = List.of();
    if (now != null) {
      Takeover takeover = new Takeover(options, collections, selectedBefore, now);
      removed =
          takeover.removals(
              Stream.concat(carried.stream(), staying.all().stream()).toList(),
              candidates,
              findings);
    }
    List<byte[]> blobs = CarrySelector.encode(carried);
    List<Digest> vouches =
        vouched.stream().flatMap(check -> check.identities().stream()).distinct().toList();
    return new Continuation(
        new Manifest.Sections(
            vouches, blobs.stream().map(Digest::hash).toList(), removed, List.of(), null),
        blobs);
  }

  /** Tells the signer of attachments that earlier signers saw otherwise. */
  void warnOfAttachments(Map<String, Digest> present, List<Finding> findings) {
    List<String> differing =
        Stream.concat(offered.values().stream(), input.all().stream())
            .flatMap(check -> AttachmentCheck.differing(check, present).stream())
            .distinct()
            .toList();
    if (!differing.isEmpty()) {
      findings.add(
          new Finding(
              Finding.Code.ATTACHMENTS_DIFFER,
              "These attachments were changed or removed since an earlier signature"
                  + (options.format() == 1 ? "" : ", and you take that over")
                  + ": "
                  + Wording.some(differing, MAX_NAMED_FILES)
                  + "."));
    }
  }

  private List<SignatureState> withoutThoseLeft() throws IfcSealException {
    List<SignatureState> all = List.copyOf(offered.values());
    List<SignatureState> staying = new ArrayList<>(all);
    for (int number : options.leave()) {
      if (number < 1 || number > all.size()) {
        throw new IfcSealException(
            "Cannot leave signature "
                + number
                + " behind: there "
                + (all.size() == 1 ? "is " : "are ")
                + Wording.count(all.size(), "signature")
                + " to carry.");
      }
      staying.remove(all.get(number - 1));
    }
    return staying;
  }

  /**
   * * Signatures are numbered as verify lists them: in the input, or if that has none, as carried.
   */
  private List<SignatureState> vouched(Set<Digest> present, @Nullable SignedObjects now)
      throws IfcSealException {
    List<SignatureState> numbered =
        input.all().isEmpty() ? List.copyOf(offered.values()) : input.all();
    List<SignatureState> vouched = new ArrayList<>();
    for (int number : options.vouches()) {
      if (number < 1 || number > numbered.size()) {
        throw new IfcSealException(
            "Cannot vouch for signature "
                + number
                + ": the file has "
                + Wording.count(numbered.size(), "signature")
                + ".");
      }
      SignatureState check = numbered.get(number - 1);
      String which = "Cannot vouch for signature " + number + ", by " + check.signerName() + ": ";
      if (!present.contains(check.identity())
          && check.members().isEmpty()
          && check.sections().vouches().isEmpty()) {
        throw new IfcSealException(which + "it covers no object, so it cannot be carried.");
      } else if (check.members().values().stream()
          .anyMatch(member -> now == null || !now.holds(check, member))) {
        throw new IfcSealException(which + "objects that it covers have changed or are gone.");
      }
      vouched.add(offered.getOrDefault(check.identity(), check));
    }
    return vouched;
  }
}
