package io.tacfit.prove.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.prove.Exact;
import io.tacfit.prove.Samples;
import io.tacfit.prove.arithmetic.EnclosedColumn;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.math3.dfp.Dfp;
import org.junit.jupiter.api.Test;

/**
 * Random formulas over random boxes. Sums over the rows in which a polynomial's terms cancel are
 * left with only its centre and error, so they test those without knowing the variables.
 */
class EncloserTest {
  private static final int EFFORT = Integer.getInteger("tacfit.effort", 1);
  private static final double[] X = {0, 0.25, 0.5, 0.9, 1, 1.5, 2, 3};
  private static final List<String> LEAVES = List.of("x", "x", "p", "q", "(p*x)", "(x/q)", "2");
  private static final List<String> FORMS =
      List.of(
          "(@ + @)",
          "(@ - @)",
          "(@*@)",
          "(@*@)",
          "(@/@)",
          "(@)^(@)",
          "(@)^2",
          "(@)^3",
          "(@)^(-0.5)",
          "exp(@)",
          "exp(-@)",
          "1/(1 + @)",
          "log(@)",
          "sqrt(@)",
          "abs(@)",
          "sin(@)",
          "atan(@)",
          "tanh(@)",
          "pmax(@, @)",
          "ifelse(x < p, @, @)",
          "((x >= q)*@)",
          "(@*(@ < 1))");

  private final SplittableRandom dice = new SplittableRandom(3);
  private int checked;

  private String expression(int depth) {
    List<String> from = depth == 0 ? LEAVES : FORMS;
    String text = from.get(dice.nextInt(from.size()));
    while (text.contains("@")) {
      text = text.replaceFirst("@", expression(dice.nextInt(4) == 0 ? 0 : depth - 1));
    }
    return text;
  }

  @Test
  void everyColumnHoldsItsValues() {
    for (int i = 0; i < EFFORT * 300; i++) {
      String formula = "y ~ " + (i % 2 == 0 ? "a*" : "") + expression(2 + dice.nextInt(2));
      Objective objective;
      try {
        objective = Samples.objective(Samples.problem(formula, X, x -> x, 1));
      } catch (InputException notAModel) {
        continue;
      }
      for (int box = 0; box < 3; box++) {
        checkABox(formula, objective);
      }
    }
    assertThat(checked).isGreaterThan(3000);
  }

  private void checkABox(String formula, Objective objective) {
    Expressions model = Expressions.of(objective);
    List<Range> sides =
        Arrays.stream(objective.freeNonlinear()).mapToObj(p -> Samples.range(dice)).toList();
    Optional<Relaxation> box =
        new Encloser(model, objective).over(Piece.of(sides), 1e300, new Effort());
    double[] theta = new double[objective.parameterCount()];
    for (int k = 0; k < sides.size(); k++) {
      theta[objective.freeNonlinear()[k]] = Samples.point(sides.get(k), dice);
    }
    List<Node> nodes = new ArrayList<>();
    nodes.add(model.offset());
    model
        .products()
        .forEach(term -> nodes.add(model.graph().multiply(term.factor(), term.shape())));
    double[][] predictors = objective.sample().predictors();
    Dfp[][] values = new Dfp[nodes.size()][X.length];
    for (int j = 0; j < values.length; j++) {
      Node node = nodes.get(j);
      Arrays.setAll(values[j], row -> Exact.of(node, theta, predictors, row));
      if (!Arrays.stream(values[j]).allMatch(Exact::isFinite)) {
        return;
      }
    }
    String where = formula + " over " + sides + " at " + Arrays.toString(theta);
    if (box.isEmpty()) {
      assertThat(Node.partsOf(nodes))
          .as("only an overflow rules out %s", where)
          .anyMatch(part -> isHuge(part, theta, predictors));
    } else if (box.get().target().rows() == X.length) {
      for (int row = 0; row < X.length; row++) {
        values[0][row] = Exact.of(objective.sample().response()[row]).subtract(values[0][row]);
      }
      check(where, box.get().target(), Enclosure.ONE, values[0]);
      for (int j = 1; j < values.length; j++) {
        EnclosedTerm term = box.get().terms().get(j - 1);
        check(where, term.column(), term.unit(), values[j]);
      }
    }
  }

  private static boolean isHuge(Node node, double[] theta, double[][] predictors) {
    for (int row = 0; row < X.length; row++) {
      if (Math.abs(node.evaluate(theta, predictors, row)) > 1e290) {
        return true;
      }
    }
    return false;
  }

  private void check(String where, EnclosedColumn column, Enclosure unit, Dfp[] values) {
    List<double[]> basis = new ArrayList<>();
    for (double[] term : column.terms()) {
      double[] rest = without(Arrays.copyOf(term, X.length), basis);
      double length = Math.sqrt(Vectors.squares(rest));
      if (length > 0 && Double.isFinite(length)) {
        basis.add(Arrays.stream(rest).map(v -> v / length).toArray());
      }
    }
    for (int i = 0; i < 2 * X.length; i++) {
      double[] one = Vectors.with(new double[X.length], i / 2, 1);
      double[] direction = i % 2 == 0 ? one : without(one, basis);
      Dfp sum = Exact.of(0);
      for (int row = 0; row < X.length; row++) {
        sum = sum.add(values[row].multiply(Exact.of(direction[row])));
      }
      Range range = unit.times(column.along(direction)).range();
      assertThat(Exact.holds(range, sum)).as("%s: %s is in %s", where, sum, range).isTrue();
      checked++;
    }
  }

  private static double[] without(double[] vector, List<double[]> basis) {
    for (double[] unit : basis) {
      double share = Vectors.dot(unit, vector);
      Arrays.setAll(vector, row -> vector[row] - share * unit[row]);
    }
    return vector;
  }
}
