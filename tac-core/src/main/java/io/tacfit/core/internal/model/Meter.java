package io.tacfit.core.internal.model;

import io.tacfit.core.Trace;
import java.util.ArrayList;
import java.util.List;

/**
 * Counts the evaluations of one fit, and notes each fall of its sum of squares. An evaluation on
 * some of the rows counts in proportion. Thread-safe, since a plug-in may use threads of its own.
 */
public final class Meter {
  private final double rows;
  private final List<Trace.Step> steps = new ArrayList<>();
  private long modelRows;
  private long jacobianRows;
  private double least = Double.POSITIVE_INFINITY;

  public Meter(int rows) {
    this.rows = rows;
  }

  public synchronized void countModel(int onRows) {
    modelRows += onRows;
  }

  public synchronized void countJacobian(int onRows) {
    jacobianRows += onRows;
  }

  /** Hears the sum of squares, on all rows, of a point within the bounds. */
  public synchronized void reached(double ssr) {
    if (ssr < least) {
      least = ssr;
      steps.add(now(ssr));
    }
  }

  /** Returns the falls so far, and then the totals with the sum of squares that was reported. */
  public synchronized List<Trace.Step> endingAt(double ssr) {
    List<Trace.Step> all = new ArrayList<>(steps);
    all.add(now(ssr));
    return all;
  }

  private Trace.Step now(double ssr) {
    return new Trace.Step(modelRows / rows, jacobianRows / rows, ssr);
  }
}
