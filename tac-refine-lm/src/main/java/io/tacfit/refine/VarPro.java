package io.tacfit.refine;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.spi.Projector;
import java.io.Serializable;

/**
 * The refiner {@code varpro}, and the default: Levenberg-Marquardt on the nonlinear parameters
 * alone, with the linear ones solved for at every trial. It converges from further away than the
 * others, copes with redundant parameters, and needs no memory in proportion to the rows.
 *
 * <pre>{@code
 * Fitter fitter = new Fitter(TacSearch.standard(), new VarPro());
 * }</pre>
 *
 * <p>It keeps to bounds. Immutable and thread-safe; the {@code with} methods throw {@link
 * InputException} for a value that is not positive.
 */
public final class VarPro implements Refiner, Serializable {
  private static final long serialVersionUID = 1;

  private final Stopping stopping;

  /** Creates the refiner, with a tolerance of 1e-9 and at most 500 iterations. */
  public VarPro() {
    this(new Stopping(1e-9, 500));
  }

  private VarPro(Stopping stopping) {
    this.stopping = stopping;
  }

  /** Sets the relative offset at which it stops. It also converges where no step gains. */
  public VarPro withTolerance(double offset) {
    return new VarPro(new Stopping(offset, stopping.maxIterations()));
  }

  /** Sets the most iterations. */
  public VarPro withMaxIterations(int iterations) {
    return new VarPro(new Stopping(stopping.tolerance(), iterations));
  }

  @Override
  public Stage refine(Problem problem, Estimate start) {
    Stage stage =
        Projector.of(problem).descendFrom(start, stopping.tolerance(), stopping.maxIterations());
    return stage.estimate().ssr() < start.ssr() ? stage : stage.withEstimate(start);
  }
}
