package io.tacfit.io;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.tacfit.io.plot.PlotStyle;
import io.tacfit.io.read.DateOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  /** From the bottom. A package may use only those before it, which leaves no room for a cycle. */
  private static final String[] ORDER = {
    "io.tacfit.io.internal",
    "io.tacfit.io.internal.file",
    "io.tacfit.io.internal.cell",
    "io.tacfit.io.internal.date",
    "io.tacfit.io.internal.options",
    "io.tacfit.io.internal.layout",
    "io.tacfit.io.internal.column",
    "io.tacfit.io.internal.delimited",
    "io.tacfit.io.internal.workbook",
    "io.tacfit.io.internal.chart",
    "io.tacfit.io.internal.figure",
    "io.tacfit.io.internal.html",
    "io.tacfit.io.read",
    "io.tacfit.io.write",
    "io.tacfit.io.plot",
  };

  /** Users choose among these enums' constants, and the internal packages act on the choice. */
  private static final Class<?>[] USED_FROM_BELOW = {DateOrder.class, PlotStyle.Axis.class};

  private final JavaClasses module =
      new ClassFileImporter()
          .importUrl(DateOrder.class.getProtectionDomain().getCodeSource().getLocation());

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
