package org.ifcseal.design;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.ifcseal.testing.Needs;

/** The compiled classes of all that users run. This module is built after the others. */
final class Product {
  static final List<String> MODULES =
      List.of(
          "core",
          "change",
          "idf",
          "client",
          "cli",
          "model-ext",
          "deserializer",
          "serializer",
          "plugin",
          "server");
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              MODULES.stream()
                  .map(module -> Needs.checkout().resolve(module + "/target/classes"))
                  .toList());

  private Product() {}
}
