package io.tacfit.io.write;

import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.fit.Race;
import io.tacfit.core.inference.Comparison;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import io.tacfit.formula.Expression;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes fits, and what follows from them, as text, JSON or CSV.
 *
 * <pre>{@code
 * FitWriter writer = FitWriter.of(Format.JSON).withIntervals(f -> Intervals.profile(f, 0.95));
 * writer.write(fit, out);
 * writer.save(fit, Path.of("fit.json"));
 * }</pre>
 *
 * <p>Immutable and thread-safe. It flushes a writer but never closes it, and its output is the same
 * in every locale. In CSV, text that a spreadsheet would run as a formula gets a leading
 * apostrophe.
 */
public final class FitWriter {
  private final Format format;
  private final @Nullable Function<Fit, Intervals> intervals;
  private final Function<Fit, Derived> derived;
  private final RowExpressions weighting;

  private FitWriter(
      Format format,
      @Nullable Function<Fit, Intervals> intervals,
      Function<Fit, Derived> derived,
      RowExpressions weighting) {
    this.format = format;
    this.intervals = intervals;
    this.derived = derived;
    this.weighting = weighting;
  }

  /** Returns a writer that gives 95% Wald intervals in JSON and CSV, and none in text. */
  public static FitWriter of(Format format) {
    Derived none = Derived.of(Map.of());
    return new FitWriter(format, null, fit -> none, new RowExpressions(null, null));
  }

  /** Sets how each fit's intervals are found. */
  public FitWriter withIntervals(Function<Fit, Intervals> intervalsOf) {
    return new FitWriter(format, intervalsOf, derived, weighting);
  }

  /** Adds named quantities to each fit. */
  public FitWriter withDerived(Function<Fit, Map<String, Quantity>> quantitiesOf) {
    return withQuantities(quantitiesOf.andThen(Derived::of));
  }

  /** Adds quantities with their notices, in place of any from {@link #withDerived}. */
  public FitWriter withQuantities(Function<Fit, Derived> quantitiesOf) {
    return new FitWriter(format, intervals, quantitiesOf, weighting);
  }

  /**
   * Records in saved fits the expression that the weights, or the standard deviations, came from. A
   * weighted fit needs it for a prediction band.
   */
  public FitWriter withWeighting(Expression expression) {
    return new FitWriter(
        format, intervals, derived, new RowExpressions(expression, weighting.trials()));
  }

  /**
   * Records in saved fits the expression that the trials came from, for prediction bands and
   * readings.
   */
  public FitWriter withTrials(Expression expression) {
    return new FitWriter(
        format, intervals, derived, new RowExpressions(weighting.weighting(), expression));
  }

  /** Writes one fit. */
  public void write(Fit fit, Writer out) throws IOException {
    Result result = result(Map.of(), fit);
    switch (format) {
      case TEXT -> out.write(FitText.of(result, intervals != null));
      case JSON -> Json.write(FitJson.of(result), out);
      case CSV -> FitRows.of(List.of(result), true).write(format, out);
    }
    out.flush();
  }

  /** Writes the fits of groups, failed ones included. */
  public void writeGroups(List<GroupFit> groups, Writer out) throws IOException {
    if (format == Format.JSON) {
      writeAll(groups, groupsTo(out));
    } else {
      FitRows.of(groups.stream().map(this::outcome).toList(), hasLimits()).write(format, out);
    }
  }

  /**
   * Begins what {@link #writeGroups} writes, for groups that all have the same formula. In text and
   * CSV, the fits of a formula that reads labels are held to the end, since their columns may
   * differ.
   */
  public GroupWriter groupsTo(Writer out) throws IOException {
    return format == Format.JSON
        ? FitJson.ofGroups(this::outcome, out)
        : new GroupRows(this::outcome, format, hasLimits(), out);
  }

  /** Begins what {@link #saveGroups} saves. */
  public GroupWriter savedGroupsTo(Writer out) throws IOException {
    return SavedFormat.ofGroups(this::outcome, weighting, out);
  }

  /**
   * Begins what {@link #writeResiduals} writes, for groups that all have the same formula and loss.
   */
  public GroupWriter residualsTo(List<String> labelColumns, Writer out) {
    return ResidualRows.ofGroups(labelColumns, format, out);
  }

  private boolean hasLimits() {
    return format == Format.CSV || intervals != null;
  }

  private static void writeAll(List<GroupFit> groups, GroupWriter writer) throws IOException {
    for (GroupFit group : groups) {
      writer.add(group);
    }
    writer.finish();
  }

  /** Writes a row for each chain, grid size and thread count of a race. */
  public void writeRace(List<Race.Result> results, Writer out) throws IOException {
    if (format == Format.TEXT) {
      out.write(RaceRows.text(results));
    } else {
      RaceRows.of(results).write(format, out);
    }
    out.flush();
  }

  /** Writes each chain's sum of squares against its evaluations, a row for each step. */
  public void writeTraces(List<Race.Result> results, Writer out) throws IOException {
    RaceRows.traces(results).write(format, out);
    out.flush();
  }

  /** Writes a comparison. */
  public void writeComparison(Comparison comparison, Writer out) throws IOException {
    ComparisonOutput.write(comparison, format, out);
    out.flush();
  }

  /**
   * Writes each fitted row with its line in the input, its fitted value and its residual.
   *
   * @param labelColumns further columns to copy, such as those that the fits were grouped by
   */
  public void writeResiduals(List<Fit> fits, List<String> labelColumns, Writer out)
      throws IOException {
    ResidualRows rows = new ResidualRows(fits, labelColumns, format, out);
    for (Fit fit : fits) {
      rows.add(fit);
    }
    rows.finish();
  }

  /**
   * Writes each row of a table with its fitted value and bands, from the saved fit of its group.
   *
   * @return the number of rows that have no fitted value
   * @throws io.tacfit.core.InputException if the table lacks a column that is needed
   */
  public int writePredictions(List<SavedFit> fits, Table table, double level, Writer out)
      throws IOException {
    PredictionRows predictions = new PredictionRows(fits, table, level);
    predictions.rows().write(format, out);
    out.flush();
    return predictions.unpredicted();
  }

  /**
   * Writes each row of a table with the predictor's value that its measurement stands for, read off
   * the saved fit of its group. See {@link SavedFit#read}.
   *
   * @return the number of rows that have a remark
   */
  public int writeReadings(List<SavedFit> fits, Table table, double level, Writer out)
      throws IOException {
    ReadingRows readings = new ReadingRows(fits, table, level);
    readings.rows().write(format, out);
    out.flush();
    return readings.remarks();
  }

  /**
   * Saves a formula's fit for {@link SavedFit#open}. The file is JSON, whatever this writer's
   * format, and is written whole or not at all.
   *
   * @throws io.tacfit.core.InputException if it cannot be written, or the model is a lambda
   */
  public void save(Fit fit, Path file) {
    Map<String, @Nullable Object> document = SavedFormat.of(result(Map.of(), fit), weighting);
    OutputFile.at(file)
        .write(out -> Json.write(document, new OutputStreamWriter(out, StandardCharsets.UTF_8)));
  }

  /** Saves the fits of groups in one file, for {@link SavedFit#openAll}. See {@link #save}. */
  public void saveGroups(List<GroupFit> groups, Path file) {
    OutputFile.at(file)
        .write(
            out ->
                writeAll(
                    groups, savedGroupsTo(new OutputStreamWriter(out, StandardCharsets.UTF_8))));
  }

  private Outcome outcome(GroupFit group) {
    return group.fit().isPresent()
        ? result(group.labels(), group.fit().get())
        : new Outcome.Failure(group.labels(), group.error().orElseThrow());
  }

  private Result result(Map<String, @Nullable String> labels, Fit fit) {
    return new Result(
        labels,
        fit,
        intervals == null ? Intervals.wald(fit, 0.95) : intervals.apply(fit),
        derived.apply(fit));
  }
}
