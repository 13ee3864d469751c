package org.ifcseal;

import java.util.List;

/** What a verifier found in one file. Only this library implements it. */
@org.osgi.annotation.versioning.ProviderType
public interface Report {
  /** The worst status among the signatures. */
  Status status();

  /** The signatures, oldest first: those carried from earlier files, then the file's own. */
  List<SignatureReport> signatures();

  /** Every object in the file, then every signed object that is not in it. */
  List<ObjectReport> objects();

  /** The signed objects that differ, and that no later trusted signature takes over. */
  List<ObjectReport> changedObjects();

  /** The signed objects that are gone, and that no later trusted signature accounts for. */
  List<ObjectReport> missingObjects();

  /** The findings about the file. Those about a signature are with that signature. */
  List<Finding> findings();

  /** The report as {@code ifcseal verify --json} prints it. */
  String toJson();
}
