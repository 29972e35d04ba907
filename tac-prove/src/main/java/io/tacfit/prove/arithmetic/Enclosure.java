package io.tacfit.prove.arithmetic;

/**
 * All that is known of a quantity over a box: it is within an error of a polynomial of the second
 * degree, and it is within a range. Both hold exactly, wherever in the box the quantity has a
 * value.
 *
 * <p>The polynomial is a centre plus a weighted sum of {@link Symbols}. Because quantities share
 * those, what cancels between them cancels here too, and the error falls with the cube of the box's
 * width. Where the polynomial says less than the range, only the range is kept. Immutable.
 */
public final class Enclosure {
  private static final Symbols NO_SYMBOLS = new Symbols(0);
  private static final double[] NO_TERMS = {};

  /** Twice the most by which one operation rounds, as a share of its result. */
  static final double ROUNDING = 0x1p-52;

  /** Multiplying by this covers the rounding in a sum of up to 4,000 positive numbers. */
  static final double UPWARDS = 1 + 0x1p-40;

  /** A polynomial that swings this many times as far as the range allows is a poor description. */
  private static final double OVERSHOOT = 3;

  public static final Enclosure NONE = of(Range.NONE);
  public static final Enclosure ZERO = of(0);
  public static final Enclosure ONE = of(1);

  private final Symbols symbols;
  private final double centre;
  private final double[] terms;
  private final double error;
  private final Range range;

  /** The sums of the absolute weights of the variables, and of the pairs. */
  private final double linear;

  private final double quadratic;

  private Enclosure(
      Symbols symbols,
      double centre,
      double[] terms,
      double error,
      Range range,
      double linear,
      double quadratic) {
    this.symbols = symbols;
    this.centre = centre;
    this.terms = terms;
    this.error = error;
    this.range = range;
    this.linear = linear;
    this.quadratic = quadratic;
  }

  public static Enclosure of(double value) {
    return of(Range.of(value));
  }

  public static Enclosure of(Range range) {
    double width = range.width();
    if (!Double.isFinite(width)) {
      return new Enclosure(NO_SYMBOLS, 0, NO_TERMS, Double.POSITIVE_INFINITY, range, 0, 0);
    }
    double centre = range.low() + width / 2;
    double error = Math.max(range.high() - centre, centre - range.low());
    return new Enclosure(
        NO_SYMBOLS, centre, NO_TERMS, width == 0 ? 0 : Math.nextUp(error), range, 0, 0);
  }

  /** Returns a quantity that defines a variable: as it crosses a range, that goes from -1 to 1. */
  public static Enclosure variable(Symbols symbols, int variable, Range range) {
    Enclosure plain = of(range);
    if (!(plain.error > 0 && plain.isBounded())) {
      return plain;
    }
    double[] terms = new double[symbols.count()];
    terms[variable] = plain.error;
    return new Enclosure(symbols, plain.centre, terms, 0, range, plain.error, 0);
  }

  /** Returns a polynomial itself. Takes the array over. */
  public static Enclosure polynomial(Symbols symbols, double centre, double[] terms) {
    return made(symbols, centre, terms, 0, Range.ALL);
  }

  /** Adds to the error one rounding of each weight, and any underflow. */
  static Enclosure made(Symbols symbols, double centre, double[] terms, double error, Range known) {
    double linear = 0;
    double quadratic = 0;
    for (int k = 0; k < terms.length; k++) {
      linear += k < symbols.variables() ? Math.abs(terms[k]) : 0;
      quadratic += k < symbols.variables() ? 0 : Math.abs(terms[k]);
    }
    double whole =
        (error + ROUNDING * (Math.abs(centre) + linear + quadratic)) * UPWARDS + Double.MIN_NORMAL;
    double reach = (linear + quadratic + whole) * UPWARDS;
    if (!Double.isFinite(reach)) {
      return of(known);
    }
    Range range = known.meet(new Range(Math.nextDown(centre - reach), Math.nextUp(centre + reach)));
    double radius = range.width() / 2;
    return linear + quadratic > 0 && whole < radius && reach < OVERSHOOT * radius
        ? new Enclosure(symbols, centre, terms, whole, range, linear, quadratic)
        : of(range);
  }

  public Range range() {
    return range;
  }

  public double centre() {
    return centre;
  }

  /** Returns the weight of a symbol. */
  public double term(int symbol) {
    return terms.length == 0 ? 0 : terms[symbol];
  }

  public double error() {
    return error;
  }

  /** Returns about how far the variables, alone, move it from the centre. */
  public double linear() {
    return linear;
  }

  /** Returns the same for the pairs. */
  public double quadratic() {
    return quadratic;
  }

  public boolean isEmpty() {
    return range.isEmpty();
  }

  public boolean isBounded() {
    return error < Double.POSITIVE_INFINITY;
  }

  /** Returns whether its polynomial is more than a centre. */
  public boolean varies() {
    return terms.length > 0;
  }

  private boolean is(double value) {
    return range.low() == value && range.high() == value;
  }

  /** Returns this, given that it is also within a range. */
  public Enclosure within(Range known) {
    Range both = range.meet(known);
    return varies() ? made(symbols, centre, terms, error, both) : of(both);
  }

  public Enclosure negated() {
    double[] opposite = varies() ? new double[terms.length] : NO_TERMS;
    for (int k = 0; k < opposite.length; k++) {
      opposite[k] = -terms[k];
    }
    return new Enclosure(symbols, -centre, opposite, error, range.negated(), linear, quadratic);
  }

  public Enclosure plus(Enclosure other) {
    if (is(0) || other.is(0)) {
      return is(0) ? other : this;
    }
    Range sum = range.plus(other.range);
    if (!varies() && !other.varies()) {
      return of(sum);
    }
    Enclosure lead = varies() ? this : other;
    double[] both = lead.terms;
    if (varies() && other.varies()) {
      both = new double[terms.length];
      for (int k = 0; k < both.length; k++) {
        both[k] = terms[k] + other.terms[k];
      }
    }
    return made(lead.symbols, centre + other.centre, both, error + other.error, sum);
  }

  public Enclosure minus(Enclosure other) {
    return plus(other.negated());
  }

  public Enclosure times(Enclosure other) {
    if (is(1) || other.is(1)) {
      return is(1) ? other : this;
    }
    return product(other, range.times(other.range));
  }

  public Enclosure squared() {
    return product(this, range.squared());
  }

  private Enclosure product(Enclosure other, Range known) {
    if ((!varies() && !other.varies()) || known.isZero()) {
      return of(known);
    }
    Symbols shared = varies() ? symbols : other.symbols;
    double[] product = new double[shared.count()];
    for (int k = 0; k < terms.length; k++) {
      product[k] = other.centre * terms[k];
    }
    for (int k = 0; k < other.terms.length; k++) {
      product[k] += centre * other.terms[k];
    }
    double middle = centre * other.centre;
    double beyond = linear * other.quadratic + quadratic * (other.linear + other.quadratic);
    if (!shared.hasPairs()) {
      beyond += linear * other.linear;
    } else if (varies() && other.varies()) {
      int pair = shared.variables();
      for (int u = 0; u < shared.variables(); u++) {
        for (int v = 0; v < u; v++) {
          product[pair++] += terms[u] * other.terms[v] + terms[v] * other.terms[u];
        }
        double half = terms[u] * other.terms[u] / 2;
        product[pair++] += half;
        middle += half;
      }
    }
    double size = Math.abs(centre) + linear + quadratic;
    double otherSize = Math.abs(other.centre) + other.linear + other.quadratic;
    // With polynomials p and q, ab - pq is (a - p)q + (b - q)a, and the same the other way round.
    double carried =
        Math.min(
            error * otherSize + other.error * range.magnitude(),
            other.error * size + error * other.range.magnitude());
    // No weight is a sum of more than nine products.
    return made(shared, middle, product, beyond + carried + 5 * ROUNDING * size * otherSize, known);
  }

  public Enclosure abs() {
    double low = range.low();
    double high = range.high();
    if (low >= 0 || high <= 0) {
      return low >= 0 ? this : negated();
    }
    if (!varies()) {
      return of(range.abs());
    }
    // Above any line through zero that is no steeper than itself, it is highest at an end.
    Range slope = Range.of(Range.within(1).clamp((high + low) / (high - low)));
    Range atHigh = Range.of(high).times(Range.ONE.minus(slope));
    Range atLow = Range.of(-low).times(Range.ONE.plus(slope));
    return times(of(slope)).plus(of(Range.ZERO.hull(atHigh).hull(atLow))).within(range.abs());
  }

  /** Returns the greater of two. */
  public Enclosure max(Enclosure other) {
    Enclosure excess = minus(other);
    if (excess.isEmpty() || excess.range.low() >= 0 || excess.range.high() <= 0) {
      return excess.isEmpty() ? NONE : excess.range.low() >= 0 ? this : other;
    }
    return plus(other)
        .plus(excess.abs())
        .times(of(0.5))
        .within(
            new Range(
                Math.max(range.low(), other.range.low()),
                Math.max(range.high(), other.range.high())));
  }

  /**
   * Returns a function of this. The function is replaced by the parabola through its values at the
   * ends and the middle of the range. Over a half width r, that is off by at most
   * r&sup3;/(9&radic;3) times the greatest third derivative.
   */
  public Enclosure mapped(Smooth function) {
    Range taken = range.meet(function.domain());
    Range image = taken.isEmpty() ? Range.NONE : function.image(taken);
    if (!varies() || image.isEmpty()) {
      return of(image);
    }
    // On a grid this coarse, the middle and the half width are exact.
    double grid = 4 * Math.ulp(taken.magnitude());
    double from = Math.floor(taken.low() / grid - 1) * grid;
    double to = Math.ceil(taken.high() / grid + 1) * grid;
    double middle = from / 2 + to / 2;
    double half = to - middle;
    double off = function.thirdTerm(from, to, half) / 15.5;
    if (!(off < image.width() / 2)) {
      return of(image);
    }
    double first = function.at(from);
    double second = function.at(middle);
    double third = function.at(to);
    double size = Math.abs(first) + Math.abs(second) + Math.abs(third);
    off += 2 * (function.accuracy() + 2 * ROUNDING) * size + 4 * Double.MIN_NORMAL;
    if (!Double.isFinite(off)) {
      return of(image);
    }
    Enclosure place = line(1 / half, -middle, 0, 0, Range.within(1));
    Enclosure chord =
        place.line((first + third) / 2 - second, 0, (third - first) / 2, 0, Range.ALL);
    return place.times(chord).line(1, 0, second, off, image);
  }

  /** Returns {@code slope*(this + shift) + level}, give or take. The slope may be rounded. */
  private Enclosure line(double slope, double shift, double level, double giveOrTake, Range known) {
    double[] scaled = slope == 1 ? terms : new double[terms.length];
    for (int k = 0; slope != 1 && k < terms.length; k++) {
      scaled[k] = slope * terms[k];
    }
    double moved = centre + shift;
    double rounding = 4 * ROUNDING * (Math.abs(moved) + linear + quadratic);
    return made(
        symbols,
        slope * moved + level,
        scaled,
        Math.abs(slope) * (error + rounding) + giveOrTake,
        known);
  }
}
