package io.tacfit.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.tac.Zoom;
import io.tacfit.core.model.LambdaModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class TacSearchTest {
  private static Table decays(int rows, double noise, Random random) {
    double[] x = IntStream.range(0, rows).mapToDouble(i -> 5.0 * i / rows).toArray();
    double[] y =
        Arrays.stream(x)
            .map(
                t ->
                    3 * Math.exp(-0.7 * t)
                        + 2 * Math.exp(-2.9 * t)
                        + 1
                        + noise * random.nextGaussian())
            .toArray();
    return Table.builder().add("x", Column.ofNumbers(x)).add("y", Column.ofNumbers(y)).build();
  }

  private static Problem twoDecays(Table table) {
    return LambdaModel.of("y", "x")
        .plusTerm("a1", List.of("k1"), (x, b) -> Math.exp(-b[0] * x[0]))
        .plusTerm("a2", List.of("k2"), (x, b) -> Math.exp(-b[0] * x[0]))
        .plusTerm("c", List.of(), (x, b) -> 1)
        .on(table)
        .withRange("k1", 0, 4)
        .withRange("k2", 0, 4);
  }

  /** Terms that share parameters, repeat, overflow or are undefined, with weights and bounds. */
  private static Problem randomProblem(Random random) {
    LambdaModel model = LambdaModel.of("y", "x");
    int terms = 1 + random.nextInt(3);
    for (int t = 0; t < terms; t++) {
      List<String> one = List.of("b" + random.nextInt(3));
      model =
          switch (random.nextInt(6)) {
            case 0 ->
                model.plusTerm(
                    "a" + t,
                    List.of("b0", "b" + (1 + random.nextInt(2))),
                    (x, b) -> Math.exp(-b[0] * Math.pow(x[0] - b[1], 2)));
            case 1 -> model.plusTerm("a" + t, one, (x, b) -> Math.sqrt(x[0] + b[0] - 1));
            case 2 -> model.plusTerm("a" + t, one, (x, b) -> Math.exp(60 * b[0] * x[0]));
            case 3 -> model.plusOffset(one, (x, b) -> Math.sin(b[0] * x[0]));
            default -> model.plusTerm("a" + t, one, (x, b) -> Math.exp(-b[0] * x[0]));
          };
    }
    model = random.nextBoolean() ? model.plusTerm("c", List.of(), (x, b) -> 1) : model;
    Table table = decays(12 + random.nextInt(40), random.nextBoolean() ? 0.05 : 0, random);
    Problem problem = model.on(table);
    for (String name : problem.parameters()) {
      if (name.startsWith("b")) {
        problem = problem.withRange(name, 0, 4);
      } else if (random.nextInt(6) == 0) {
        problem =
            random.nextBoolean() ? problem.withBounds(name, 0, 2) : problem.withFixed(name, 1);
      }
    }
    return random.nextInt(4) == 0
        ? problem.withWeights(random.doubles(table.size(), 0.1, 3).toArray())
        : problem;
  }

  private static String outcome(Problem problem, int nodes, boolean tabulate) {
    try {
      Stage stage =
          Zoom.search(BoundProblem.from(problem), new Zoom.Settings(nodes, 1e-9, 30, tabulate))
              .stage();
      return Arrays.toString(stage.estimate().values()) + " after " + stage.iterations();
    } catch (NoFitException e) {
      return "no fit";
    }
  }

  @Test
  void fastPathPicksWhatPlainQrAtEveryNodePicks() {
    Random random = new Random(1);
    int fitted = 0;
    for (int trial = 0; trial < 200; trial++) {
      Problem problem = randomProblem(random);
      int nodes = 4 + random.nextInt(4);
      String plain = outcome(problem, nodes, false);
      assertThat(outcome(problem, nodes, true)).as("trial %d", trial).isEqualTo(plain);
      fitted += plain.equals("no fit") ? 0 : 1;
    }
    assertThat(fitted).isGreaterThan(150);
  }

  @Test
  void firstRoundAgreesWithAnIndependentSolverAtEveryNode() {
    Table table = decays(40, 0.05, new Random(2));
    double[] x = table.numbers("x");
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < 9; i++) {
      for (int j = 1; j < i; j++) {
        DMatrixRMaj columns = new DMatrixRMaj(x.length, 3);
        for (int row = 0; row < x.length; row++) {
          columns.set(row, 0, Math.exp(-0.5 * i * x[row]));
          columns.set(row, 1, Math.exp(-0.5 * j * x[row]));
          columns.set(row, 2, 1);
        }
        DMatrixRMaj residuals = new DMatrixRMaj(table.numbers("y"));
        DMatrixRMaj solution = new DMatrixRMaj(3, 1);
        CommonOps_DDRM.solve(columns, residuals.copy(), solution);
        CommonOps_DDRM.multAdd(-1, columns, solution, residuals);
        least = Math.min(least, CommonOps_DDRM.dot(residuals, residuals));
      }
    }
    Stage stage =
        TacSearch.standard().withNodes(9).withMaxIterations(1).search(twoDecays(table)).stage();
    assertThat(stage.estimate().ssr()).isCloseTo(least, withinPercentage(1e-9));
    assertThat(stage.stop()).isEqualTo(Stop.ITERATION_LIMIT);
  }

  @Test
  void anyThreadCountGivesIdenticalBits() {
    for (int rows : new int[] {300, 5000}) {
      Problem problem = twoDecays(decays(rows, 0.05, new Random(rows)));
      Fitter fitter =
          new Fitter(TacSearch.standard().withNodes(rows < 1000 ? 250 : 20), Refiner.none());
      double[] serial = fitter.withThreads(1).fit(problem).refinement().estimate().values();
      for (int threads : new int[] {2, 3, 7}) {
        assertThat(fitter.withThreads(threads).fit(problem).refinement().estimate().values())
            .containsExactly(serial);
      }
    }
  }

  @Test
  void oddNodeCountDoesNotStopWhenTheCentreWinsTwice() {
    Problem problem =
        twoDecays(decays(40, 0, new Random(0))).withFixed("k2", 2.9).withRange("k1", 0.201, 1.201);
    Fit fit =
        new Fitter(TacSearch.standard().withNodes(5).withTolerance(1e-7), Refiner.none())
            .fit(problem);
    assertThat(fit.parameter("k1").estimate()).isCloseTo(0.7, within(1e-6));
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void reportsEachRound() {
    List<Integer> rounds = new ArrayList<>();
    Fit fit =
        new Fitter(TacSearch.standard(), Refiner.none())
            .withProgress((task, done, total) -> rounds.add(done))
            .fit(twoDecays(decays(40, 0.05, new Random(3))));
    assertThat(rounds)
        .isEqualTo(IntStream.rangeClosed(1, fit.search().stage().iterations()).boxed().toList());
  }

  @Test
  void interruptCancelsAndKeepsTheFlag() {
    Fitter fitter =
        new Fitter(TacSearch.standard().withNodes(200), Refiner.none())
            .withThreads(2)
            .withProgress((task, done, total) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> fitter.fit(twoDecays(decays(300, 0.05, new Random(4)))))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void refusesAGridTooLargeToFinish() {
    assertThatThrownBy(
            () ->
                TacSearch.standard()
                    .withNodes(1_000_000)
                    .search(twoDecays(decays(40, 0, new Random(0)))))
        .hasMessageContaining("1000000^2 = 1000000000000 nodes a round; use fewer nodes");
  }
}
