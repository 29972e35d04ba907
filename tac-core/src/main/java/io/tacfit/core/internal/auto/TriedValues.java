package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.text.Words;
import java.util.Arrays;

/**
 * Which values of one parameter a search has tried with a finite result, in words that a user
 * knows.
 */
final class TriedValues {
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private double nearestZero = Double.POSITIVE_INFINITY;
  private double scannedLow = Double.NaN;
  private double scannedHigh = Double.NaN;

  void add(double value) {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
    nearestZero = value == 0 ? nearestZero : Math.min(nearestZero, Math.abs(value));
  }

  static TriedValues[] none(int parameters) {
    TriedValues[] tried = new TriedValues[parameters];
    Arrays.setAll(tried, p -> new TriedValues());
    return tried;
  }

  void addAll(TriedValues other) {
    least = Math.min(least, other.least);
    greatest = Math.max(greatest, other.greatest);
    nearestZero = Math.min(nearestZero, other.nearestZero);
  }

  void scanned(double one, double other) {
    scannedLow =
        Double.isNaN(scannedLow)
            ? Math.min(one, other)
            : Math.min(scannedLow, Math.min(one, other));
    scannedHigh =
        Double.isNaN(scannedHigh)
            ? Math.max(one, other)
            : Math.max(scannedHigh, Math.max(one, other));
  }

  boolean isEmpty() {
    return least > greatest;
  }

  String describe(Axes.Role role, Bounds bounds) {
    String scan = Double.isNaN(scannedLow) ? "" : "scanned " + between(scannedLow, scannedHigh);
    if (bounds.hasRange()) {
      String range = between(bounds.searchLow(), bounds.searchHigh());
      return "given range, " + (scan.isEmpty() ? "tried " + range : scan);
    }
    if (role == Axes.Role.PHASE) {
      return "phase, tried over a whole turn";
    }
    if (role == Axes.Role.LOCATION) {
      return "location, tried in and around the data";
    }
    if (role == Axes.Role.FREQUENCY && !scan.isEmpty()) {
      return "period or frequency, " + scan;
    }
    String kind = role == Axes.Role.FREQUENCY ? "period or frequency" : role.words();
    return least >= 0 || greatest <= 0
        ? kind + ", tried " + between(least, greatest)
        : kind
            + ", tried at sizes "
            + between(nearestZero, Math.max(-least, greatest))
            + (role == Axes.Role.FREQUENCY ? "" : ", of either sign");
  }

  private static String between(double low, double high) {
    return "from " + Words.number(low, 3) + " to " + Words.number(high, 3);
  }
}
