package org.ifcseal.change.merge;

import org.ifcseal.change.format.ChangeTables;
import org.ifcseal.change.snapshot.Snapshot;

/** One author's state of the model, with the changes that lead to it from the base. */
record Version(String author, Snapshot model, ChangeTables changes, ConflictCleanup cleanup) {
  <T> Claim<T> claim(T content) {
    return new Claim<>(author, model, content);
  }
}
