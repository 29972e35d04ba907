package io.tacfit.io.write;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.tacfit.core.Curve;
import io.tacfit.core.InputException;
import io.tacfit.core.Statistics;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.inference.Reading;
import io.tacfit.core.text.Words;
import io.tacfit.formula.FormulaFunction;
import io.tacfit.io.internal.file.ReadFailure;
import io.tacfit.io.read.TimeScale;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fit that {@link FitWriter#save} wrote, opened without its data.
 *
 * <pre>{@code
 * Prediction prediction = SavedFit.open(Path.of("fit.json")).predict(newRows, 0.95);
 * }</pre>
 *
 * <p>A file from any earlier release opens. Immutable and thread-safe.
 */
public final class SavedFit {
  private final Map<String, @Nullable String> labels = new LinkedHashMap<>();
  private final Map<String, Interval> intervals = new LinkedHashMap<>();
  private final Map<String, Quantity> derived = new LinkedHashMap<>();
  private final Map<String, TimeScale> timeScales = new LinkedHashMap<>();
  private final Curve curve;
  private final Statistics statistics;

  private final boolean converged;
  private final List<Warning> warnings;
  private final SavedPredictor predictor;

  private SavedFit(Fields fit, SavedCurve curves) {
    statistics = SavedCurve.statistics(fit);
    curve = curves.read(fit, statistics);
    predictor = new SavedPredictor(curve, fit.get("model"));
    converged = fit.get("converged").truth();
    warnings =
        fit.get("warnings")
            .list(
                w ->
                    new Warning(
                        w.get("code").text(),
                        w.get("message").text(),
                        w.get("parameters").list(Fields::text)));

    if (fit.has("group")) {
      fit.get("group").members().forEach((column, label) -> labels.put(column, label.textOrNull()));
    }
    fit.get("timeScales")
        .members()
        .forEach((column, scale) -> timeScales.put(column, TimeScale.parse(scale.text())));
    for (Fields row : fit.get("parameters").list(row -> row)) {
      intervals.put(row.get("name").text(), interval(row));
    }
    for (Fields row : fit.get("derived").list(row -> row)) {
      derived.put(
          row.get("name").text(),
          new Quantity(row.get("estimate").number(), row.get("stdError").number(), interval(row)));
    }
  }

  private static Interval interval(Fields row) {
    return new Interval(
        row.has("lowerOpen") && row.get("lowerOpen").truth()
            ? Double.NEGATIVE_INFINITY
            : row.get("lower").number(),
        row.has("upperOpen") && row.get("upperOpen").truth()
            ? Double.POSITIVE_INFINITY
            : row.get("upper").number());
  }

  /**
   * Opens a file that holds one fit.
   *
   * @throws InputException if it cannot be read, is damaged, is of a newer format, or holds several
   */
  public static SavedFit open(Path file) {
    List<SavedFit> fits = openAll(file);
    if (fits.size() != 1) {
      throw new InputException(
          file + " holds " + Words.count(fits.size(), "fit") + "; open it with openAll");
    }
    return fits.get(0);
  }

  /**
   * Opens every fit in a file, leaving out the groups that failed.
   *
   * @throws InputException if it cannot be read, is damaged, or is of a newer format
   */
  public static List<SavedFit> openAll(Path file) {
    return openAll(file, List.of());
  }

  /** Opens every fit in a file whose formula calls these functions. See {@link #openAll(Path)}. */
  public static List<SavedFit> openAll(Path file, Collection<FormulaFunction> functions) {
    Fields document = read(file);
    if (!document.has("format") || !SavedFormat.NAME.equals(document.get("format").value())) {
      throw new InputException(file + " is not a saved fit; write one with --save");
    }
    Object version = document.has("formatVersion") ? document.get("formatVersion").value() : null;
    if (!(version instanceof Double known && SavedFormat.VERSIONS.contains(known))) {
      throw new InputException(
          file
              + " is a saved fit of format "
              + (version instanceof Double number ? Words.number(number) : version)
              + ", and this release reads formats up to "
              + SavedFormat.VERSIONS.size()
              + "; use a newer tacfit");
    }
    try {

      SavedCurve curves = new SavedCurve(functions);
      List<Fields> fits =
          document.has("groups") ? document.get("groups").list(group -> group) : List.of(document);
      return fits.stream()
          .filter(fit -> !fit.has("error"))
          .map(fit -> new SavedFit(fit, curves))
          .toList();
    } catch (InputException e) {
      throw new InputException(
          file
              + (String.valueOf(e.getMessage()).startsWith("unknown function")
                  ? " needs the plug-in that it was fitted with: "
                  : " is damaged: ")
              + e.getMessage(),
          e);
    }
  }

  private static Fields read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new Fields("fit", Json.read(in));
    } catch (JsonProcessingException e) {
      throw new InputException(
          file + " is not a saved fit, or is damaged: it is not complete JSON", e);
    } catch (IOException e) {
      throw ReadFailure.of(file.toString(), e);
    }
  }

  /**
   * Predicts each row of a table. The prediction band of a weighted fit uses the recorded
   * weighting, with the fitted value standing in for the response; it is NaN if the table lacks
   * another of that expression's columns.
   *
   * @throws InputException if the level is not between 0 and 1, a predictor is absent, or dates
   *     were not read on the {@linkplain #timeScales fit's scale}
   */
  public Prediction predict(Table table, double level) {
    for (String column : curve.predictors()) {
      Optional<TimeScale> scale = TimeScale.of(table, column);
      if (scale.isPresent() && !scale.get().equals(timeScales.get(column))) {
        throw new InputException(
            "column "
                + column
                + " was read as "
                + scale.get()
                + ", but fitted as "
                + (timeScales.containsKey(column) ? timeScales.get(column) : "plain numbers"));
      }
    }
    return predictor.predict(table, level);
  }

  /**
   * Reads unknowns off the curve: for each row of a table, the value of the {@link #axis} at which
   * the curve gives that row's response. Each row counts as one measurement.
   *
   * @throws InputException if the level is not between 0 and 1, the response or another predictor
   *     is absent, or the fit has no axis
   */
  public List<Reading> read(Table table, double level) {
    return predictor.read(table, level);
  }

  /** Returns the column that the curve runs along, unless the first release saved the fit. */
  public Optional<String> axis() {
    return Optional.ofNullable(predictor.axis);
  }

  /** Returns the group's label in each grouping column; empty if the fit was not by group. */
  public Map<String, @Nullable String> labels() {
    return Collections.unmodifiableMap(labels);
  }

  /** Returns the formula, the parameters and their covariance. */
  public Curve curve() {
    return curve;
  }

  /** Returns how well it fitted. */
  public Statistics statistics() {
    return statistics;
  }

  /** Returns whether it converged. */
  public boolean converged() {
    return converged;
  }

  /** Returns the warnings that it raised. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Returns each parameter's interval as it was saved. */
  public Map<String, Interval> intervals() {
    return Collections.unmodifiableMap(intervals);
  }

  /** Returns the derived quantities as they were saved. */
  public Map<String, Quantity> derived() {
    return Collections.unmodifiableMap(derived);
  }

  /** Returns the origin and unit of each column of dates, which new dates must be read with. */
  public Map<String, TimeScale> timeScales() {
    return Collections.unmodifiableMap(timeScales);
  }
}
