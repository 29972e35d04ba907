package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import io.tacfit.refine.Plugins;
import java.util.List;
import java.util.function.Function;

/**
 * Brings in the plug-ins' functions only where they are missed, since finding them starts Guice.
 */
final class PluginFunctions {
  private PluginFunctions() {}

  static Formula parse(String formula) {
    return ifNeeded(functions -> Formula.parse(formula, functions));
  }

  static <T> T ifNeeded(Function<List<FormulaFunction>, T> reader) {
    try {
      return reader.apply(List.of());
    } catch (InputException e) {
      List<FormulaFunction> functions = Plugins.all(FormulaFunction.class);
      if (functions.isEmpty()) {
        throw e;
      }
      return reader.apply(functions);
    }
  }
}
