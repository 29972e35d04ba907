package io.tacfit.prove.bound;

import static io.tacfit.prove.Samples.problem;
import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Column;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.formula.Formula;
import io.tacfit.prove.Samples;
import io.tacfit.prove.arithmetic.EnclosedColumn;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Effort;
import io.tacfit.prove.model.EnclosedTerm;
import io.tacfit.prove.model.Encloser;
import io.tacfit.prove.model.Expressions;
import io.tacfit.prove.model.Piece;
import io.tacfit.prove.model.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No bound of a box is above the sum of squares at a point in it, as the fit computes that. */
class BoundsTest {
  private static final int EFFORT = Integer.getInteger("tacfit.effort", 1);
  private static final double CAP = 100;
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final double[] X = Samples.steps(0, 0.5, 16);
  private static final double[] THRICE = Indices.tabulate(24, row -> row % 8);

  private final SplittableRandom dice = new SplittableRandom(4);

  private static Problem decay(String formula, double[] x) {
    return problem(formula, x, t -> 1 + 5 * exp(-0.7 * t), 0.1);
  }

  private static Problem bent(String formula) {
    return problem(formula, X, t -> 1 + 2 * Math.sqrt(Math.max(0, t - 3.2)), 0.1);
  }

  /** Takes the nonlinear values from which a descent reaches an optimum. */
  private static Arguments of(Problem problem, double... start) {
    return Arguments.of(problem.formula(), problem, start);
  }

  static Stream<Arguments> problems() {
    Problem decay = decay("y ~ a*exp(-k*x) + c", X);
    Problem two = decay("y ~ a*exp(-k*x) + b*exp(-m*x)", X);
    Table levels =
        Table.of(THRICE, Samples.noisy(THRICE, t -> 4 * t / (2 + t), 0.2))
            .with(
                "g",
                Column.ofText(IntStream.range(0, 24).mapToObj(i -> i < 8 ? "u" : "v").toList()));
    return Stream.of(
        of(decay, 0.7),
        of(decay.withBounds("a", 0, 4), 0.7),
        of(decay.withBounds("a", 5.5, OPEN).withBounds("c", -OPEN, 0.5), 0.7),
        of(decay.withFixed("a", 5).withFixed("c", 1), 0.7),
        of(decay.withWeights(Indices.tabulate(16, row -> Math.pow(3, row - 8))), 0.7),
        of(decay("y ~ a*exp(-x/t) + c", THRICE).withSigmas(Samples.steps(0.1, 0.2, 24)), 1.4),
        of(decay("y ~ a*(k - 2)*exp(-k*x)/k + c", X).withBounds("a", -2, 0), 0.7),
        of(two, 0.7, 0.01),
        of(two.withBounds("a", 0, OPEN).withBounds("b", -OPEN, 0), 0.7, 2),
        of(decay("y ~ c + a/(1 + (x/e)^b)", X), 1, 1),
        of(decay("y ~ c + a/(1 + (e/x)^b)", THRICE), 1, 1),
        of(
            problem("y ~ a/(1 + (e/x)^b)", Samples.steps(-7, 1, 8), t -> t / (t - 2), 0.02),
            -2,
            1.1),
        of(problem("y ~ a*(x - 3)^n + c", X, t -> (t - 3) * (t - 3), 0.1), 2),
        of(problem("y ~ a*sin(w*x + p) + c", X, t -> Math.sin(2 * t + 1), 0.1), 2, 1),
        of(problem("y ~ a*dnorm((x - m)/s)/s", X, t -> exp(-(t - 3) * (t - 3)), 0.05), 3, 1),
        of(problem("y ~ a*exp(b/(x + c))", X, t -> 1e-9 * exp(9 / (t + 3)), 1e-10), 9, 3),
        of(bent("y ~ c + a*pnorm((x - m)/s)"), 4, 1),
        of(bent("y ~ c + a*(x > t)*sqrt(x - t)"), 3.2),
        of(bent("y ~ c + a*pmax(x - t, 0)^n"), 3.2, 0.5),
        of(bent("y ~ ifelse(x <= t, c, b + a*(x - t))"), 3.2),
        of(bent("y ~ c*exp(k*x) - a*(k > 1)*sqrt(x + k - 1)"), 0.2),
        of(problem("y ~ a*(1 - (x > t))*exp(k*x)", X, t -> t < 2.2 ? exp(3 * t) : 0, 1), 2.2, 3),
        of(Formula.parse("y ~ a[g]*x/(k[g] + x)").on(levels), 2, 2),
        of(Formula.parse("y ~ a*x/(k[g] + x) + c[g]").on(levels).withFixed("k[u]", 2), 2));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("problems")
  void noBoundIsAboveAPointInItsBox(String formula, Problem problem, double[] start) {
    Objective objective = Samples.objective(problem);
    Expressions model = Expressions.of(objective);
    Encloser encloser = new Encloser(model, objective);
    Projection projection = new Projection(objective);
    int[] nonlinear = objective.freeNonlinear();
    Point first = projection.at(Indices.scatter(start, nonlinear, objective.origin()));
    double[] best = Descent.polish(projection, first, Descent.Goal.FINAL).point().theta();
    int close = 0;
    for (int trial = 0; trial < EFFORT * 150; trial++) {
      double[] theta = best.clone();
      List<Range> sides = new ArrayList<>();
      double width =
          Math.pow(10, trial % 5 == 0 ? dice.nextDouble(-12, 4) : dice.nextDouble(-3, 1));
      for (int p : nonlinear) {
        theta[p] *= trial % 3 == 0 ? dice.nextDouble(-2, 4) : 1;
        sides.add(Samples.around(theta[p], width * Math.pow(10, dice.nextDouble(-2, 0.5)), dice));
      }
      double least = OPEN;
      for (int i = 0; i < 6; i++) {
        Point point = projection.at(theta.clone());
        if (point.isFinite() && largestTerm(point, model, encloser, nonlinear) < CAP / 2) {
          least = Math.min(least, projection.passes().ssr(point.theta()));
        }
        for (int k = 0; k < nonlinear.length; k++) {
          theta[nonlinear[k]] = Samples.point(sides.get(k), dice);
        }
      }
      double goal = Math.sqrt(Math.max(0, Math.min(least, 1e300) - encloser.pureError()));
      List<ToDoubleFunction<Relaxation>> bounds =
          List.of(
              box -> new CentredBound(box, new Effort()).bound(goal),
              box -> bySigns(box, goal),
              this::inAnyDirection);
      for (int b = 0; b < bounds.size() && least < OPEN; b++) {
        double length = over(encloser, Piece.of(sides), bounds.get(b), trial % 4);
        double bound = length * length + encloser.pureError();
        assertThat(bound)
            .as("bound %s of %s over %s", b, formula, sides)
            .isLessThanOrEqualTo(least * (1 + 1e-10));
        close += bound > 0.99 * least ? 1 : 0;
      }
    }
    assertThat(close).as("bounds within 1%%").isGreaterThan(10);
  }

  private static double largestTerm(
      Point point, Expressions model, Encloser encloser, int[] nonlinear) {
    return encloser.largestTerm(
        Piece.of(Arrays.stream(nonlinear).mapToObj(p -> Range.of(point.value(p))).toList()),
        model.products().stream().mapToDouble(term -> point.value(term.coefficient())).toArray());
  }

  /** Returns the least bound among the answers to a few of a piece's questions. */
  private static double over(
      Encloser encloser, Piece piece, ToDoubleFunction<Relaxation> bound, int questions) {
    Relaxation box = encloser.over(piece, CAP, new Effort()).orElse(null);
    if (box == null || box.target().rows() == 0) {
      return box == null ? OPEN : 0;
    }
    if (questions == 0 || box.undecided().isEmpty()) {
      return bound.applyAsDouble(box);
    }
    int question = box.undecided().get(0);
    return Math.min(
        over(encloser, piece.answering(question, true), bound, questions - 1),
        over(encloser, piece.answering(question, false), bound, questions - 1));
  }

  private static double bySigns(Relaxation box, double goal) {
    int[] signed = Indices.range(box.terms().size());
    return IntStream.range(0, 1 << signed.length)
        .mapToDouble(pattern -> SignedBound.of(box, signed, pattern, goal, new Effort()))
        .min()
        .orElseThrow();
  }

  /** Tries directions between the target and the residuals, with each first few columns free. */
  private double inAnyDirection(Relaxation box) {
    List<EnclosedColumn> columns = box.terms().stream().map(EnclosedTerm::column).toList();
    Range[] changes = box.terms().stream().map(EnclosedTerm::coefficient).toArray(Range[]::new);
    Orthogonal span = new Orthogonal();
    double[] target = box.target().centre();
    double greatest = 0;
    for (int free = 0; ; free++) {
      double[][] mixtures = new double[free][];
      for (int k = 0; k < free; k++) {
        double[] parts = Vectors.with(new double[free], k, dice.nextDouble(0.6, 1.4));
        mixtures[k] = Arrays.copyOf(span.coefficients(parts), columns.size());
      }
      Frame frame =
          new Frame(
              Frame.of(changes).references(),
              changes,
              mixtures,
              span.vectors.toArray(double[][]::new));
      Certificate certificate = new Certificate(box.target(), columns, frame);
      double[] residuals = target.clone();
      span.remove(residuals);
      for (int i = 0; i < 4; i++) {
        double share = Math.pow(10, dice.nextDouble(-5, 1));
        double scale = Math.pow(10, dice.nextDouble(-1, 1)) / Vectors.length(residuals);
        double[] direction =
            Indices.tabulate(
                target.length,
                row -> scale * (residuals[row] + share * target[row] * dice.nextDouble(2)));
        greatest = Math.max(greatest, certificate.bound(direction));
      }
      if (free == columns.size() || !span.add(columns.get(free).centre().clone(), 0)) {
        return greatest;
      }
      changes[free] = Range.ZERO;
    }
  }

  @Test
  void aZeroCoefficientKeepsItsPatternWhenABoxIsCut() {
    for (Range bounds : List.of(new Range(-OPEN, 0), new Range(0, OPEN), Range.ALL)) {
      for (String factor : List.of("pmax(k - 1, 0)", "pmin(1 - k, 0)")) {
        Objective objective =
            Samples.objective(
                decay("y ~ a*" + factor + "*cos(k*x) + 1 + 5*exp(-k*x)", X)
                    .withBounds("a", bounds.low(), bounds.high()));
        Encloser encloser = new Encloser(Expressions.of(objective), objective);
        double least = OPEN;
        for (int pattern = 0; pattern < 2; pattern++) {
          double inEither = 0;
          for (Range side : List.of(new Range(0.5, 2), new Range(0.5, 0.9))) {
            Relaxation box =
                encloser.over(Piece.of(List.of(side)), CAP, new Effort()).orElseThrow();
            inEither =
                Math.max(inEither, SignedBound.of(box, new int[] {0}, pattern, 1, new Effort()));
          }
          least = Math.min(least, inEither);
        }
        assertThat(least).as("%s with a in %s", factor, bounds).isLessThan(1);
      }
    }
  }
}
