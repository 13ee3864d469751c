package org.ifcseal.internal.sign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.step.Document;

/**
 * A block that a signer adds to a stored revision. It travels alone, and the server appends it to
 * its own copy.
 */
public final class Countersignature {
  private Countersignature() {}

  /** The CMS in the last block of a file that was just signed. */
  public static byte[] takeFrom(Path file) throws IfcSealException {
    return takeFrom(ModelFile.read(file, file.toString(), Document.Depth.BLOCKS));
  }

  static byte[] takeFrom(Document document) {
    return document.blocks().get(document.blocks().size() - 1).decoded();
  }

  /**
   * Brings a scratch file into the form in which it is sealed, and appends blocks to it, in place.
   */
  public static void appendTo(Path file, List<byte[]> blocks) throws IOException {
    try (PendingOutput draft = PendingOutput.ofScratch(file, "the revision")) {
      draft.endLine();
      for (byte[] cms : blocks) {
        draft.append(cms);
      }
      draft.finish(false);
    }
  }
}
