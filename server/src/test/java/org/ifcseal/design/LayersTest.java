package org.ifcseal.design;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ifcseal.Signer;
import org.ifcseal.Verifier;
import org.ifcseal.internal.sign.Signing;
import org.ifcseal.internal.verify.Verification;
import org.ifcseal.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the code to the layout that docs/architecture.md describes. */
class LayersTest {
  @Test
  void eachLayerIsUsedOnlyFromAbove() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("basics")
        .definedBy(internal("bytes", "text", "io"))
        .layer("models")
        .definedBy(
            internal(
                "schema", "step", "ifcxml", "file", "model", "digest", "tolerant", "ids", "select"))
        .layer("cryptography")
        .definedBy(internal("keys", "net", "manifest", "cms", "trust", "approval"))
        .layer("operations")
        .definedBy(internal("verify", "sign", "seal", "report", "audit", "access"))
        .layer("change")
        .definedBy("org.ifcseal.change..")
        .layer("idf")
        .definedBy("org.ifcseal.idf..")
        .layer("client")
        .definedBy("org.ifcseal.client..")
        .layer("command")
        .definedBy("org.ifcseal.cli..", "org.ifcseal.server..")
        .layer("plugin")
        .definedBy("org.ifcseal.plugin..")
        .whereLayer("basics")
        .mayNotAccessAnyLayer()
        .whereLayer("models")
        .mayOnlyAccessLayers("basics")
        .whereLayer("cryptography")
        .mayOnlyAccessLayers("basics", "models")
        .whereLayer("operations")
        .mayOnlyAccessLayers("basics", "models", "cryptography")
        .whereLayer("change")
        .mayOnlyBeAccessedByLayers("client", "command", "plugin")
        .whereLayer("idf")
        .mayOnlyBeAccessedByLayers("command")
        .whereLayer("client")
        .mayOnlyBeAccessedByLayers("command")
        .whereLayer("command")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("plugin")
        .mayNotBeAccessedByAnyLayer()
        .check(Product.CLASSES);
  }

  private static String[] internal(String... names) {
    return Stream.of(names).map(name -> "org.ifcseal.internal." + name).toArray(String[]::new);
  }

  /** The public package is apart: it is the top of the library, and also holds its plain values. */
  @Test
  void noPackagesFormACycle() {
    slices().matching("org.ifcseal.(**)").should().beFreeOfCycles().check(Product.CLASSES);
  }

  @Test
  void theInternalsDoNotCallTheFacade() {
    noClasses()
        .that()
        .resideInAPackage("org.ifcseal.internal..")
        .and()
        .resideOutsideOfPackage("org.ifcseal.internal.access")
        .should()
        .dependOnClassesThat(equivalentTo(Signer.class).or(equivalentTo(Verifier.class)))
        .check(Product.CLASSES);
  }

  @Test
  void theCommandAndThePluginSignAndVerifyThroughThePublicClasses() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.ifcseal.cli..",
            "org.ifcseal.client..",
            "org.ifcseal.plugin..",
            "org.ifcseal.server..")
        .should()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "signs or verifies", call -> startsAnOperation(call.getTarget())))
        .check(Product.CLASSES);
  }

  private static boolean startsAnOperation(AccessTarget target) {
    return target.getOwner().isEquivalentTo(Verification.class)
        ? Set.of("run", "ofBytes", "<init>").contains(target.getName())
        : target.getOwner().isEquivalentTo(Signing.class) && !target.getName().equals("requireFit");
  }

  @ParameterizedTest
  @CsvSource({
    "org.bimserver.., org.ifcseal.plugin.. org.ifcseal.server.. org.ifcopenshell",
    "org.web3j.., org.ifcseal.client.ethereum",
    "org.apache.jena.., org.ifcseal.idf",
    "picocli.., org.ifcseal.cli org.ifcseal.server"
  })
  void aLargeLibraryStaysInItsPlace(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users.split(" ", -1))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(Product.CLASSES);
  }

  /**
   * A browser runs this code through TeaVM, which lacks these. Sha256 and the io package are its
   * seam.
   */
  @Test
  void readingAndHashingReachThePlatformOnlyThroughTheSeam() {
    noClasses()
        .that()
        .resideInAnyPackage(
            internal("bytes", "text", "schema", "step", "model", "digest", "tolerant"))
        .and()
        .doNotHaveSimpleName("Sha256")
        .should()
        .dependOnClassesThat(
            belongToAnyOf(MessageDigest.class, VarHandle.class, HexFormat.class, Thread.class))
        .check(Product.CLASSES);
  }

  @Test
  void theMergeSeesNoJson() {
    noClasses()
        .that()
        .resideInAPackage("org.ifcseal.change.merge")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google.gson..", "java.util.regex")
        .check(Product.CLASSES);
  }

  @Test
  void eachPackageSaysWhatItHolds() {
    assertThat(Product.CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .hasSizeGreaterThan(40)
        .allSatisfy(
            name ->
                assertThat(Product.MODULES)
                    .as(name)
                    .anyMatch(
                        module ->
                            Files.exists(
                                Needs.checkout()
                                    .resolve(
                                        module
                                            + "/src/main/java/"
                                            + name.replace('.', '/')
                                            + "/package-info.java"))));
  }

  /** A front end adds its own hint to a RemediableException. */
  @ParameterizedTest
  @ValueSource(strings = {"core", "change", "idf"})
  void theLibraryNamesNoFlagOfTheCommand(String module) throws IOException {
    Pattern flag =
        Pattern.compile("\"(?:[^\"\n]* )?(--[a-z][a-z-]++(?! =)|'ifcseal [a-z])[^\"\n]*\"");
    try (Stream<Path> files = Files.walk(Needs.checkout().resolve(module + "/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(flag.matcher(Files.readString(file)).results().map(MatchResult::group))
            .as(file.toString())
            .isEmpty();
      }
    }
  }
}
