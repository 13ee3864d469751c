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
   * @param model covers every record that means something
   * @param context covers the schema, the project's GlobalId, units and georeferencing
   */
  public record Summary(String schema, Digest model, Digest context) {}

  public static ModelDigests of(Model model) {
    return new ModelHasher(model).hash();
  }
}
