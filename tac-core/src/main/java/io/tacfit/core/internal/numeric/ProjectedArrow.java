package io.tacfit.core.internal.numeric;

import java.util.Arrays;

/**
 * An {@link Arrow} as a problem in some of its later unknowns, which the first ones follow freely.
 * Those are not projected out beforehand, since a shared one would tie every block to every other.
 *
 * @param following how many unknowns follow
 * @param moving the unknowns of this problem
 * @param norms from {@link Arrow#normsAfter}
 * @param gradients from {@link Arrow#gradients}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ProjectedArrow(Arrow arrow, int following, int[] moving, double[] norms, double[] gradients)
    implements Projected {

  @Override
  public double norm(int column) {
    return norms[moving[column]];
  }

  @Override
  public double gradient(int column) {
    return gradients[moving[column]];
  }

  @Override
  public Projected keeping(int[] columns) {
    return new ProjectedArrow(
        arrow, following, Indices.map(columns, k -> moving[k]), norms, gradients);
  }

  @Override
  public double explained(double dependent) {
    return moving.length == 0
        ? 0
        : new Elimination(arrow, new double[norms.length], allBut(moving), null, dependent)
            .explained();
  }

  @Override
  public double[] unitErrors() {
    return Indices.gather(Inverse.unitErrors(arrow), moving);
  }

  @Override
  public double reduction(double[] x) {
    return arrow.reduction(
        new Elimination(arrow, spread(x), allBut(new int[0]), null, LinearSolution.DEPENDENT)
            .solve());
  }

  @Override
  public double[] solveDamped(double damping, double[] scale) {
    return solve(new double[norms.length], allBut(moving), damping, scale);
  }

  @Override
  public double[] solveDamped(double damping, double[] scale, int held, double given) {
    return solve(
        Vectors.with(new double[norms.length], moving[held], given),
        allBut(Indices.without(moving, moving[held])),
        damping,
        scale);
  }

  private double[] solve(double[] values, boolean[] held, double damping, double[] scale) {
    double[] factors = spread(Indices.tabulate(scale.length, k -> Math.sqrt(damping) * scale[k]));
    return Indices.gather(
        new Elimination(arrow, values, held, factors, LinearSolution.DEPENDENT).solve(), moving);
  }

  /** Returns, by unknown, whether it neither follows nor is one of these. */
  private boolean[] allBut(int[] free) {
    boolean[] held = new boolean[norms.length];
    Arrays.fill(held, following, held.length, true);
    for (int j : free) {
      held[j] = false;
    }
    return held;
  }

  private double[] spread(double[] ofMoving) {
    return Indices.scatter(ofMoving, moving, new double[norms.length]);
  }
}
