package io.tacfit.formula;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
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
    "io.tacfit.formula.internal.graph",
    "io.tacfit.formula.internal.syntax",
    "io.tacfit.formula.internal.dynamics",
    "io.tacfit.formula.internal.axes",
    "io.tacfit.formula.internal.model",
    "io.tacfit.formula",
  };

  /** Users implement this, and the graph calls it. */
  private static final Class<?>[] USED_FROM_BELOW = {FormulaFunction.class};

  private final JavaClasses module =
      new ClassFileImporter()
          .importUrl(Formula.class.getProtectionDomain().getCodeSource().getLocation());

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
          .dependOnClassesThat(resideInAnyPackage(above).and(not(belongToAnyOf(USED_FROM_BELOW))))
          .check(module);
    }
  }
}
