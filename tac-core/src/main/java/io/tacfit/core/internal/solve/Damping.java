package io.tacfit.core.internal.solve;

/**
 * How far a descent trusts its local model: Marquardt's damping, and the scale of each parameter.
 */
final class Damping {
  /** Nearly Gauss-Newton, since most descents begin from a screened point. */
  private static final double FIRST = 1e-4;

  /** For the last digits, where the local model is all there is to go by. */
  private static final double SLIGHT = 1e-14;

  private static final double LEAST = 1e-22;
  private static final double MOST = 1e100;

  /** After two rejections, a damping below this would only waste further trials. */
  private static final double NOTICEABLE = 1e-9;

  /** Remembering earlier sensitivity keeps a fading parameter from leaping off to a plateau. */
  private static final double MEMORY = 0.5;

  private final double[] largestNorms;
  private double[] scale = new double[0];
  private double value = FIRST;
  private int rejections;

  Damping(int parameters) {
    largestNorms = new double[parameters];
  }

  /** Takes, for each moving parameter, its size if it moves by factors, and else 0. */
  void beginStep(LocalModel model, double[] sizes) {
    rejections = 0;
    scale = new double[model.moving().length];
    for (int j = 0; j < scale.length; j++) {
      int parameter = model.moving()[j];
      largestNorms[parameter] = Math.max(MEMORY * largestNorms[parameter], model.steps().norm(j));
      scale[j] = largestNorms[parameter];
    }
    // Equal factors cost the same, so a rate that has little effect yet stays near where it is.
    double strongest = 0;
    for (int j = 0; j < scale.length; j++) {
      strongest = Math.max(strongest, model.steps().norm(j) * sizes[j]);
    }
    for (int j = 0; j < scale.length && strongest > 0; j++) {
      scale[j] = sizes[j] == 0 ? scale[j] : strongest / sizes[j];
    }
  }

  double[] change(LocalModel model) {
    return model.steps().solveDamped(value, scale);
  }

  /** Returns the change when one parameter's is given. */
  double[] change(LocalModel model, int held, double given) {
    return model.steps().solveDamped(value, scale, held, given);
  }

  boolean isExhausted() {
    return value >= MOST;
  }

  /** All but removes the damping, unless earlier steps have shown it to be needed. */
  void relaxForLastDigits() {
    value = value <= FIRST ? Math.min(value, SLIGHT) : value;
  }

  /**
   * Removes the damping after a first trial too short to tell anything; false if that is no help.
   */
  boolean retryUndamped() {
    if (value <= LEAST || rejections++ > 0) {
      return false;
    }
    value = LEAST;
    return true;
  }

  /** Raises the damping by 4, then 8, then 16 and so on. */
  void stepRejected() {
    value = Math.max(Math.scalb(value, 2 + rejections), rejections >= 2 ? NOTICEABLE : 0);
    rejections++;
  }

  /** Takes the gain as a share of the predicted one. */
  void stepAccepted(double quality) {
    double factor = quality > 0.9 ? 0.05 : quality > 0.6 ? 0.4 : quality > 0.25 ? 1 : 3;
    value = Math.max(LEAST, value * factor);
  }
}
