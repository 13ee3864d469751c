package org.ifcseal.internal.digest;

import java.util.List;
import java.util.Map;
import org.ifcseal.Finding;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.model.Model;

/**
 * The digests of a model.
 *
 * @param objects the digest under each GlobalId, in file order
 * @param findings what is irregular in the model
 */
public record ModelDigests(Summary summary, Map<String, Digest> objects, List<Finding> findings) {

  /**
   * A model in two digests.
   *
   * @param format that of the digests, 1 or 2
   * @param model covers every record that means something
   * @param context covers the schema, the project's GlobalId and, in format 1, units and
   *     georeferencing
   */
  public record Summary(int format, String schema, Digest model, Digest context) {}

  /** The exact digests, which are those of format 1. */
  public static ModelDigests of(Model model) {
    return new ModelHasher(model).hash();
  }
}
