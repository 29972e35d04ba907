package io.tacfit.core.internal.auto;

/** Everything that the automatic search can try. {@link Strategy} says when. */
enum Move {
  /** Descends from the user's starts. */
  STARTS,
  /** Scans a lone smooth parameter, and follows each valley. */
  LINE_SCAN,
  /** Solves easier problems, and starts from their solutions. */
  SURROGATES,
  /** Lets the axes reach further in some rounds. */
  WIDEN,
  /** Builds a sum one component at a time. */
  ASSEMBLE,
  /** Screens samples of all parameters, and descends from the best. */
  SAMPLE,
  /** Descends from samples that were hardly screened, since screening favours broad basins. */
  GAMBLE,
  /** Places one term or feature anew. */
  REPLACE,
  /** Exchanges unlike terms. */
  SWAP,
  /** Changes a sign. */
  FLIP,
  /** Moves a corner past nearby rows. */
  NUDGE,
  /** Places anew, on all of long data, a term that explains next to nothing. */
  FAINT_TERMS;

  void make(Exploration exploration) {
    if (!exploration.plan.moves().contains(this) || exploration.isSolved()) {
      return;
    }
    SampleStream stream = exploration.streamOf(this);
    switch (this) {
      case STARTS -> Seeds.fromStarts(exploration, stream);
      case LINE_SCAN -> LineScan.run(exploration);
      case SURROGATES -> Seeds.fromSurrogates(exploration, stream);
      case WIDEN -> exploration.widening = Tuning.widening(exploration.round);
      case ASSEMBLE -> Assembly.build(exploration, stream);
      case SAMPLE -> Seeds.fromScreenedSamples(exploration, stream);
      case GAMBLE -> Seeds.fromChance(exploration, stream);
      case REPLACE -> Attacks.replace(exploration, stream);
      case SWAP -> Attacks.swap(exploration);
      case FLIP -> Attacks.flip(exploration);
      case NUDGE -> Attacks.nudge(exploration);
      case FAINT_TERMS -> FaintTerms.place(exploration, stream);
    }
  }
}
