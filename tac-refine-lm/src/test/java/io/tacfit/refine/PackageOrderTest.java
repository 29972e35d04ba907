package io.tacfit.refine;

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
        .definedBy("io.tacfit.refine.internal")
        .layer("exported")
        .definedBy("io.tacfit.refine")
        .whereLayer("internal")
        .mayNotAccessAnyLayer()
        .check(
            new ClassFileImporter()
                .importUrl(Plugins.class.getProtectionDomain().getCodeSource().getLocation()));
  }
}
