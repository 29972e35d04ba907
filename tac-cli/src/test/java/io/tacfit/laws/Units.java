package io.tacfit.laws;

/** What the drawn x and responses are multiplied by. */
record Units(double x, double y) {
  static final Units DRAWN = new Units(1, 1);

  /** Returns what a parameter of {@link Models}, or a level of one, is then multiplied by. */
  double of(String parameter) {
    return switch (parameter.charAt(0)) {
      case 'k' -> 1 / x;
      case 'm' -> 1;
      default -> y;
    };
  }
}
