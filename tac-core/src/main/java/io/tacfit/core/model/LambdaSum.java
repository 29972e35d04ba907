package io.tacfit.core.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Model;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A lambda model as the numerical code sees it. */
final class LambdaSum implements Model {
  private final String response;
  private final List<String> predictors;
  private final List<LambdaTerm> lambdas;
  private final List<String> parameters = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();

  LambdaSum(String response, List<String> predictors, List<LambdaTerm> lambdas) {
    this.response = response;
    this.predictors = predictors;
    this.lambdas = lambdas;
    if (lambdas.isEmpty()) {
      throw new InputException("the model has no terms");
    }
    for (LambdaTerm lambda : lambdas) {
      String name = lambda.coefficient();
      if (name != null
          && (parameters.contains(name)
              || lambdas.stream().anyMatch(t -> t.nonlinear().contains(name)))) {
        throw new InputException(name + " multiplies a term, so it cannot be used a second time");
      }
      int coefficient = name == null ? Term.NONE : indexOf(name);
      terms.add(
          new Term(
              coefficient, lambda.nonlinear().stream().mapToInt(this::indexOf).sorted().toArray()));
    }
  }

  private int indexOf(String name) {
    if (!parameters.contains(name)) {
      parameters.add(name);
    }
    return parameters.indexOf(name);
  }

  @Override
  public String formula() {
    StringJoiner sum = new StringJoiner(" + ", response + " ~ ", "");
    for (int t = 0; t < lambdas.size(); t++) {
      String coefficient = lambdas.get(t).coefficient();
      sum.add((coefficient == null ? "" : coefficient + "*") + describeTerm(t));
    }
    return sum.toString();
  }

  @Override
  public String response() {
    return response;
  }

  @Override
  public List<String> parameters() {
    return parameters;
  }

  @Override
  public List<Term> terms() {
    return terms;
  }

  @Override
  public String describeTerm(int term) {
    List<String> arguments = new ArrayList<>(predictors);
    arguments.addAll(lambdas.get(term).nonlinear());
    return "f" + (term + 1) + "(" + String.join(", ", arguments) + ")";
  }

  @Override
  public List<String> columns() {
    return predictors;
  }

  @Override
  public double[][] predictors(Table table) {
    return predictors.stream().map(table::numbers).toArray(double[][]::new);
  }

  @Override
  public double[][] inputs(double[][] values) {
    return values;
  }

  @Override
  public Evaluator evaluator(int capacity, Kernels kernels) {
    return new LambdaEvaluator(this, lambdas, capacity);
  }

  @Override
  public double derivativeAccuracy() {
    boolean exact = lambdas.stream().allMatch(t -> t.derivatives().size() == t.nonlinear().size());
    return exact ? Model.super.derivativeAccuracy() : 1e-10;
  }
}
