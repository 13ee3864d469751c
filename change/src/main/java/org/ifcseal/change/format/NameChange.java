package org.ifcseal.change.format;

import org.ifcseal.change.snapshot.Name;

/** What an edit is called: its node's name, and the tag that the node has afterwards. */
public record NameChange(Name before, String tagAfter) {
  public Name after() {
    return new Name(before.type(), tagAfter);
  }

  public boolean changesTag() {
    return !before.tag().equals(tagAfter);
  }

  NameChange reversed() {
    return new NameChange(after(), before.tag());
  }

  @Override
  public String toString() {
    return changesTag() ? before + ">" + tagAfter : before.toString();
  }
}
