package org.ifcseal.change.describe;

import java.util.EnumSet;
import java.util.Set;
import org.ifcseal.internal.digest.ChangeHints;

/** The four parts of an object that format 2 hashes apart. */
enum Facet {
  DATA(Change.Kind.PROPERTY),
  SHAPE(Change.Kind.GEOMETRY),
  PLACEMENT(Change.Kind.PLACEMENT),
  RELATIONSHIPS(Change.Kind.RELATIONSHIP);

  final Change.Kind kind;

  Facet(Change.Kind kind) {
    this.kind = kind;
  }

  static Set<Facet> differing(ChangeHints one, ChangeHints other) {
    Set<Facet> facets = EnumSet.allOf(Facet.class);
    facets.removeIf(facet -> facet.in(one) == facet.in(other));
    return facets;
  }

  private int in(ChangeHints hints) {
    return switch (this) {
      case DATA -> hints.data();
      case SHAPE -> hints.shape();
      case PLACEMENT -> hints.placement();
      case RELATIONSHIPS -> hints.relationships();
    };
  }
}
