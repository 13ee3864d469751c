package org.ifcseal.plugin.copy;

import java.util.List;
import org.bimserver.emf.PackageMetaData;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;

/**
 * An attribute as the host stores it.
 *
 * @param stored false if a subtype derives it, so that the host reads past it
 * @param linking whether the host gives what it refers to an inverse attribute
 * @param mustBeSet whether it is an indexed text of a class with derived attributes. Without it,
 *     the database reads on to those, and loses its place.
 */
record HostAttribute(
    EStructuralFeature feature, boolean stored, boolean linking, boolean mustBeSet) {
  /** Those of a class, in the order of a record. */
  static List<HostAttribute> of(PackageMetaData host, EClass type) {
    boolean derives =
        !type.getEAllStructuralFeatures().stream()
            .allMatch(each -> host.useForDatabaseStorage(type, each));
    return type.getEAllStructuralFeatures().stream()
        .filter(each -> host.useForSerialization(type, each))
        .map(
            each ->
                new HostAttribute(
                    each,
                    host.useForDatabaseStorage(type, each),
                    each instanceof EReference reference && host.hasInverse(reference),
                    derives && isIndexed(each)))
        .toList();
  }

  String name() {
    return feature.getName();
  }

  /** Whether the host's database keeps an index of its values. */
  boolean isIndexed() {
    return isIndexed(feature);
  }

  private static boolean isIndexed(EStructuralFeature feature) {
    return feature.getEAnnotation("singleindex") != null;
  }
}
