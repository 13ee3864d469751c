package org.ifcseal.change.format;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.change.snapshot.Slot;
import org.jspecify.annotations.Nullable;

/**
 * A node that a change record spells out, because one of its two models lacks it.
 *
 * @param count the number of its attributes, where that is not the schema's
 * @param holder for a link's view, the attribute that it leaves out
 * @param attributes those that are set
 */
public record Definition(
    @Nullable Integer count,
    @Nullable Slot holder,
    Map<Slot, StatedValue> attributes,
    List<StatedValue> links) {
  public Stream<StatedValue> values() {
    return Stream.concat(attributes.values().stream(), links.stream());
  }
}
