package org.ifcseal.internal.digest;

import java.util.EnumSet;
import java.util.Set;
import org.ifcseal.ObjectReport;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Hex;

/**
 * Three bytes each of the digests of an object's data, shape, placement and relationships. They
 * tell what kind of change happened, and propose which new GlobalId an object has got. They never
 * decide that an object is intact.
 */
public record ChangeHints(int data, int shape, int placement, int relationships) {
  public static final int BYTES = 12;
  public static final ChangeHints ZERO = new ChangeHints(0, 0, 0, 0);

  /** Reads four hints that lie so many bytes apart. */
  public static ChangeHints at(byte[] bytes, int from, int step) {
    return new ChangeHints(
        hint(bytes, from),
        hint(bytes, from + step),
        hint(bytes, from + 2 * step),
        hint(bytes, from + 3 * step));
  }

  private static int hint(byte[] bytes, int at) {
    return ((bytes[at] & 0xFF) << 16) | ((bytes[at + 1] & 0xFF) << 8) | (bytes[at + 2] & 0xFF);
  }

  public static ChangeHints parse(String hex) {
    return new ChangeHints(
        Integer.parseInt(hex, 0, 6, 16),
        Integer.parseInt(hex, 6, 12, 16),
        Integer.parseInt(hex, 12, 18, 16),
        Integer.parseInt(hex, 18, 24, 16));
  }

  public void addTo(Bytes out) {
    out.addInt((data << 8) | (shape >> 16));
    out.addInt((shape << 16) | (placement >> 8));
    out.addInt((placement << 24) | relationships);
  }

  /** Those of two objects that share a GlobalId. */
  public ChangeHints and(ChangeHints other) {
    return new ChangeHints(
        data ^ other.data,
        shape ^ other.shape,
        placement ^ other.placement,
        relationships ^ other.relationships);
  }

  /** The kinds of change between an object's earlier hints and these, given that it has changed. */
  public Set<ObjectReport.Change> since(ChangeHints earlier) {
    Set<ObjectReport.Change> kinds = EnumSet.noneOf(ObjectReport.Change.class);
    if (data != earlier.data) {
      kinds.add(ObjectReport.Change.DATA);
    }
    if (shape != earlier.shape) {
      kinds.add(ObjectReport.Change.SHAPE);
    }
    if (placement != earlier.placement) {
      kinds.add(ObjectReport.Change.PLACEMENT);
    }
    if (relationships != earlier.relationships || kinds.isEmpty()) {
      kinds.add(ObjectReport.Change.RELATIONSHIPS);
    }
    return kinds;
  }

  public ChangeHints withRelationships(int hint) {
    return new ChangeHints(data, shape, placement, hint);
  }

  @Override
  public String toString() {
    return Hex.of(data, 6) + Hex.of(shape, 6) + Hex.of(placement, 6) + Hex.of(relationships, 6);
  }
}
