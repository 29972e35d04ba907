package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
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
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A formula compiled for tables with certain column names. Immutable and thread-safe. */
public final class CompiledFormula {

  private final List<String> tableColumns;
  private final Calculation response;
  private final FormulaModel pooled;
  private final List<String> factors = new ArrayList<>();
  private final int[] factorOf;
  private final Binding.Naming naming;
  private final Map<String, ToDoubleFunction<Map<String, Double>>> quantities =
      new LinkedHashMap<>();

  /** What may be the cause if a column cannot be read as numbers. */
  private final @Nullable String labelHint;

  public CompiledFormula(
      Parser.Sides parsed,
      List<String> statedTerms,
      List<String> columns,
      List<String> savedParameters) {
    tableColumns = columns;
    List<String> notices = new ArrayList<>();
    Map<String, Constraint> domains = new HashMap<>();
    if (savedParameters.isEmpty()) {
      Hints.requireBackticks(parsed.right(), parsed.source(), columns);
    }
    Parser.Sides corrected = ColumnMatching.corrected(parsed, columns, savedParameters, notices);
    notices.addAll(Hints.conventions(parsed.left(), parsed.source()));
    notices.addAll(Hints.conventions(parsed.right(), parsed.source()));
    Parser.Sides formula = Rewriting.expanded(corrected, columns, domains, quantities);
    Source source = formula.source();
    labelHint = Hints.forLabel(formula.right(), columns).orElse(null);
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
    parameters.retainAll(Rewriting.names(corrected.right()));
    List<Warning> warnings = new ArrayList<>(ColumnMatching.resemblances(parameters, unused));
    warnings.addAll(Hints.constants(formula.right(), parameters, columns));
    naming = new Binding.Naming(List.copyOf(used), List.copyOf(notices), List.copyOf(warnings));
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

  /** Returns what the built-in peaks report besides their parameters. */
  public Map<String, ToDoubleFunction<Map<String, Double>>> quantities() {
    return Collections.unmodifiableMap(quantities);
  }

  public Problem bind(Table table) {
    try {
      return problemOn(table);
    } catch (InputException e) {
      throw labelHint == null ? e : new InputException(e.getMessage() + "; " + labelHint, e);
    }
  }

  private Problem problemOn(Table table) {
    double[] observed = response.strict(table);
    if (factors.isEmpty()) {
      return Binding.of(pooled, naming, table, observed).problem();
    }
    Binding whole = Binding.of(pooled, naming, table, observed);
    // A level whose rows all lack a value would be a parameter with no data.
    IndexedModel model = new IndexedModel(pooled, Levels.found(factors, whole.table()), factorOf);
    return whole.indexed(model).problem();
  }

  /** Returns the model for these cells, which must be those of the formula's indices. */
  public SeparableModel model(Levels cells) {
    if (!cells.factors().equals(factors)) {
      throw new InputException("the formula's indices are " + Words.list(factors));
    }

    return factors.isEmpty() ? pooled : new IndexedModel(pooled, cells, factorOf);
  }
}
