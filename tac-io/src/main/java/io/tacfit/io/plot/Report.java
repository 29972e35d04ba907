package io.tacfit.io.plot;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import io.tacfit.io.internal.chart.Typeface;
import io.tacfit.io.internal.figure.FitFigure;
import io.tacfit.io.internal.figure.Look;
import io.tacfit.io.internal.html.Estimates;
import io.tacfit.io.internal.html.FitPage;
import io.tacfit.io.internal.html.GroupPage;
import io.tacfit.io.internal.html.Page;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One HTML page about a fit: warnings, plots, parameters, statistics and what was searched.
 *
 * <pre>{@code
 * String page = Report.of(fit)
 *     .withIntervals(f -> Intervals.profile(f, 0.9))
 *     .withCommand("tacfit fit cooling.csv 'temp ~ a*exp(-k*time) + c'")
 *     .html();
 * }</pre>
 *
 * <p>The page loads nothing, and its only script sorts the table of groups. Names and labels from
 * the data are only ever text. What {@link Plot} says about displays and locales holds here too.
 * Immutable, and thread-safe if the functions given are; {@link #html} calls each once for every
 * fit that it lists.
 */
public final class Report {
  private final @Nullable Fit fit;
  private final List<GroupFit> groups;
  private final String command;
  private final Look look;
  private final Function<Fit, Intervals> intervals;
  private final Function<Fit, Derived> derived;

  private Report(
      @Nullable Fit fit,
      List<GroupFit> groups,
      String command,
      Look look,
      Function<Fit, Intervals> intervals,
      Function<Fit, Derived> derived) {
    this.fit = fit;
    this.groups = groups;
    this.command = command;
    this.look = look;
    this.intervals = intervals;
    this.derived = derived;
  }

  private Report(@Nullable Fit fit, List<GroupFit> groups) {
    this(
        fit,
        groups,
        "",
        new Look(),
        each -> Intervals.wald(each, FitFigure.DEFAULT_LEVEL),
        each -> Derived.of(Map.of()));
  }

  /** Returns the report on one fit. */
  public static Report of(Fit fit) {
    return new Report(Objects.requireNonNull(fit), List.of());
  }

  /**
   * Returns the report on several groups. It plots the first 24, tabulates the first 500, and says
   * how many it leaves out. The list is copied.
   *
   * @throws InputException if there are no groups
   */
  public static Report ofGroups(List<GroupFit> groups) {
    return new Report(null, Plot.checked(groups));
  }

  /** Gives the command that reproduces the fit, which is shown as it is. */
  public Report withCommand(String text) {
    return new Report(fit, groups, text, look, intervals, derived);
  }

  /** Chooses the intervals, whose level the bands take too. The default is Wald's at 95%. */
  public Report withIntervals(Function<Fit, Intervals> intervalsOf) {
    return new Report(fit, groups, command, look, intervalsOf, derived);
  }

  /** Adds derived quantities by name, in the map's order. They should have the intervals' level. */
  public Report withDerived(Function<Fit, Map<String, Quantity>> quantitiesOf) {
    return withQuantities(quantitiesOf.andThen(Derived::of));
  }

  /** Adds quantities with their notices, in place of any from {@link #withDerived}. */
  public Report withQuantities(Function<Fit, Derived> quantitiesOf) {
    return new Report(fit, groups, command, look, intervals, quantitiesOf);
  }

  /** Styles the plot of the data. */
  public Report withStyle(PlotStyle style) {
    return new Report(fit, groups, command, style.look, intervals, derived);
  }

  /**
   * Returns the page, to be saved as UTF-8.
   *
   * @throws InputException if the machine has no fonts
   */
  public String html() {
    Typeface.load();
    Function<Fit, Estimates> estimates =
        each -> new Estimates(each, intervals.apply(each), derived.apply(each));
    Page page =
        fit != null
            ? FitPage.of(estimates.apply(fit), look.inReport())
            : GroupPage.of(groups, estimates, look.inReport());
    if (!command.isBlank()) {
      page.heading("To reproduce");
      page.element("pre", "", command);
    }
    return page.html();
  }
}
