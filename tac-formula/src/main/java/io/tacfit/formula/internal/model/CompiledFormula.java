package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Binding;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Levels;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Rewriting;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A formula compiled for tables with certain column names. Immutable and thread-safe. */
public final class CompiledFormula {

  private final List<String> tableColumns;
  private final Calculation response;
  private final FormulaModel pooled;
  private final List<String> factors = new ArrayList<>();
  private final int[] factorOf;
  private final Binding.Naming naming;

  public CompiledFormula(Parser.Sides parsed, List<String> statedTerms, List<String> columns) {
    tableColumns = columns;
    List<String> notices = new ArrayList<>();
    Map<String, Constraint> domains = new HashMap<>();
    Parser.Sides formula =
        Rewriting.expanded(ColumnMatching.corrected(parsed, columns, notices), columns, domains);
    Source source = formula.source();
    response = new Calculation(formula.left(), source, columns);
    Translation right = new Translation(columns);
    Node root = right.translate(formula.right(), source);
    StatedTerms stated = new StatedTerms(statedTerms, right, source);
    List<String> parameters = new ArrayList<>();
    factorOf = new int[right.parameters.size()];
    for (Syntax use : right.firstUses) {
      factorOf[parameters.size()] = factorOf(use, parameters, right, source);
      parameters.add(use.text());
    }
    if (response.columns().isEmpty() || (right.predictors.isEmpty() && factors.isEmpty())) {
      throw new InputException(
          "the "
              + (response.columns().isEmpty() ? "left" : "right")
              + " side of the formula uses no column; the columns are "
              + Words.list(columns));
    }
    if (parameters.isEmpty()) {
      throw new InputException("the formula has no parameter to fit: every name in it is a column");
    }
    FormulaModel.Names names =
        new FormulaModel.Names(
            source.text().strip(),
            response.text(),
            List.copyOf(parameters),
            List.copyOf(right.predictors),
            right.columnsRead(),
            domains);
    pooled =
        new FormulaModel(right.graph, Separation.of(right.graph, root, stated.nonlinear), names);
    stated.check(pooled);

    Set<String> used = new LinkedHashSet<>(response.columns());
    used.addAll(pooled.columns());
    used.addAll(factors);
    List<String> unused = new ArrayList<>(columns);
    unused.removeAll(used);
    // A built-in model's parameters are not the user's spelling, so they cannot be a slip.
    parameters.retainAll(Rewriting.names(parsed.right()));
    naming =
        new Binding.Naming(
            List.copyOf(used),
            List.copyOf(notices),
            ColumnMatching.resemblances(parameters, unused));
  }

  /** Returns the position of a parameter's index among the factors, or -1 if it has none. */
  private int factorOf(Syntax use, List<String> earlier, Translation right, Source source) {
    if (earlier.contains(use.text())) {
      throw source.error(
          use.start(), use.text() + " must have the same index, or none, wherever it appears");
    }
    if (use.kind() != Syntax.Kind.INDEXED) {
      return -1;
    }
    Syntax index = use.child(0);
    if (tableColumns.contains(use.text())) {
      throw source.error(
          use.start(), use.text() + " is a column, and only a parameter takes an index");
    }
    if (!tableColumns.contains(index.text())) {
      throw source.error(index.start(), right.noSuchColumn(index.text()));
    }
    if (!factors.contains(index.text())) {
      factors.add(index.text());
    }
    return factors.indexOf(index.text());
  }

  public boolean suits(List<String> columns) {
    return tableColumns.equals(columns);
  }

  public Problem bind(Table table) {
    double[] observed = response.strict(table);
    SeparableModel model = pooled;
    if (!factors.isEmpty()) {
      // A level whose rows all lack a value would be a parameter with no data.
      model = model(Levels.found(factors, Binding.of(pooled, naming, table, observed).table()));
    }
    return Binding.of(model, naming, table, observed).problem();
  }

  /** Returns the model for these cells, which must be those of the formula's indices. */
  public SeparableModel model(Levels cells) {
    if (!cells.factors().equals(factors)) {
      throw new InputException("the formula's indices are " + Words.list(factors));
    }

    return factors.isEmpty() ? pooled : new IndexedModel(pooled, cells, factorOf);
  }
}
