package io.tacfit.spark;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Search;
import io.tacfit.core.Table;
import io.tacfit.core.search.ProveSearch;
import io.tacfit.core.search.StartSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.core.spi.Unknown;
import io.tacfit.formula.Formula;
import io.tacfit.spark.Recipe.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tries a recipe on made-up rows on the driver. That raises every mistake which does not depend on
 * the data, in the library's own words, and shows which columns a fit reads.
 */
final class RecipeDryRun {
  /** One of these is likely to suit any left side, and to come after any initial time. */
  private static final double[] VALUES = {1, 0.37, 1e-6, 1e4, 1e15, -1e4};

  private RecipeDryRun() {}

  /** Returns those of the columns that the formula and the weights read. */
  static Set<String> columnsRead(Recipe recipe, List<String> columns) {
    Set<String> read = new HashSet<>();
    List<String> levels = levelsNamed(recipe);
    Formula formula = Formula.parse(recipe.formula(), recipe.functions());
    // Missing cells are the only ones that no expression refuses.
    recipe.weighted(formula, table(columns, Double.NaN, levels, read));
    recipe.chain().fitter();
    // But an indexed parameter exists only on complete rows, on which a response may be undefined.
    for (double value : VALUES) {
      Problem complete;
      try {
        complete = formula.on(table(columns, value, levels, read));
      } catch (InputException unsuitable) {
        continue;
      }
      checkNeeds(recipe.chain().search(), recipe.constrained(complete));
      if (recipe.chain().proves()) {
        checkProvable(recipe, formula, table(columns, value, levels, read));
      }
      break;
    }
    return read;
  }

  private static void checkProvable(Recipe recipe, Formula formula, Table table) {
    Problem weighted;
    try {
      weighted = recipe.weighted(formula, table);
    } catch (InputException unsuitable) {
      // The made-up values are no weights or counts, so any refusal is left to the groups.
      return;
    }
    ProveSearch.check(recipe.constrained(weighted));
  }

  /** Otherwise a job would run only to give every group the same error. */
  private static void checkNeeds(Search search, Problem problem) {
    for (Unknown unknown : ProblemDetails.of(problem).unknowns()) {
      // Only a group can tell which levels an indexed parameter has.
      if (unknown.isLinear() || unknown.name().endsWith("]")) {
        continue;
      }
      boolean bounded = Double.isFinite(unknown.bounds().upper() - unknown.bounds().lower());
      if (search instanceof TacSearch && unknown.range().isEmpty() && !bounded) {
        throw new InputException("the search tac needs a range (withRange) for " + unknown.name());
      }
      if (search instanceof StartSearch && unknown.start().isEmpty()) {
        throw new InputException("the search none needs a start (withStart) for " + unknown.name());
      }
    }
  }

  /**
   * Returns the levels in names such as {@code Vm[treated]}; only a group can tell if they exist.
   */
  private static List<String> levelsNamed(Recipe recipe) {
    List<String> levels = new ArrayList<>();
    for (Setting setting : recipe.settings()) {
      for (String name : setting.parameters()) {
        if (name.contains("[") && name.endsWith("]")) {
          levels.add(name.substring(name.indexOf('[') + 1, name.length() - 1));
        }
      }
    }
    return levels.isEmpty() ? List.of("...") : levels;
  }

  private static Table table(
      List<String> columns, double value, List<String> labels, Set<String> read) {
    Table.Builder table = Table.builder();
    columns.forEach(name -> table.add(name, new Witness(name, value, labels, read)));
    return table.build();
  }

  /** A column that notes being read. */
  private record Witness(String name, double value, List<String> labels, Set<String> read)
      implements Column {
    @Override
    public int size() {
      return labels.size();
    }

    @Override
    public double number(int row) {
      read.add(name);
      return value;
    }

    @Override
    public @Nullable String text(int row) {
      read.add(name);
      return Double.isNaN(value) ? null : labels.get(row);
    }
  }
}
