package io.tacfit.io.internal.html;

import io.tacfit.core.Fit;
import io.tacfit.core.Statistics;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.chart.Text;
import io.tacfit.io.internal.figure.FitFigure;
import io.tacfit.io.internal.figure.GroupFigure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The report on the fits of several groups. */
public final class GroupPage {
  static final int MOST_LISTED = 500;

  private GroupPage() {}

  public static Page of(List<GroupFit> groups, Function<Fit, Estimates> estimatesOf) {
    List<Fit> fits = groups.stream().flatMap(group -> group.fit().stream()).toList();
    List<String> by = List.copyOf(groups.get(0).labels().keySet());
    Page page =
        new Page(fits.isEmpty() ? "No group could be fitted" : fits.get(0).problem().formula());
    page.note(
        Words.count(groups.size(), "group")
            + (" by " + Words.list(by) + ": " + fits.size() + " fitted, ")
            + (groups.size() - fits.size() + " failed")
            + (fits.isEmpty()
                ? ""
                : "; columns used: " + String.join(", ", fits.get(0).problem().columns())));
    page.warnings(remarks(groups, GroupPage::warnings));

    List<List<String>> parameters = new ArrayList<>();
    List<List<String>> statistics = new ArrayList<>();
    Estimates last = null;
    for (GroupFit group : groups.subList(0, Math.min(groups.size(), MOST_LISTED))) {
      List<String> labels = group.labels().values().stream().map(Text::orMissing).toList();
      if (group.fit().isEmpty()) {
        parameters.add(joined(labels, warnings(group)));
        statistics.add(joined(labels, List.of("failed")));
      } else {
        last = estimatesOf.apply(group.fit().get());
        last.rows().forEach(row -> parameters.add(joined(labels, row)));
        statistics.add(joined(labels, statistics(last.fit())));
      }
    }
    page.figure(
        new GroupFigure(
            groups, last == null ? FitFigure.DEFAULT_LEVEL : last.intervals().level(), false));
    page.heading("Parameters");
    if (groups.size() > MOST_LISTED) {
      page.paragraph(
          "The tables list the first "
              + MOST_LISTED
              + " groups and leave out "
              + (groups.size() - MOST_LISTED)
              + "; the CSV and JSON output have them all.");
    }
    page.table(joined(by, Estimates.header()), by.size() + 1, parameters);
    if (last != null) {
      page.note(last.explanation());
    }
    page.heading("Statistics");
    List<String> header = List.of("Rows", "df", "SSR", "Sigma", "R²", "AIC", "Converged");
    page.table(joined(by, header), by.size(), statistics);
    remarks(groups, group -> group.fit().map(fit -> fit.problem().notices()).orElse(List.of()))
        .forEach(page::note);
    if (!fits.isEmpty()) {
      page.heading("What was searched");
      page.paragraph(
          "Each group was fitted on its own, with search "
              + (fits.get(0).search().stage().name()
                  + " and refiner "
                  + fits.get(0).refinement().name())
              + ". For a group's axes and SSR landscape, report on it alone (--where).");
    }
    return page;
  }

  private static List<String> warnings(GroupFit group) {
    return group
        .fit()
        .map(Estimates::warnings)
        .orElseGet(() -> List.of("failed: " + group.error().orElse("")));
  }

  /** Returns each distinct remark once, after the groups that it concerns. */
  private static List<String> remarks(List<GroupFit> groups, Function<GroupFit, List<String>> of) {
    Map<String, List<String>> concerned = new LinkedHashMap<>();
    for (GroupFit group : groups) {
      for (String remark : of.apply(group)) {
        concerned.computeIfAbsent(remark, k -> new ArrayList<>()).add(Text.name(group));
      }
    }
    List<String> remarks = new ArrayList<>();
    concerned.forEach(
        (remark, names) -> {
          boolean all = names.size() == groups.size() && names.size() > 1;
          remarks.add((all ? "All groups" : Words.list(names)) + ": " + remark);
        });
    if (remarks.size() <= MOST_LISTED) {
      return remarks;
    }
    return joined(
        remarks.subList(0, MOST_LISTED),
        List.of("and " + (remarks.size() - MOST_LISTED) + " more"));
  }

  private static List<String> statistics(Fit fit) {
    Statistics statistics = fit.statistics();
    return List.of(
        Integer.toString(statistics.observations()),
        Integer.toString(statistics.degreesOfFreedom()),
        Estimates.number(statistics.ssr(), 5),
        Estimates.number(statistics.sigma(), 4),
        Estimates.number(statistics.rSquared(), 5),
        Estimates.number(statistics.aic(), 5),
        fit.converged() ? "yes" : "no");
  }

  private static List<String> joined(List<String> first, List<String> second) {
    List<String> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
