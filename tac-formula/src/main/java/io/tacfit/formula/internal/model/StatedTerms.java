package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** The functions that a user says the linear parameters multiply, checked against the formula. */
final class StatedTerms {
  private static final int TRIALS = 200;

  private final List<String> texts;
  private final List<Node> nodes = new ArrayList<>();

  /** The parameters that the stated terms use, which therefore are not the linear ones. */
  final BitSet nonlinear = new BitSet();

  StatedTerms(List<String> texts, Translation translation, Source formula) {
    this.texts = texts;
    int parameters = translation.parameters.size();
    int predictors = translation.predictors.size();
    for (String text : texts) {
      Node node = translation.translate(Parser.expression(formula.with(text)), formula.with(text));
      if (translation.parameters.size() > parameters
          || translation.predictors.size() > predictors) {
        String stray =
            translation.parameters.size() > parameters
                ? translation.parameters.get(parameters)
                : translation.predictors.get(predictors).column();
        throw new InputException(
            "the term " + text + " uses " + stray + ", which the formula's right side does not");
      }
      nodes.add(node);
      nonlinear.or(node.parameters());
    }
  }

  void refuse(String why) {
    if (!texts.isEmpty()) {
      throw new InputException(why);
    }
  }

  void check(FormulaModel model) {
    List<String> linear = new ArrayList<>();
    for (Term term : model.terms()) {
      if (term.coefficient() != Term.NONE) {
        linear.add(model.parameters().get(term.coefficient()));
      }
    }
    if (!texts.isEmpty() && linear.size() != texts.size()) {
      throw new InputException(
          Words.count(texts.size(), "term")
              + " stated, but that leaves the formula "
              + Words.count(linear.size(), "linear parameter")
              + ": "
              + Words.list(linear));
    }
    for (int t = 0; t < nodes.size(); t++) {
      if (!agree(nodes.get(t), model.separation.functions().get(t), model)) {
        throw new InputException(
            "term "
                + (t + 1)
                + " is stated as "
                + texts.get(t)
                + ", but in the formula "
                + linear.get(t)
                + " multiplies "
                + model.describeTerm(t));
      }
    }
  }

  /** Compares at random points, since one function has many spellings. */
  private static boolean agree(Node stated, Node found, FormulaModel model) {
    SplittableRandom random = new SplittableRandom(1);
    int agreeing = 0;
    int differing = 0;
    for (int trial = 0; trial < TRIALS && stated != found; trial++) {
      double decades = trial % 2 == 0 ? 0.5 : 10;
      double[] theta = new double[model.parameters().size()];
      double[][] row = new double[model.names.predictors().size()][1];
      for (int p = 0; p < theta.length; p++) {
        theta[p] = Math.pow(10, random.nextDouble(-decades, decades));
      }
      for (double[] predictor : row) {
        predictor[0] = Math.pow(10, random.nextDouble(-decades, decades));
      }
      double a = stated.evaluate(theta, row, 0);
      double b = found.evaluate(theta, row, 0);
      if (Double.isFinite(a) && Double.isFinite(b) && (a != 0 || b != 0)) {
        boolean close = Math.abs(a - b) <= 1e-8 * Math.abs(a + b);
        // At extreme values, cancellation can part two spellings of one function.
        agreeing += close ? 1 : 0;
        differing += close ? 0 : decades < 1 ? TRIALS : 1;
      }
    }
    return stated == found || differing < agreeing;
  }
}
