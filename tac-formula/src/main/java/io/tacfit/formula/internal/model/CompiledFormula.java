package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Levels;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.problem.Binding;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.syntax.Rewriting;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Statement;
import io.tacfit.formula.internal.syntax.Statements;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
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
  private final List<Calculation> responses = new ArrayList<>();
  private final SeparableModel pooled;
  private final @Nullable DifferentialModel differential;
  private final List<String> factors = new ArrayList<>();
  private final int[] factorOf;
  private final Binding.Naming naming;
  private final Map<String, ToDoubleFunction<Map<String, Double>>> quantities =
      new LinkedHashMap<>();

  /** What may be the cause if a column cannot be read as numbers. */
  private final @Nullable String labelHint;

  public CompiledFormula(
      Statements parsed,
      List<String> statedTerms,
      List<String> columns,
      List<String> savedParameters) {
    tableColumns = columns;
    List<String> notices = new ArrayList<>();
    Map<String, Bounds> domains = new HashMap<>();
    for (Syntax side : savedParameters.isEmpty() ? parsed.rights() : List.<Syntax>of()) {
      LikelySlips.requireBackticks(side, parsed.source(), columns);
    }
    Statements corrected = ColumnMatching.corrected(parsed, columns, savedParameters, notices);
    for (Statement statement : parsed.all()) {
      notices.addAll(LikelySlips.conventions(statement.left(), parsed.source()));
      notices.addAll(LikelySlips.conventions(statement.right(), parsed.source()));
    }
    Statements formula = Rewriting.expanded(corrected, columns, domains, quantities);
    Source source = formula.source();
    Roles roles = new Roles(formula, columns, notices);
    labelHint =
        formula.isPlain()
            ? LikelySlips.forLabel(formula.rights().get(0), columns).orElse(null)
            : null;
    RightSides sides = new RightSides(formula, roles, columns);
    for (Statement response : roles.responses) {
      responses.add(new Calculation(response.left(), source, columns));
    }
    Translation right = sides.translation;
    differential = sides.differential;
    StatedTerms stated = new StatedTerms(statedTerms, right, source);
    List<String> parameters = new ArrayList<>();
    factorOf = new int[right.parameters.size()];
    for (Syntax use : right.firstUses) {
      factorOf[parameters.size()] = factorOf(use, parameters, right, source);
      parameters.add(use.text());
    }
    boolean blankLeft = responses.stream().anyMatch(response -> response.columns().isEmpty());
    if (blankLeft || (right.predictors.isEmpty() && factors.isEmpty())) {
      throw new InputException(
          "the "
              + (blankLeft ? "left" : "right")
              + " side of the formula uses no column; the columns are "
              + Words.list(columns));
    }
    if (parameters.isEmpty()) {
      throw new InputException("the formula has no parameter to fit: every name in it is a column");
    }
    List<String> lefts = new ArrayList<>();
    Set<String> used = new LinkedHashSet<>();
    for (Calculation response : responses) {
      lefts.add(response.text());
      used.addAll(response.columns());
    }
    Names names =
        new Names(
            source.text().strip(),
            String.join(", ", lefts),
            sides.responses,
            List.copyOf(parameters),
            List.copyOf(right.predictors),
            right.columnsRead(),
            domains,
            responses.size() == 1 && right.columnsRead().containsAll(responses.get(0).columns())
                ? responses.get(0).echoIn(right.predictors)
                : null);
    pooled = sides.model(names, stated);
    used.addAll(pooled.schema().columns());
    used.remove(Responses.COLUMN);
    used.addAll(factors);
    List<String> unused = new ArrayList<>(columns);
    unused.removeAll(used);
    // A built-in model's parameters are not the user's spelling, so they cannot be a slip.
    Set<String> written = new HashSet<>();
    corrected.rights().forEach(side -> written.addAll(Rewriting.names(side)));
    parameters.retainAll(written);
    List<Warning> warnings = new ArrayList<>(ColumnMatching.resemblances(parameters, unused));
    formula
        .rights()
        .forEach(side -> warnings.addAll(LikelySlips.constants(side, parameters, columns)));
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
    if (right.isNamed(use.text())) {
      throw source.error(
          use.start(),
          use.text() + " is defined in the model, and only a parameter takes an index");
    }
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
    Binding whole =
        Binding.of(pooled, naming, pooled.schema().responses().stacked(table), observed(table));
    if (differential != null) {
      differential.checkTimes(whole.table());
      whole = whole.withNotices(differential.noticesOfConditions(whole.table()));
    }
    if (factors.isEmpty()) {
      return whole.problem();
    }
    return whole.indexed(pooled, factors, factorOf).problem();
  }

  private double[] observed(Table table) {
    return responses.size() == 1
        ? responses.get(0).strict(table)
        : responses.stream()
            .flatMapToDouble(response -> Arrays.stream(response.strict(table)))
            .toArray();
  }

  /** Returns the model for these cells, which must be those of the formula's indices. */
  public SeparableModel model(Levels cells) {
    if (!cells.factors().equals(factors)) {
      throw new InputException("the formula's indices are " + Words.list(factors));
    }

    return factors.isEmpty() ? pooled : new IndexedModel(pooled, cells, factorOf);
  }
}
