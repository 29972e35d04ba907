package io.tacfit.laws;

import io.tacfit.core.Family;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.fit.Fitter;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a problem can have. A new feature is one entry here, with a slot of its own if it is no
 * alternative to another, and a line in {@link Exclusion} for what it cannot go with. If it changes
 * the data or the model, {@link Simulated} or {@link Models} asks for it.
 */
enum Feature {
  FORMULA(Slot.LANGUAGE),
  JAVA(Slot.LANGUAGE, 5),

  CLOSED_FORM(Slot.DYNAMICS),
  DIFFERENTIAL_EQUATIONS(Slot.DYNAMICS, 8),

  ONE_RESPONSE(Slot.RESPONSES),
  TWO_RESPONSES(Slot.RESPONSES, 2),

  NO_INDEX(Slot.LEVELS),
  THREE_LEVELS(Slot.LEVELS, 2),
  HUNDRED_LEVELS(Slot.LEVELS, 20),

  /** The levels differ in a linear parameter only. */
  SHARED_RATE(Slot.RATES),
  RATE_FOR_EACH_LEVEL(Slot.RATES, 4),

  ONE_OPTIMUM(Slot.OPTIMA),
  /**
   * Without it the list of other solutions would always be empty. The search promises only the best
   * optimum, so a range makes sure that it meets the other.
   */
  RIVAL_OPTIMUM(Slot.OPTIMA, 6) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withRange("m", 0, 4);
    }
  },

  DISTINCT_X(Slot.SPACING),
  REPLICATES(Slot.SPACING),

  EQUAL_WEIGHTS(Slot.WEIGHTING),
  WEIGHTS(Slot.WEIGHTING) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withWeights(specimen.numbers("weight"));
    }
  },
  SIGMAS(Slot.WEIGHTING) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withSigmas(specimen.numbers("sigma"));
    }
  },
  FITTED_WEIGHTS(Slot.WEIGHTING, 2) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withFittedWeights((row, fitted) -> 1 / (fitted * fitted));
    }
  },

  SQUARES(Slot.LOSS),
  HUBER(Slot.LOSS, 3) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withLoss(Loss.HUBER);
    }
  },
  BISQUARE(Slot.LOSS, 3) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withLoss(Loss.BISQUARE);
    }
  },

  LARGEST_RESIDUAL(Slot.LOSS, 6) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withLoss(Loss.MAX);
    }
  },

  NORMAL(Slot.FAMILY),
  POISSON(Slot.FAMILY, 2) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withFamily(Family.named("poisson"));
    }
  },
  BINOMIAL(Slot.FAMILY, 2) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withFamily(Family.named("binomial"), specimen.numbers("trials"));
    }
  },
  QUASIPOISSON(Slot.FAMILY, 2) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withFamily(Family.named("quasipoisson"));
    }
  },

  EXACT_X(Slot.PREDICTOR),
  ERRORS_IN_X(Slot.PREDICTOR, 3) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withSigmasOf("x", specimen.sigmasOfX());
    }
  },

  POOLED_VARIANCE(Slot.VARIANCES),
  SEPARATE_VARIANCES(Slot.VARIANCES, 2) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withSeparateVariances();
    }
  },

  UNBOUNDED(Slot.BOUND),
  LINEAR_BOUND(Slot.BOUND, 3) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withBounds("c", 1.15 * specimen.truth("c"), Double.POSITIVE_INFINITY);
    }
  },
  NONLINEAR_BOUND(Slot.BOUND, 4) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withBounds("k", Double.NEGATIVE_INFINITY, 0.85 * specimen.truth("k"));
    }
  },

  UNCONSTRAINED(Slot.CONSTRAINT),
  INEQUALITY(Slot.CONSTRAINT, 4) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withConstraint(tie(specimen), 1.6, Double.POSITIVE_INFINITY);
    }
  },
  EQUATION(Slot.CONSTRAINT, 3) {
    @Override
    Problem addTo(Problem problem, Specimen specimen) {
      return problem.withConstraint(tie(specimen), 1.3, 1.3);
    }
  },

  NO_PROOF(Slot.PROOF),
  /** The gap is wide, to be quick. */
  PROOF(Slot.PROOF, 8) {
    @Override
    Fitter addTo(Fitter fitter) {
      return fitter.withProof(0.5);
    }
  };

  /** A choice among features. A problem has one from each slot; the first is the plain one. */
  enum Slot {
    LANGUAGE,
    DYNAMICS,
    RESPONSES,
    LEVELS,
    RATES,
    OPTIMA,
    SPACING,
    WEIGHTING,
    LOSS,
    FAMILY,
    PREDICTOR,
    VARIANCES,
    BOUND,
    CONSTRAINT,
    PROOF
  }

  final Slot slot;

  /** About how many times longer it makes a fit take. The design keeps costly features apart. */
  final int cost;

  Feature(Slot slot) {
    this(slot, 1);
  }

  Feature(Slot slot, int cost) {
    this.slot = slot;
    this.cost = cost;
  }

  /** Says this feature of a problem, unless the model or the data already have. */
  Problem addTo(Problem problem, Specimen specimen) {
    return problem;
  }

  /** Asks a fitter for this feature, if it is one of the fitting. */
  Fitter addTo(Fitter fitter) {
    return fitter;
  }

  boolean isPlain() {
    return Stream.of(values()).noneMatch(other -> other.slot == slot && other.compareTo(this) < 0);
  }

  /** Returns a sum that is 1.2 at the truth. The seed says whether it has a nonlinear parameter. */
  private static Map<String, Double> tie(Specimen specimen) {
    String other = specimen.seed() % 2 == 0 ? "c" : Models.firstRate(specimen.combination());
    return new TreeMap<>(Map.of("d", 1 / specimen.truth("d"), other, 0.2 / specimen.truth(other)));
  }
}
