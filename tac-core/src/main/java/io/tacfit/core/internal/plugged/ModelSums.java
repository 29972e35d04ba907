package io.tacfit.core.internal.plugged;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.Schema;
import io.tacfit.core.internal.model.Signs;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.Binding;
import io.tacfit.core.spi.Model;
import io.tacfit.core.spi.Simulation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a problem of a sum of other people's models. */
public final class ModelSums {
  private ModelSums() {}

  /** Binds the sum to a table. */
  public static Problem bind(
      List<Model> models, Table table, String response, List<String> predictors) {
    Schema schema =
        new Schema(
            response + " ~ " + describe(models, predictors),
            false,
            response,
            Responses.of(response),
            predictors,
            List.of(),
            predictors,
            rows -> predictors.stream().map(rows::numbers).toArray(double[][]::new));
    boolean independent = models.stream().allMatch(Model::hasIndependentRows);
    List<String> parameters = parametersOf(models);
    int[] scales =
        Indices.where(
            parameters.size(),
            p ->
                models.stream()
                    .anyMatch(
                        model ->
                            model instanceof Simulation own
                                && own.nonlinear().contains(parameters.get(p))
                                && own.isScale(parameters.get(p))));
    PluggedModel sum =
        new PluggedModel(
            models,
            schema,
            new Signs(scales, scales, new int[0], List.of()),
            parameters,
            independent ? null : table,
            true,
            0);
    List<String> columns = Stream.concat(Stream.of(response), predictors.stream()).toList();
    return Binding.of(
            sum, new Binding.Naming(columns, List.of(), List.of()), table, table.numbers(response))
        .problem();
  }

  /** Returns the sum as in {@code a*f1(x, k) + f2(x)}. */
  private static String describe(List<Model> models, List<String> predictors) {
    List<String> terms = new ArrayList<>();
    for (Model model : models) {
      String arguments =
          Stream.concat(predictors.stream(), model.nonlinear().stream())
              .collect(Collectors.joining(", ", "(", ")"));
      model.linear().forEach(name -> terms.add(name + "*f" + (terms.size() + 1) + arguments));
      if (model.hasOffset()) {
        terms.add("f" + (terms.size() + 1) + arguments);
      }
    }
    return String.join(" + ", terms);
  }

  private static List<String> parametersOf(List<Model> models) {
    if (models.isEmpty()) {
      throw new InputException("the model has no terms");
    }
    Set<String> names = new LinkedHashSet<>();
    for (Model model : models) {
      for (String name : model.linear()) {
        if (!names.add(name)
            || models.stream().anyMatch(other -> other.nonlinear().contains(name))) {
          throw new InputException(name + " multiplies a term, so it cannot be used a second time");
        }
      }
      if (Set.copyOf(model.nonlinear()).size() < model.nonlinear().size()) {
        throw new InputException(
            "a term lists a parameter twice: " + String.join(", ", model.nonlinear()));
      }
      names.addAll(model.nonlinear());
    }
    return List.copyOf(names);
  }
}
