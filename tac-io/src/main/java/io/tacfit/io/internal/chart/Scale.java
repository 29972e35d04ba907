package io.tacfit.io.internal.chart;

import io.tacfit.core.inference.Landscape;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.date.ElapsedScale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Maps values to positions from 0 to 1 along an axis. The charting library sees only positions, so
 * neither the size of the numbers nor the locale can upset it.
 */
public sealed interface Scale {
  double position(double value);

  /** Returns the value at a position, or NaN within a break. */
  double value(double position);

  /** Returns ticks with about so many labels. */
  List<Ticks.Tick> ticks(int count);

  /** Returns the axis title for a quantity, which says what was subtracted from the labels. */
  default String title(String quantity) {
    return quantity;
  }

  /** Returns where the axis is broken, or NaN. */
  default double breakPosition() {
    return Double.NaN;
  }

  /** Returns a log scale if the values span decades and would crowd one end of an even scale. */
  static Scale suiting(double[] values) {
    Span all = Span.of(values);
    int stride = 1 + values.length / 20_000;
    double[] some = Vectors.tabulate(values.length / stride, i -> values[i * stride]);
    double[] distinct = Arrays.stream(some).filter(v -> v > 0).sorted().distinct().toArray();
    if (all.low() >= 0 && distinct.length >= 3) {
      double least = Arrays.stream(values).filter(v -> v > 0).min().orElseThrow();
      double median = (distinct[distinct.length / 2] + distinct[(distinct.length - 1) / 2]) / 2;
      if (all.high() >= 99 * least && median < 0.12 * all.high()) {
        return new Log(new Span(least, all.high()), all.low() == 0);
      }
    }
    return new Even(all.padded(0.03));
  }

  /** Returns a log scale over those values that are above zero, or an even one if none is. */
  static Scale logarithmic(double[] values, boolean zeroStandsApart) {
    Span positive = Span.of(Arrays.stream(values).filter(v -> v > 0).toArray());
    if (positive.width() < 0) {
      return new Even(Span.of(values).padded(0.03));
    }
    // Less than this holds no two round values.
    double widening = Math.sqrt(Math.max(1, 5 * positive.low() / positive.high()));
    return new Log(
        new Span(positive.low() / widening, positive.high() * widening),
        zeroStandsApart && Arrays.stream(values).anyMatch(v -> v == 0));
  }

  /** A linear scale of elapsed time, labelled with the dates or times that it stands for. */
  record Dated(Even even, ElapsedScale time) implements Scale {
    @Override
    public double position(double value) {
      return even.position(value);
    }

    @Override
    public double value(double position) {
      return even.value(position);
    }

    @Override
    public List<Ticks.Tick> ticks(int count) {
      return DateTicks.of(even.span(), time, count, this::position);
    }

    @Override
    public String title(String quantity) {
      return DateTicks.title(quantity, even.span(), time);
    }
  }

  /** A linear scale. */
  record Even(Span span) implements Scale {
    @Override
    public double position(double value) {
      return (value - span.low()) / span.width();
    }

    @Override
    public double value(double position) {
      return span.low() + position * span.width();
    }

    @Override
    public List<Ticks.Tick> ticks(int count) {
      return Ticks.even(span, Ticks.origin(span), count, this::position);
    }

    @Override
    public String title(String quantity) {
      BigDecimal origin = Ticks.origin(span);
      return origin.signum() == 0
          ? quantity
          : quantity + (origin.signum() > 0 ? " − " : " + ") + Ticks.exact(origin.abs());
    }
  }

  /** A log scale with a margin. A zero, as of a control dose, stands apart before a break. */
  record Log(Span span, boolean hasZero) implements Scale {
    private static final double MARGIN = 0.03;
    private static final double ZERO = 0.04;
    private static final double BREAK = 0.09;
    private static final double HALF_GAP = 0.02;

    private double start() {
      return hasZero ? BREAK + HALF_GAP + MARGIN : MARGIN;
    }

    private double perLog() {
      return (1 - MARGIN - start()) / (Math.log(span.high()) - Math.log(span.low()));
    }

    @Override
    public double position(double value) {
      return value == 0 && hasZero
          ? ZERO
          : start() + (Math.log(Math.max(0, value)) - Math.log(span.low())) * perLog();
    }

    @Override
    public double value(double position) {
      if (hasZero && position < BREAK + HALF_GAP) {
        return position <= BREAK - HALF_GAP ? 0 : Double.NaN;
      }
      return Math.exp(Math.log(span.low()) + (position - start()) / perLog());
    }

    @Override
    public List<Ticks.Tick> ticks(int count) {
      List<Ticks.Tick> ticks = new ArrayList<>();
      if (hasZero) {
        ticks.add(new Ticks.Tick(ZERO, "0"));
      }
      Span shown =
          new Span(
              Math.max(Double.MIN_NORMAL, value(start() - 0.99 * MARGIN)),
              Math.min(Double.MAX_VALUE, value(1)));
      ticks.addAll(Ticks.decades(shown, 1, count + 2, this::position));
      return ticks;
    }

    @Override
    public double breakPosition() {
      return hasZero ? BREAK : Double.NaN;
    }
  }

  /** The decades of either sign that a search covers. */
  record Signed(Landscape.Axis axis) implements Scale {
    @Override
    public double position(double value) {
      return axis.position(value);
    }

    @Override
    public double value(double position) {
      return axis.value(position);
    }

    @Override
    public List<Ticks.Tick> ticks(int count) {
      List<Ticks.Tick> ticks = new ArrayList<>();
      boolean crossesZero = axis.low() <= 0 && axis.high() >= 0;
      if (crossesZero) {
        ticks.add(new Ticks.Tick(position(0), "0"));
      }
      for (int sign = -1; sign <= 1; sign += 2) {
        Span ends = Span.of(sign * axis.low(), sign * axis.high());
        Span sizes = new Span(Math.max(ends.low(), axis.knee()), ends.high());
        if (sizes.width() > 0) {
          double share = Math.abs(position(sign * sizes.high()) - position(sign * sizes.low()));
          int labels = (int) Math.ceil(share * (count + 2));
          for (Ticks.Tick tick : Ticks.decades(sizes, sign, Math.max(1, labels), this::position)) {
            boolean crowdsZero =
                crossesZero && Math.abs(tick.position() - position(0)) < 0.45 / count;
            ticks.add(crowdsZero ? new Ticks.Tick(tick.position(), "") : tick);
          }
        }
      }
      ticks.sort(Comparator.comparingDouble(Ticks.Tick::position));
      return ticks;
    }
  }
}
