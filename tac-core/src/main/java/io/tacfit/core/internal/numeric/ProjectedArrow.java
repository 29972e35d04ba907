package io.tacfit.core.internal.numeric;

import java.util.Arrays;

/**
 * An {@link Arrow} as a problem in some of its later unknowns, which the first ones follow freely.
 * Those are not projected out beforehand, since a shared one would tie every block to every other.
 */
public final class ProjectedArrow implements Steps {
  private final Arrow arrow;
  private final int[] moving;
  private final double[] norms;

  /** By unknown: whether it neither follows nor moves. */
  private final boolean[] idle;

  /** Takes how many unknowns follow, those that move, and {@link Arrow#normsAfter}. */
  public ProjectedArrow(Arrow arrow, int following, int[] moving, double[] norms) {
    this.arrow = arrow;
    this.moving = moving;
    this.norms = norms;
    idle = new boolean[arrow.unknowns()];
    Arrays.fill(idle, following, idle.length, true);
    for (int j : moving) {
      idle[j] = false;
    }
  }

  /** Returns what the least-squares solution gains, without the columns that are this dependent. */
  public double explained(double dependent) {
    return new Elimination(arrow, new double[idle.length], idle, null, dependent).explained();
  }

  @Override
  public double norm(int column) {
    return norms[moving[column]];
  }

  @Override
  public double reduction(double[] x) {
    boolean[] held = idle.clone();
    for (int j : moving) {
      held[j] = true;
    }
    return arrow.reduction(
        new Elimination(arrow, spread(x, 1), held, null, LinearSolution.DEPENDENT).solve());
  }

  @Override
  public double[] solveDamped(double damping, double[] scale) {
    return solve(new double[idle.length], idle, damping, scale);
  }

  @Override
  public double[] solveDamped(double damping, double[] scale, int held, double given) {
    double[] values = new double[idle.length];
    boolean[] fixed = idle.clone();
    values[moving[held]] = given;
    fixed[moving[held]] = true;
    return solve(values, fixed, damping, scale);
  }

  private double[] solve(double[] values, boolean[] held, double damping, double[] scale) {
    return Indices.gather(
        new Elimination(
                arrow, values, held, spread(scale, Math.sqrt(damping)), LinearSolution.DEPENDENT)
            .solve(),
        moving);
  }

  private double[] spread(double[] ofMoving, double factor) {
    double[] all = new double[idle.length];
    for (int k = 0; k < moving.length; k++) {
      all[moving[k]] = factor * ofMoving[k];
    }
    return all;
  }
}
