package io.tacfit.io.internal.chart;

import java.awt.Graphics2D;

/** Something that can be laid out at any width. It belongs to one thread. */
public interface Figure {
  /** The width of a plot on its own or on a wide page, in CSS pixels. */
  int WIDE = 800;

  /** The width of a plot on a phone. */
  int NARROW = 380;

  /** Says in a line what is shown, for those who cannot see it. */
  String description();

  /** Draws from the top left corner, and returns the height that it took. */
  double draw(Graphics2D g, int width);
}
