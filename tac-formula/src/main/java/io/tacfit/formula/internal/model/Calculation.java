package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.graph.BesselScaling;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Program;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Rewriting;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression of a table's columns alone, such as a response or a weight. Immutable. */
public final class Calculation {
  private static final String FITTED = "fitted";

  private final String text;
  private final Translation translation;
  private final Node node;

  /** Refuses a name that is not one of the columns. */
  public Calculation(Syntax syntax, Source source, Collection<String> columns) {
    text = source.text().substring(syntax.start(), syntax.end());
    translation = new Translation(columns);
    LikelySlips.requireBackticks(syntax, source, columns);
    node = computed(translation, syntax, source);
    translation.requireColumnsOnly(syntax, source);
  }

  /**
   * Returns the calculation of a whole text, whose names may differ from the columns' in letter
   * case.
   */
  public static Calculation of(Syntax syntax, Source source, Collection<String> columns) {
    String corrected = ColumnMatching.corrected(syntax, source, columns);
    return corrected.equals(source.text())
        ? new Calculation(syntax, source, columns)
        : new Calculation(
            Parser.expression(source.with(corrected)), source.with(corrected), columns);
  }

  /**
   * Returns an expression's value by row and fitted value, if it uses {@code fitted} and no column
   * has that name.
   */
  public static Optional<Problem.ByFitted> byFitted(Syntax given, Source source, Table table) {
    if (!Rewriting.names(given).contains(FITTED) || table.names().contains(FITTED)) {
      return Optional.empty();
    }
    List<String> columns = Stream.concat(table.names().stream(), Stream.of(FITTED)).toList();
    Source corrected = source.with(ColumnMatching.corrected(given, source, columns));
    Syntax syntax = Parser.expression(corrected);
    Translation asColumn = new Translation(columns);
    asColumn.translate(syntax, corrected);
    asColumn.requireColumnsOnly(syntax, corrected);
    Translation translation = new Translation(table.names());
    Node node = computed(translation, syntax, corrected);
    double[][] predictors = Predictor.read(translation.predictors, table);
    return Optional.of((row, fitted) -> node.evaluate(new double[] {fitted}, predictors, row));
  }

  /** Returns the value of an expression of named numbers. */
  public static double valueOf(Syntax syntax, Source source, Map<String, Double> values) {
    Translation translation = new Translation(List.of());
    Node node = computed(translation, syntax, source);
    double[] theta = new double[translation.parameters.size()];
    for (int p = 0; p < theta.length; p++) {
      String name = translation.parameters.get(p);
      Double value = values.get(name);
      if (value == null) {
        throw source.error(
            translation.firstUses.get(p).start(),
            "there is no parameter "
                + name
                + "; the parameters are "
                + Words.list(List.copyOf(values.keySet())));
      }
      theta[p] = value;
    }
    return node.evaluate(theta);
  }

  private static Node computed(Translation translation, Syntax syntax, Source source) {
    return BesselScaling.of(translation.graph, List.of(translation.translate(syntax, source)))
        .get(0);
  }

  String text() {
    return text;
  }

  List<String> columns() {
    return translation.columnsRead();
  }

  /** Returns the value on each row, which is NaN wherever it cannot be told. */
  public double[] lenient(Table table) {
    return Program.column(
        translation.graph, node, Predictor.read(translation.predictors, table), table.size());
  }

  /** Returns the value on each row: NaN where a cell is missing, and finite everywhere else. */
  public double[] strict(Table table) {
    double[][] predictors = Predictor.read(translation.predictors, table);
    double[] values = Program.column(translation.graph, node, predictors, table.size());
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        boolean missing = false;
        for (double[] predictor : predictors) {
          missing |= Double.isNaN(predictor[row]);
        }
        if (!missing) {
          throw new InputException(
              table.place(row)
                  + ": "
                  + text
                  + " is "
                  + (Double.isNaN(values[row]) ? "undefined" : "infinite")
                  + " there; leave such rows out (--where), or change the expression");
        }
        values[row] = Double.NaN;
      }
    }
    return values;
  }

  /**
   * Returns this expression's part in a right side that reads its only column, or null if there is
   * none.
   */
  @Nullable Echo echoIn(List<Predictor> predictors) {
    int position =
        translation.predictors.size() == 1 ? predictors.indexOf(translation.predictors.get(0)) : -1;
    return position < 0
        ? null
        : new Echo(position, value -> node.evaluate(new double[0], new double[][] {{value}}, 0));
  }
}
