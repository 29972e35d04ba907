package io.tacfit.core;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.WeightRule;
import io.tacfit.core.spi.Model;
import io.tacfit.core.spi.Simulation;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  /** From the bottom. A package may use only those before it, which leaves no room for a cycle. */
  private static final String[] ORDER =
      Stream.of(
              ".text",
              "",
              ".internal.numeric",
              ".internal.model",
              ".internal.solve",
              ".internal.curve",
              ".internal.minimax",
              ".internal.scatter",
              ".internal.problem",
              ".internal.tac",
              ".internal.auto",
              ".internal.plugged",
              ".internal.optimum",
              ".internal.check",
              ".internal.diagnosis",
              ".internal.fit",
              ".inference",
              ".spi",
              ".model",
              ".search",
              ".fit")
          .map(name -> "io.tacfit.core" + name)
          .toArray(String[]::new);

  /** Anything may refuse input, and users implement the other two for the core to call. */
  private static final DescribedPredicate<JavaClass> USED_FROM_BELOW =
      belongToAnyOf(InputException.class, Model.class, Simulation.class);

  /** These reach inwards for a released factory or default method. */
  private static final DescribedPredicate<JavaClass> REACHING_INWARDS =
      belongToAnyOf(Family.class, Problem.class, ResponseFit.class);

  private final JavaClasses module =
      new ClassFileImporter()
          .importUrl(Problem.class.getProtectionDomain().getCodeSource().getLocation());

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
          .and(not(REACHING_INWARDS))
          .should()
          .dependOnClassesThat(resideInAnyPackage(above).and(not(USED_FROM_BELOW)))
          .check(module);
    }
  }

  @Test
  void onlyTheProblemKnowsTheKindsOfScatter() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.scatter")
        .and(not(belongToAnyOf(BoundProblem.class)))
        .should()
        .dependOnClassesThat(
            assignableTo(WeightRule.class).and(not(belongToAnyOf(WeightRule.class))))
        .check(module);
  }
}
