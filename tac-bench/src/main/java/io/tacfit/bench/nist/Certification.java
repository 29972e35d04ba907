package io.tacfit.bench.nist;

import io.tacfit.bench.nist.NistProblem.Certified;
import io.tacfit.core.Fit;
import io.tacfit.core.Parameter;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.StartSearch;
import io.tacfit.refine.Fitters;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.refine.VarPro;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Prints how many of NIST's certified digits are reached, with no start and from NIST's two. */
public final class Certification {
  private static final double CERTIFIED_DIGITS = 11;

  private Certification() {}

  public static void main(String[] args) throws IOException {
    Optional<String> missing =
        args.length != 1
            ? Optional.of("")
            : NistProblem.names().stream()
                .map(name -> Path.of(args[0], name + ".dat"))
                .filter(file -> !Files.isReadable(file))
                .findFirst()
                .map(file -> "cannot read " + file + "; ");
    if (missing.isPresent()) {
      System.err.println(
          missing.get() + "name the folder that holds NIST's .dat files (see docs/validation.md)");
      System.exit(2);
    }
    System.out.println(
        "| problem | no start | its errors | varpro, start 1 | lm, start 1 | varpro, start 2 | lm, start 2 |");
    System.out.println("|---|---|---|---|---|---|---|");
    int[] reached = new int[6];
    for (String name : NistProblem.names()) {
      NistProblem nist = NistProblem.read(Path.of(args[0]), name);
      Fit automatic = Fitters.standard().fit(nist.formula().on(nist.table()));
      double[] digits = {
        estimateDigits(automatic, nist),
        errorDigits(automatic, nist),
        estimateDigits(started(nist, new VarPro(), Certified::firstStart), nist),
        estimateDigits(started(nist, new LevenbergMarquardt(), Certified::firstStart), nist),
        estimateDigits(started(nist, new VarPro(), Certified::secondStart), nist),
        estimateDigits(started(nist, new LevenbergMarquardt(), Certified::secondStart), nist)
      };
      System.out.print("| " + name);
      for (int j = 0; j < digits.length; j++) {
        System.out.printf(Locale.ROOT, " | %.1f", digits[j]);
        reached[j] += digits[j] >= (j == 1 ? 5 : 6) ? 1 : 0;
      }
      System.out.println(" |");
    }
    System.out.print("| **to 6 digits (errors: 5)**");
    for (int count : reached) {
      System.out.print(" | " + count);
    }
    System.out.println(" |");
  }

  static Fit started(NistProblem nist, Refiner refiner, ToDoubleFunction<Certified> start) {
    Problem problem = nist.formula().on(nist.table());
    for (Certified parameter : nist.parameters()) {
      problem = problem.withStart(parameter.name(), start.applyAsDouble(parameter));
    }
    return new Fitter(new StartSearch(), refiner).fit(problem);
  }

  static double estimateDigits(Fit fit, NistProblem nist) {
    return digits(fit, Parameter::estimate, nist, Certified::value);
  }

  static double errorDigits(Fit fit, NistProblem nist) {
    return digits(fit, Parameter::stdError, nist, Certified::stdError);
  }

  /** Compares sorted magnitudes, which swapping like terms or a width's sign does not change. */
  private static double digits(
      Fit fit,
      ToDoubleFunction<Parameter> found,
      NistProblem nist,
      ToDoubleFunction<Certified> certified) {
    double[] ours =
        fit.curve().parameters().stream().mapToDouble(found).map(Math::abs).sorted().toArray();
    double[] theirs =
        nist.parameters().stream().mapToDouble(certified).map(Math::abs).sorted().toArray();
    double least = CERTIFIED_DIGITS;
    for (int i = 0; i < ours.length; i++) {
      least = Math.min(least, -Math.log10(Math.abs(ours[i] / theirs[i] - 1)));
    }
    return least > 0 ? least : 0;
  }
}
