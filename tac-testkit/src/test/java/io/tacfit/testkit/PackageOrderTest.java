package io.tacfit.testkit;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  @Test
  void theInternalPackageDoesNotUseTheExportedOne() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("internal")
        .definedBy("io.tacfit.testkit.internal")
        .layer("exported")
        .definedBy("io.tacfit.testkit")
        .whereLayer("internal")
        .mayNotAccessAnyLayer()
        .check(
            new ClassFileImporter()
                .importUrl(
                    GeneratedProblem.class.getProtectionDomain().getCodeSource().getLocation()));
  }
}
