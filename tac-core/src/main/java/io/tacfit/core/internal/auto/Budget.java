package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.SimulationWork;
import io.tacfit.core.internal.solve.Work;
import org.jspecify.annotations.Nullable;

/** What a search has spent, and may spend, as {@link Work}. */
final class Budget {
  private final @Nullable Budget whole;
  private final double limit;
  private double work;
  private long points;
  private double simulated = SimulationWork.total();

  Budget(double effort, int parameters) {
    this(
        null,
        effort
            * Tuning.WORK_LIMIT
            * Math.max(
                1,
                Math.min(Tuning.MOST_FOR_SIZE, Math.pow(parameters / Tuning.MANY_PARAMETERS, 2))));
  }

  private Budget(@Nullable Budget whole, double limit) {
    this.whole = whole;
    this.limit = limit;
  }

  /** Returns a budget for part of the search; what it spends, this one spends too. */
  Budget part(double share) {
    return new Budget(this, share * limit);
  }

  /** Returns a blank account for a branch, which is charged to this one if the branch is merged. */
  Budget ledger() {
    return new Budget(null, limit);
  }

  void charge(Budget ledger) {
    charge(ledger.work, ledger.points);
  }

  void chargeScreening(int samples, Objective objective, int varied) {
    charge(samples * Work.ofSample(objective, varied), samples);
  }

  void chargeDescent(int iterations, Objective objective, int parameters) {
    chargeWork((1 + iterations) * Work.ofIteration(objective, parameters));
  }

  void chargeWork(double more) {
    charge(more, 0);
  }

  /** Returns how many samples a share of the limit pays for. */
  double samplesFor(double share, Objective objective, int varied) {
    return share * limit / Work.ofSample(objective, varied);
  }

  /** Returns how many iterations on all free parameters a share of the limit pays for. */
  double iterationsFor(double share, Objective objective) {
    return share * limit / Work.ofIteration(objective, objective.free().length);
  }

  /** A stiff or a wild trial of a simulation costs many times what was foreseen. */
  private void charge(double more, long screened) {
    double total = SimulationWork.total();
    work += Math.max(more, total - simulated);
    simulated = total;
    points += screened;
    if (whole != null) {
      whole.charge(more, screened);
    }
  }

  long points() {
    return points;
  }

  /** Returns whether nothing new should be begun. */
  boolean isSpent() {
    return work > limit;
  }

  /** Returns whether even what was begun should be dropped. */
  boolean isOverdrawn() {
    return work > Tuning.OVERDRAFT * limit;
  }

  boolean isNegligible() {
    return work <= Tuning.NEGLIGIBLE_WORK;
  }
}
