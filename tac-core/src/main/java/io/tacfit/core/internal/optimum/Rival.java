package io.tacfit.core.internal.optimum;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * An optimum besides the fit's own.
 *
 * @param theta its point, which is not modified
 * @param ssr on the scale of {@link Optimum#cost}
 * @param kind why it is listed, which is not known of most until the diagnosis
 * @param notable whether a reader should look at it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Rival(double[] theta, double ssr, Kind kind, boolean notable) {
  /** See {@link io.tacfit.core.Solution#kind}. */
  public enum Kind {
    UNSORTED,
    BEST,
    START,
    TWIN,
    REGULAR,
    POSITIVE,
    RIVAL;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static List<String> names() {
      return Stream.of(values()).skip(1).map(Kind::label).toList();
    }
  }

  public Rival(double[] theta, double ssr, Kind kind) {
    this(theta, ssr, kind, false);
  }

  public Rival as(Kind other, boolean worthALook) {
    return new Rival(theta, ssr, other, worthALook);
  }
}
