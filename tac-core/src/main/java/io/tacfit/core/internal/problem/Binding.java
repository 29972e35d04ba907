package io.tacfit.core.internal.problem;

import io.tacfit.core.Column;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Grouping;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Levels;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.scatter.Errors;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A model's view of a table: which rows are fitted, with what weights, and which are dropped. */
public final class Binding {
  /**
   * How the model's names were matched to the table.
   *
   * @param columns the columns read, those of the response first
   * @param notices remarks on the matching
   * @param warnings doubts about it
   */
  public record Naming(List<String> columns, List<String> notices, List<Warning> warnings) {}

  private final SeparableModel model;
  private final Naming naming;
  private final Table source;
  private final Sample unweighted;
  private final Errors given;
  private final Errors errors;
  private final Table table;
  private final Sample sample;
  private final int missing;

  private Binding(
      SeparableModel model, Naming naming, Table source, Sample unweighted, Errors given) {
    this.model = model;
    this.naming = naming;
    this.source = source;
    this.unweighted = unweighted;
    this.given = given;
    Sample all = given.applied(unweighted);
    int incomplete = 0;
    int weightless = 0;
    for (int row = 0; row < all.size(); row++) {
      if (isIncomplete(all, row)) {
        incomplete++;
      } else if (all.rootWeight(row) == 0) {
        weightless++;
      }
    }
    missing = incomplete;
    if (incomplete + weightless == 0) {
      table = source;
      sample = all;
      errors = given;
    } else {
      int[] kept =
          Indices.where(all.size(), row -> !isIncomplete(all, row) && all.rootWeight(row) > 0);
      table = source.select(kept);
      errors = given.select(kept);
      sample = errors.applied(unweighted.select(kept));
    }
  }

  /** Binds a model to a table, given each row's response, which is NaN where it is missing. */
  public static Binding of(SeparableModel model, Naming naming, Table source, double[] response) {
    return new Binding(
        model,
        naming,
        source,
        new Sample(model.schema().predictors(source), response, null),
        Errors.EQUAL);
  }

  private static boolean isIncomplete(Sample sample, int row) {
    boolean incomplete = Double.isNaN(sample.response()[row] + sample.rootWeight(row));
    for (double[] predictor : sample.predictors()) {
      incomplete |= Double.isNaN(predictor[row]);
    }
    return incomplete;
  }

  /**
   * Returns this unweighted binding of a pooled model for its indexed one, without reading its
   * columns again.
   */
  public Binding indexed(SeparableModel pooled, List<String> factors, int[] factorOf) {
    Grouping groups = new Grouping(source, factors);
    // A level whose rows all lack a value would be a parameter with no data.
    Grouping used = table.size() == source.size() ? groups : new Grouping(table, factors);
    IndexedModel indexed = new IndexedModel(pooled, Levels.found(factors, used), factorOf);
    double[][] predictors = Sample.withLast(unweighted.predictors(), indexed.cells().of(groups));
    return new Binding(
        indexed, naming, source, new Sample(predictors, unweighted.response(), null), Errors.EQUAL);
  }

  /** Returns the unconstrained least-squares problem. */
  public Problem problem() {
    return BoundProblem.of(this);
  }

  /** Returns this with a model that reads the same predictors, and one more doubt. */
  public Binding withModel(SeparableModel other, Warning why) {
    List<Warning> warnings = new ArrayList<>(naming.warnings());
    warnings.add(why);
    return new Binding(
        other, new Naming(naming.columns(), naming.notices(), warnings), source, unweighted, given);
  }

  /** Returns this with more remarks on what the model makes of these rows. */
  public Binding withNotices(List<String> more) {
    List<String> notices = Stream.concat(naming.notices().stream(), more.stream()).toList();
    return new Binding(
        model, new Naming(naming.columns(), notices, naming.warnings()), source, unweighted, given);
  }

  /** Returns the binding of rows that stand in no table, such as the averages of long data. */
  public static Binding standingIn(SeparableModel model, Sample sample) {
    Table.Builder table = Table.builder().add("y", Column.ofNumbers(sample.response()));
    for (int j = 0; j < sample.predictors().length; j++) {
      table.add("x" + (j + 1), Column.ofNumbers(sample.predictors()[j]));
    }
    Table built = table.build();
    return new Binding(
        model, new Naming(built.names(), List.of(), List.of()), built, sample, Errors.EQUAL);
  }

  /** Returns this with a change to the errors of all rows that the model was bound to. */
  public Binding withErrors(UnaryOperator<Errors> change) {
    return new Binding(model, naming, source, unweighted, change.apply(given));
  }

  /** Returns the response on all rows that the model was bound to. Do not modify. */
  public double[] sourceResponse() {
    return unweighted.response();
  }

  public SeparableModel model() {
    return model;
  }

  /** Returns the rows that are fitted. */
  public Table table() {
    return table;
  }

  /** Returns all rows that the model was bound to. */
  public Table source() {
    return source;
  }

  public Sample sample() {
    return sample;
  }

  /** Returns the errors of the rows that are fitted. */
  public Errors errors() {
    return errors;
  }

  public List<String> columns() {
    return naming.columns();
  }

  public List<Warning> warnings() {
    return naming.warnings();
  }

  /** Returns the number of rows dropped for a missing value. */
  public int missing() {
    return missing;
  }

  public List<String> notices() {
    List<String> notices = new ArrayList<>(naming.notices());
    int weightless = source.size() - missing - sample.size();
    if (missing > 0) {
      notices.add(
          model.schema().responses().areSeveral()
              ? Words.count(missing, "missing value") + " left out"
              : Words.count(missing, "row") + " dropped for missing values");
    }
    if (weightless > 0) {
      notices.add(Words.count(weightless, "row") + " left out for having zero weight");
    }
    notices.addAll(given.notices(unweighted, model.hints()));
    return List.copyOf(notices);
  }
}
