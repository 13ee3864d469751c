package org.ifcseal.change.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.change.snapshot.Slot;

/** An edit of one value or record, as a change record states it. */
public sealed interface Patch {
  /** The edit that undoes this one. */
  Patch reversed();

  /** The values that it states at any depth, old and new. */
  Stream<StatedValue> values();

  /** Whether it changes nothing. */
  boolean isEmpty();

  /** One value in place of another. */
  record Swap(StatedValue old, StatedValue now) implements Patch {
    @Override
    public Swap reversed() {
      return new Swap(now, old);
    }

    @Override
    public Stream<StatedValue> values() {
      return Stream.of(old, now);
    }

    @Override
    public boolean isEmpty() {
      return false;
    }
  }

  /**
   * Edits within a record, or within a list that keeps its length.
   *
   * @param inPlace whether it holds for all users of the record. Only a merge says so, never a
   *     file.
   */
  record Parts(Map<Slot, Patch> slots, Members links, boolean inPlace) implements Patch {
    public static final Parts NONE = new Parts(Map.of(), Members.NONE, false);

    @Override
    public Parts reversed() {
      Map<Slot, Patch> reversed = new LinkedHashMap<>();
      slots.forEach((slot, patch) -> reversed.put(slot, patch.reversed()));
      return new Parts(reversed, links.reversed(), inPlace);
    }

    @Override
    public Stream<StatedValue> values() {
      return Stream.concat(slots.values().stream().flatMap(Patch::values), links.values());
    }

    @Override
    public boolean isEmpty() {
      return slots.isEmpty() && links.isEmpty();
    }
  }

  /** A list in which a run of items gives way to another. */
  record Splice(int at, List<StatedValue> deleted, List<StatedValue> inserted) implements Patch {
    @Override
    public Splice reversed() {
      return new Splice(at, inserted, deleted);
    }

    @Override
    public Stream<StatedValue> values() {
      return Stream.concat(deleted.stream(), inserted.stream());
    }

    @Override
    public boolean isEmpty() {
      return deleted.isEmpty() && inserted.isEmpty();
    }
  }

  /** Changes to a set, or to the links of a record. */
  record Members(
      Map<NameChange, Parts> edited, List<StatedValue> deleted, List<StatedValue> inserted)
      implements Patch {
    public static final Members NONE = new Members(Map.of(), List.of(), List.of());

    @Override
    public Members reversed() {
      return new Members(ChangeTables.reversed(edited), inserted, deleted);
    }

    @Override
    public Stream<StatedValue> values() {
      return Stream.concat(
          edited.values().stream().flatMap(Patch::values),
          Stream.concat(deleted.stream(), inserted.stream()));
    }

    @Override
    public boolean isEmpty() {
      return edited.isEmpty() && deleted.isEmpty() && inserted.isEmpty();
    }
  }
}
