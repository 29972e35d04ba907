package io.tacfit.io.internal.chart;

import io.tacfit.core.InputException;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Starts Java's graphics without a display, and picks the fonts. */
public final class Typeface {
  /** These share their widths, so an SVG laid out with one looks right where another is shown. */
  private static final List<String> FAMILIES = List.of("Arial", "Liberation Sans", "Helvetica");

  private static final String HEADLESS = "java.awt.headless";

  private static @Nullable String family;

  private Typeface() {}

  /**
   * Returns the family in use. It must be called before anything else touches {@code java.awt}.
   *
   * @throws InputException if this machine cannot draw text
   */
  public static synchronized String load() {
    if (family == null) {
      try {
        // Otherwise a stale DISPLAY is fatal, and macOS puts an icon in the dock.
        if (System.getProperty(HEADLESS) == null) {
          System.setProperty(HEADLESS, "true");
          if (!GraphicsEnvironment.isHeadless()) {
            System.clearProperty(HEADLESS);
          }
        }
        String found = installed();
        if (metrics(new Font(found, Font.PLAIN, 12)).stringWidth("0") <= 0) {
          throw new IllegalStateException("the font has no glyphs");
        }
        family = found;
      } catch (RuntimeException | LinkageError | InternalError e) {
        throw new InputException(
            "plots need a font, and Java could not load one. Install fontconfig and a font (on"
                + " Debian or Ubuntu: apt install fontconfig fonts-liberation libharfbuzz0b)",
            e);
      }
    }
    return family;
  }

  private static String installed() {
    for (String name : FAMILIES) {
      if (new Font(name, Font.PLAIN, 12).getFamily(Locale.ROOT).equals(name)) {
        return name;
      }
    }
    return Font.SANS_SERIF;
  }

  /** Returns the usual font or, if that lacks a letter, the one that borrows from all others. */
  public static Font plain(String text, int size) {
    Font usual = new Font(load(), Font.PLAIN, size);
    return usual.canDisplayUpTo(text) < 0 ? usual : new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }

  /** Returns widths that are not rounded to pixels, as a browser has them. */
  static FontMetrics metrics(Font font) {
    Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    try {
      g.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      return g.getFontMetrics(font);
    } finally {
      g.dispose();
    }
  }
}
