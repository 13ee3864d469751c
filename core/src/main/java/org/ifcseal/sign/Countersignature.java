package org.ifcseal.sign;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.file.ModelFile;
import org.ifcseal.step.Block;
import org.ifcseal.step.Document;

/**
 * A block that a signer adds to a stored revision. It travels alone, and the server appends it to
 * its own copy.
 */
public final class Countersignature {
  /**
   * The metadata key that holds the revision's id. Such a signature consents to no later check-in.
   */
  public static final String REVISION = "countersigns";

  private Countersignature() {}

  /** The CMS in the last block of a file that was just signed. */
  public static byte[] takeFrom(Path file) throws IfcSealException {
    List<Block> blocks = ModelFile.read(file, file.toString(), Document.Depth.BLOCKS).blocks();
    return Base64.getDecoder().decode(requireNonNull(blocks.get(blocks.size() - 1).payload()));
  }

  /** Brings a file into the form in which it is sealed, and appends blocks to it, in place. */
  public static void appendTo(Path file, List<byte[]> blocks) throws IOException {
    try (Draft draft = new Draft(ModelFile.open(file, "the revision"), file)) {
      draft.endLine();
      for (byte[] cms : blocks) {
        draft.append(cms);
      }
      draft.finish(false);
    }
  }
}
