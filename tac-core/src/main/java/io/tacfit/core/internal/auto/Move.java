package io.tacfit.core.internal.auto;

/** Everything that the automatic search can try. {@link Strategy} says when. */
enum Move {
  /** Descends from the user's starts. */
  STARTS(48209),
  /** Scans a lone smooth parameter, and follows each valley. */
  LINE_SCAN(42984),
  /**
   * Descends from the best of a table of samples, which a batch shares, and settles a clear case.
   */
  FIRST_LOOK(46830),
  /** Solves easier problems, and starts from their solutions. */
  SURROGATES(4251),
  /** Fits a wave on a stretch of the rows, and follows it as the stretch grows. */
  GROW(33811),
  /** Lets the axes reach further in some rounds. */
  WIDEN(13275),
  /** Builds a sum one component at a time. */
  ASSEMBLE(11730),
  /** Screens samples of all parameters, and descends from the best. */
  SAMPLE(27050),

  /** Scans each frequency densely, far beyond the spacing of the rows. */
  RESCAN(30512),
  /** Pins peaks whose places share parameters onto the peaks of the data. */
  ANCHOR(46773),
  /** Places one term or feature anew. */
  REPLACE(16020),
  /** Places a peak anew with the shape of another. */
  BORROW(21377),
  /** Exchanges unlike terms. */
  SWAP(2451),

  /** Holds one scale far from its value while the others follow, and lets go. */
  LEAP(0),
  /** Moves a corner past nearby rows. */
  NUDGE(54523),
  /**
   * Goes on without derivatives where a corner, a jump or the edge of the domain stops a descent.
   */
  CRAWL(27655),
  /** Places anew, on all of long data, a term that explains next to nothing. */
  FAINT_TERMS(4764),
  /** Looks for the best regular solution where the winner is not. */
  SIDE_SEARCH(8592);

  /** Where its samples begin in their sequence. Any number serves, but another changes results. */
  final int firstSample;

  Move(int firstSample) {
    this.firstSample = firstSample;
  }

  /** Makes the move, or adds it to the errands; those are run before any move that is not one. */
  void make(Exploration exploration) {
    if (this != SAMPLE && this != SWAP) {
      exploration.errands.run();
    }
    if (!exploration.plan.moves().contains(this) || exploration.isOver()) {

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
      case BORROW -> Attacks.borrow(exploration, stream);
      case SWAP -> Attacks.swap(exploration);

      case LEAP -> Attacks.leap(exploration);
      case NUDGE -> Attacks.nudge(exploration);
      case SIDE_SEARCH -> Contenders.searchAside(exploration);
      case FAINT_TERMS -> FaintTerms.place(exploration, stream);
    }
  }
}
