package io.tacfit.bench.nist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tacfit.bench.nist.NistProblem.Certified;
import io.tacfit.core.Fit;
import io.tacfit.core.Refiner;
import io.tacfit.refine.Fitters;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.refine.VarPro;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NistTest {
  private static NistProblem read(String name) throws IOException {
    Path folder = Path.of(System.getProperty("tacfit.reference"), "nist");
    assumeTrue(Files.isDirectory(folder), "NIST's files are not at " + folder);
    return NistProblem.read(folder, name);
  }

  @ParameterizedTest
  @MethodSource("io.tacfit.bench.nist.NistProblem#names")
  void isCertifiedWithNoStartAndNoWarning(String name) throws IOException {
    NistProblem nist = read(name);
    Fit fit = Fitters.standard().fit(nist.formula().on(nist.table()));
    assertThat(Certification.estimateDigits(fit, nist)).isGreaterThanOrEqualTo(6);
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("io.tacfit.bench.nist.NistProblem#names")
  void isCertifiedFromTheSecondStart(String name) throws IOException {
    NistProblem nist = read(name);
    for (Refiner refiner : List.of(new VarPro(), new LevenbergMarquardt())) {
      Fit fit = Certification.started(nist, refiner, Certified::secondStart);
      assertThat(Certification.estimateDigits(fit, nist))
          .as(fit.refinement().name())
          .isGreaterThanOrEqualTo(6);
      assertThat(fit.converged()).as(fit.refinement().name()).isTrue();
    }
  }
}
