package org.ifcseal.internal.sign;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.cms.CmsOptions;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.internal.select.Query;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link org.ifcseal.Signer} was built with.
 *
 * @param collections by name; none means every object, unless the signature is file-only
 * @param encoding the character set of the input's raw bytes, if the user named one
 */
public record SigningOptions(
    SigningKey key,
    Clock clock,
    boolean fileOnly,
    Map<String, Query> collections,
    Map<String, String> metadata,
    List<Ids> required,
    List<Path> carry,
    List<Integer> leave,
    List<Integer> vouches,
    boolean approval,
    boolean ascii,
    @Nullable Charset encoding,
    CmsOptions envelope) {

  boolean coversEverything() {
    return !fileOnly && collections.isEmpty();
  }

  /** Whether the options make sense only for IFC. */
  boolean needModel() {
    return !collections.isEmpty() || !carry.isEmpty() || approval;
  }
}
