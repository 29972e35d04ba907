package io.tacfit.core.internal.auto;

/** Everything that the automatic search can try. {@link Strategy} says when. */
enum Move {
  /** Descends from the user's starts. */
  STARTS,
  /** Scans a lone smooth parameter, and follows each valley. */
  LINE_SCAN,
  /**
   * Descends from the best of a table of samples, which a batch shares, and settles a clear case.
   */
  FIRST_LOOK,
  /** Solves easier problems, and starts from their solutions. */
  SURROGATES,
  /** Fits a wave on a stretch of the rows, and follows it as the stretch grows. */
  GROW,
  /** Lets the axes reach further in some rounds. */
  WIDEN,
  /** Builds a sum one component at a time. */
  ASSEMBLE,
  /** Screens samples of all parameters, and descends from the best. */
  SAMPLE,

  /** Scans each frequency densely, far beyond the spacing of the rows. */
  RESCAN,
  /** Pins peaks whose places share parameters onto the peaks of the data. */
  ANCHOR,
  /** Places one term or feature anew. */
  REPLACE,
  /** Exchanges unlike terms. */
  SWAP,

  /** Moves a corner past nearby rows. */
  NUDGE,
  /**
   * Goes on without derivatives where a corner, a jump or the edge of the domain stops a descent.
   */
  CRAWL,
  /** Places anew, on all of long data, a term that explains next to nothing. */
  FAINT_TERMS,
  /**
   * Looks for the best regular solution, and the best with natural signs, where the winner is not.
   */
  SIDE_SEARCH;

  void make(Exploration exploration) {
    if (!exploration.plan.moves().contains(this) || exploration.isSolved()) {

      return;
    }
    SampleStream stream = exploration.streamOf(this);
    switch (this) {
      case STARTS -> Seeds.fromStarts(exploration, stream);
      case LINE_SCAN -> LineScan.run(exploration);
      case FIRST_LOOK -> FirstLook.take(exploration, stream);
      case SURROGATES -> Seeds.fromSurrogates(exploration, stream);
      case CRAWL -> Crawl.onwards(exploration, stream);
      case GROW -> GrowingStretch.follow(exploration, stream);
      case RESCAN -> FastWaves.scan(exploration, stream);
      case ANCHOR -> TiedPeaks.anchor(exploration, stream);
      case WIDEN -> exploration.widening = Tuning.widening(exploration.round);
      case ASSEMBLE -> Assembly.build(exploration, stream);
      case SAMPLE -> Seeds.fromScreenedSamples(exploration, stream);

      case REPLACE -> Attacks.replace(exploration, stream);
      case SWAP -> Attacks.swap(exploration);

      case NUDGE -> Attacks.nudge(exploration);
      case SIDE_SEARCH -> Contenders.searchAside(exploration);
      case FAINT_TERMS -> FaintTerms.place(exploration, stream);
    }
  }
}
