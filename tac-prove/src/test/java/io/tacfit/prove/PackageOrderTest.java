package io.tacfit.prove;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  /** From the bottom. A package may use only those before it, which leaves no room for a cycle. */
  private static final String[] ORDER = {
    "io.tacfit.prove.arithmetic",
    "io.tacfit.prove.model",
    "io.tacfit.prove.bound",
    "io.tacfit.prove"
  };

  private final JavaClasses module =
      new ClassFileImporter()
          .importUrl(BoxProver.class.getProtectionDomain().getCodeSource().getLocation())
          .that(resideInAnyPackage("io.tacfit.prove.."));

  @Test
  void everyPackageHasItsPlace() {
    classes().should().resideInAnyPackage(ORDER).check(module);
  }

  @Test
  void noPackageUsesOneAboveIt() {
    for (int i = 0; i < ORDER.length - 1; i++) {
      String[] above = Arrays.copyOfRange(ORDER, i + 1, ORDER.length);
      noClasses()
          .that()
          .resideInAPackage(ORDER[i])
          .should()
          .dependOnClassesThat(resideInAnyPackage(above))
          .check(module);
    }
  }
}
