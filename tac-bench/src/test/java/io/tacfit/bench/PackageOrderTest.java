package io.tacfit.bench;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.tacfit.bench.speed.Tables;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  @Test
  void speedUsesNistAndTheSuiteStandsAlone() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("nist")
        .definedBy("io.tacfit.bench.nist")
        .layer("speed")
        .definedBy("io.tacfit.bench.speed..")
        .layer("suite")
        .definedBy("io.tacfit.bench.suite")
        .whereLayer("nist")
        .mayNotAccessAnyLayer()
        .whereLayer("speed")
        .mayOnlyAccessLayers("nist")
        .whereLayer("suite")
        .mayNotAccessAnyLayer()
        .check(
            new ClassFileImporter()
                .importUrl(Tables.class.getProtectionDomain().getCodeSource().getLocation()));
  }
}
