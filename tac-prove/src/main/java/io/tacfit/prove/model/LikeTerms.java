package io.tacfit.prove.model;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.formula.internal.graph.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** Finds parameters that can trade places without changing the fits that a model allows. */
public final class LikeTerms {
  private LikeTerms() {}

  /** Returns such exchanges, each as the parameter that takes the place of every parameter. */
  public static List<int[]> exchanges(Expressions model, Objective objective) {
    List<int[]> found = new ArrayList<>();
    List<Expressions.Product> products = model.products();
    for (int j = 0; j < products.size(); j++) {
      for (int k = 0; k < j; k++) {
        int[] one = parametersOf(model, products.get(j));
        int[] other = parametersOf(model, products.get(k));
        int[] own = Indices.without(one, other);
        int[] otherOwn = Indices.without(other, one);
        if (own.length > 0 && own.length == otherOwn.length) {
          int[] exchange = Indices.range(objective.parameterCount());
          for (int i = 0; i < own.length; i++) {
            exchange[own[i]] = otherOwn[i];
            exchange[otherOwn[i]] = own[i];
          }
          if (terms(model, objective, p -> exchange[p]).equals(terms(model, objective, p -> p))) {
            found.add(exchange);
          }
        }
      }
    }
    return found;
  }

  private static int[] parametersOf(Expressions model, Expressions.Product product) {
    return model.graph().multiply(product.factor(), product.shape()).parameterList();
  }

  /** Counts the terms of each kind, with the parameters renamed. */
  private static Map<List<Object>, Integer> terms(
      Expressions model, Objective objective, IntUnaryOperator renaming) {
    UnaryOperator<Node> renamed =
        node ->
            Expressions.substituted(
                model.graph(), node, p -> model.graph().parameter(renaming.applyAsInt(p)));
    Map<List<Object>, Integer> counts = new HashMap<>();
    counts.put(List.of(renamed.apply(model.offset())), 1);
    for (Expressions.Product product : model.products()) {
      Bounds bounds = objective.bounds(product.coefficient());
      counts.merge(
          List.of(
              renamed.apply(product.factor()),
              renamed.apply(product.shape()),
              bounds.lower(),
              bounds.upper()),
          1,
          Integer::sum);
    }
    return counts;
  }
}
