package io.tacfit.core.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Bowl;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.formula.Formula;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirstLookTest {
  private static final String HILL = "c + (d - c)/(1 + (x/m)^h)";
  private static final String DECAYS = "a*exp(-k*x) + b*exp(-l*x) + c";
  private static final double[] DOSES =
      IntStream.range(0, 20).mapToDouble(i -> Math.pow(3, Math.floorDiv(i, 2))).toArray();

  private static final Fitter WITHOUT =
      new Fitter(
          problem ->
              AutomaticSearch.search(
                  BoundProblem.from(problem), Plan.standard(1, null).without(Move.FIRST_LOOK)),
          Data.DESCENT);

  private static Table decays(long seed) {
    return Data.simulate("4*exp(-2*x) + 2*exp(-0.3*x) + 1", Data.even(60, 0, 12), 0.03, seed);
  }

  @Test
  void aSharpOptimumTakesThreeDescentsAndOneOfEachPairOfMirroredSamples() {
    SearchResult search = Data.fit(DECAYS, decays(1)).search();

    assertThat(search.stage().message()).isEqualTo(Verdict.SHARP.reason);
    assertThat(search.candidates()).isEqualTo(Tuning.AGREEING_STARTS);
    assertThat(search.points()).isLessThan(2 * Tuning.samplesOfWhole(2) / 3);
  }

  @Test
  void aDescentEndsInTheBowlOfAKnownOptimum() {
    Objective objective = BoundProblem.from(Data.problem(DECAYS, decays(1))).objective();
    Projection projection = new Projection(objective);
    Point start = projection.at(new double[] {0, 1.5, 0, 0.2, 0});
    Descent.Goal goal = Descent.Goal.rough(30, Double.POSITIVE_INFINITY);
    Descent.Result whole = Descent.run(projection, objective.freeNonlinear(), start, goal);
    Bowl bowl = Bowl.around(projection, objective.axes(), whole.point()).orElseThrow();

    Descent.Result joined =
        Descent.run(projection, objective.freeNonlinear(), start, goal.endingIn(List.of(bowl)));

    assertThat(joined.point()).isSameAs(whole.point());
    assertThat(joined.iterations()).isLessThan(whole.iterations());
    assertThat(bowl.contains(start)).isFalse();
  }

  @Test
  void aVerdictOfNoiseAlwaysComesWithItsWarning() {
    List<Fit> flat =
        IntStream.range(0, 60)
            .mapToObj(seed -> Data.fit(HILL, Data.simulate("0*x", DOSES, 5, seed)))
            .filter(fit -> fit.search().stage().message().equals(Verdict.NOISE.reason))
            .toList();

    assertThat(flat).hasSizeGreaterThan(45);
    assertThat(flat)
        .allSatisfy(
            fit ->
                assertThat(fit.warnings())
                    .extracting(Warning::code)
                    .containsAnyOf("no-better-than-constant", "redundant"));
  }

  @Test
  void aNarrowLineBetweenTheSamplesIsNotTakenForNoise() {
    for (int seed = 0; seed < 8; seed++) {
      double place = 13.7 + 9 * seed;
      Table table =
          Data.simulate("5*exp(-((x - " + place + ")/0.1)^2)", Data.even(1000, 0, 100), 1, seed);

      assertThat(Data.fit("a*exp(-((x - m)/s)^2) + c", table).parameter("m").estimate())
          .isCloseTo(place, within(0.2));
    }
  }

  /**
   * Each case has an optimum or a rival that three agreeing descents from the best samples miss.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "another pattern of signs; c + a/(1 + (x/m)^h)^s; 1/(1 + (x/3)^3)^0.6; 0.003; 25",
        "parameters that act in pairs; c + a*exp(-exp(r/a*(l - x) + 1)); 1 + 5/(1 + exp(1.5*(5 - x))); 0.15; 6",
        "a feature left over; a*exp(-((x - m)/s)^2) + c; 2*exp(-((x - 3)/1)^2) + 5*exp(-((x - 8)/0.15)^2); 0.2; 11"
      })
  void findsWhatTheSearchFindsWithoutIt(
      String why, String right, String truth, double noise, int seed) {
    Problem problem =
        Data.problem(right, Data.simulate(truth, Data.even(24 + 2 * seed, 0.1, 10), noise, seed));
    Fit slow = WITHOUT.fit(problem);
    Fit quick = Data.FITTER.fit(problem);

    assertThat(quick.statistics().ssr()).as(why).isLessThan(slow.statistics().ssr() * (1 + 1e-6));
    assertThat(quick.solutions()).as(why).hasSameSizeAs(slow.solutions());
    assertThat(quick.warnings()).as(why).hasSameSizeAs(slow.warnings());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "too few starts agree; a*exp(-((x - m)/s)^2) + c; 5*exp(-((x - 3)/0.3)^2) + 4.5*exp(-((x - 8)/0.12)^2); 0.3; 4",
        "another optimum is nearly as good; a*exp(-(x/m)^h) + c; exp(-(x/3)^2); 0.1; 8",
        "the curve has a pole; a/(1 - (x/m)^h); 1/(1 - (x/4.77)^2); 0.1; 3"
      })
  void aDoubtfulOptimumGetsTheWholeSearch(
      String why, String right, String truth, double noise, int seed) {
    Table table = Data.simulate(truth, Data.even(24 + 2 * seed, 0.1, 10), noise, seed);
    assertThat(Data.fit(right, table).search().stage().message())
        .as(why)
        .isNotEqualTo(Verdict.SHARP.reason);
  }

  @Test
  void unlikeTermsAreTriedInEachOthersPlaces() {
    for (int seed = 0; seed < 5; seed++) {
      Table table =
          Data.simulate("3*exp(-2*x) + 2/(1 + (x/3)^2)", Data.even(44, 0.1, 10), 0.02, seed);

      assertThat(Data.fit("a*exp(-k*x) + b/(1 + (x/m)^2)", table).search().stage().message())
          .isNotEqualTo(Verdict.SHARP.reason);
    }
  }

  @Test
  void residualsWithStructureAreAReasonToGoOn() {
    Table threeDecays =
        Data.simulate("4*exp(-5*x) + 3*exp(-x) + 2*exp(-0.2*x)", Data.even(120, 0, 12), 0.001, 1);

    assertThat(Data.fit(DECAYS, threeDecays).search().stage().message())
        .isNotEqualTo(Verdict.SHARP.reason);
  }

  @Test
  void aFitDoesNotDependOnThoseBeforeIt() {
    double[] rising = Data.even(60, 1, 3);
    List<UnaryOperator<Problem>> settings =
        List.of(
            problem -> problem,
            problem -> problem.withWeights(rising),
            problem -> problem.withRange("k", 1, 5),
            problem -> problem.withFixed("c", 1));
    Formula used = Formula.parse("y ~ " + DECAYS);
    for (int seed = 0; seed < 4; seed++) {
      for (Table table :
          List.of(decays(seed), Data.of(Data.even(60, 0, 7), decays(seed).numbers("y")))) {
        for (UnaryOperator<Problem> setting : settings) {
          Fit alone = Data.FITTER.fit(setting.apply(Data.problem(DECAYS, table)));
          Fit later = Data.FITTER.fit(setting.apply(used.on(table)));

          assertThat(later.refinement().estimate().values())
              .containsExactly(alone.refinement().estimate().values());
          assertThat(later.search().axes()).isEqualTo(alone.search().axes());
        }
      }
    }
  }

  @Test
  void levelsThatAgreeWithTheJointFitSpareItOtherSeeds() {
    double[] level =
        IntStream.range(0, 40 * DOSES.length)
            .mapToDouble(i -> Math.floorDiv(i, DOSES.length))
            .toArray();
    double[] x =
        IntStream.range(0, level.length).mapToDouble(i -> DOSES[i % DOSES.length]).toArray();
    Random noise = new Random(1);
    double[] y =
        IntStream.range(0, x.length)
            .mapToDouble(i -> 100 / (1 + x[i] / (30 + 9 * level[i])) + 3 * noise.nextGaussian())
            .toArray();
    Table table =
        Table.builder()
            .add("g", Column.ofNumbers(level))
            .add("x", Column.ofNumbers(x))
            .add("y", Column.ofNumbers(y))
            .build();

    Fit fit = Data.fit("c + (d - c)/(1 + (x/m[g])^h)", table);

    assertThat(fit.statistics().sigma()).isCloseTo(3, within(0.3));
    assertThat(fit.search().candidates()).isEqualTo(2);
  }
}
