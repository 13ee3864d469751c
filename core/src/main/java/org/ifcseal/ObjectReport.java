package org.ifcseal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ifcseal.internal.text.Wording;

/** The verdict on one object. Only this library implements it. */
@org.osgi.annotation.versioning.ProviderType
public interface ObjectReport {

  /** How an object stands. */
  enum State {
    /** As a trusted signer signed it. */
    INTACT,
    /** As it was signed, but by nobody who is trusted. */
    UNTRUSTED,
    /** Nobody signed it. */
    UNSIGNED,
    /** It differs from what was signed. */
    CHANGED,
    /** It was signed and is gone. */
    MISSING,
    /** It was signed and is gone, and a later trusted signer answers for that. */
    REMOVED,
    /** It was signed, and a trusted server says that it only left it out of this export. */
    NOT_EXPORTED;

    /** The state as reports spell it, such as {@code not-exported}. */
    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  /** A kind of change to a signed object. */
  enum Change {
    /** Its attributes, properties, materials or classifications, or those of its type. */
    DATA,
    /** Its geometry, colours or openings. */
    SHAPE,
    /** Where it is, on its site or on the earth. */
    PLACEMENT,
    /** What it is in, part of, made of or connected to. */
    RELATIONSHIPS,
    /** Nothing but its GlobalId, or that of an object that it is related to. */
    GLOBAL_ID;

    /** The kind as reports spell it, such as {@code global-id}. */
    @Override
    public String toString() {
      return Wording.word(this);
    }
  }

  String globalId();

  /** Its class, such as IfcBeam. */
  String type();

  /** Its name; empty if it has none or is not in the file. */
  String name();

  State state();

  /** The numbers of the signatures that stand behind it as it is now. */
  List<Integer> signedBy();

  /** The numbers of the signatures that signed it in another state. */
  List<Integer> changedSince();

  /**
   * How it differs from what was signed. Empty if it does not, or if the signature is of format 1,
   * which cannot tell.
   */
  Set<Change> changes();

  /** The GlobalId that it was signed under, if that is another. */
  Optional<String> formerGlobalId();
}
