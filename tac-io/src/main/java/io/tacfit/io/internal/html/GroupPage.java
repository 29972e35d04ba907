package io.tacfit.io.internal.html;

import io.tacfit.core.Fit;
import io.tacfit.core.Proof;
import io.tacfit.core.Statistics;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.chart.Text;
import io.tacfit.io.internal.figure.FitFigure;
import io.tacfit.io.internal.figure.GroupFigure;
import io.tacfit.io.internal.figure.Look;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The report on the fits of several groups. */
public final class GroupPage {
  static final int MOST_LISTED = 500;
  private static final int MOST_COLUMNS = 20;

  private static final String NOT_PROVED =
      "The proof was left open, so a better fit may exist. The table gives a lower bound on its SSR.";

  private GroupPage() {}

  public static Page of(List<GroupFit> groups, Function<Fit, Estimates> estimatesOf, Look look) {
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
    Map<GroupFit, Estimates> listed = new LinkedHashMap<>();
    Estimates last = null;
    for (GroupFit group : groups.subList(0, Math.min(groups.size(), MOST_LISTED))) {
      List<String> labels = group.labels().values().stream().map(Text::orMissing).toList();
      if (group.fit().isEmpty()) {
        parameters.add(joined(labels, warnings(group)));

      } else {
        last = estimatesOf.apply(group.fit().get());
        last.rows().forEach(row -> parameters.add(joined(labels, row)));
        listed.put(group, last);
      }
    }
    page.figure(
        GroupFigure.of(
            groups, last == null ? FitFigure.DEFAULT_LEVEL : last.intervals().level(), look));
    page.heading("Groups");
    if (groups.size() > MOST_LISTED) {
      page.paragraph(
          "The tables list the first "
              + MOST_LISTED
              + " groups and leave out "
              + (groups.size() - MOST_LISTED)
              + "; the CSV and JSON output have them all.");
    }
    overview(page, by, groups.subList(0, Math.min(groups.size(), MOST_LISTED)), listed);
    fits.stream()
        .flatMap(fit -> Estimates.timeScales(fit).stream())
        .distinct()
        .forEach(page::paragraph);
    Estimates example = last;
    boolean hasErrors = listed.values().stream().allMatch(Estimates::hasErrors);
    page.note("Click a heading to sort by it." + (hasErrors ? " ± is one standard error." : ""));
    if (hasErrors) {
      page.folded(
          "Each parameter with its interval",
          () -> {
            page.table(joined(by, Estimates.header()), by.size() + 1, parameters);
            if (example != null) {
              page.note(example.explanation());
            }
          });
    }
    remarks(groups, group -> group.fit().map(fit -> fit.problem().notices()).orElse(List.of()))
        .forEach(page::note);
    remarks(
            List.copyOf(listed.keySet()),
            group -> Objects.requireNonNull(listed.get(group)).derived().notices())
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
    proofs(page, fits.stream().flatMap(fit -> fit.proof().stream()).toList());
    return page;
  }

  private static void proofs(Page page, List<Proof> proofs) {
    if (!proofs.isEmpty()) {
      page.paragraph(
          "Proved for "
              + proofs.stream().filter(Proof::proved).count()
              + " of "
              + Words.count(proofs.size(), "fitted group")
              + ": nothing in the group's region has an SSR lower by more than "
              + Words.number(100 * proofs.get(0).gap())
              + "%. A group's own report, or the JSON, gives its region.");
    }
  }

  private static List<String> verdict(Proof proof) {
    return List.of(proof.proved() ? "yes" : "no", Estimates.number(proof.lowerBound(), 5));
  }

  /** One row for each group. */
  private static void overview(
      Page page, List<String> by, List<GroupFit> groups, Map<GroupFit, Estimates> estimates) {
    List<String> names =
        estimates.values().stream()
            .flatMap(each -> each.rows().stream())
            .map(row -> row.get(0))
            .distinct()
            .limit(MOST_COLUMNS)
            .toList();
    List<String> header = new ArrayList<>(by);
    boolean hasErrors = estimates.values().stream().allMatch(Estimates::hasErrors);
    int width = hasErrors ? 2 : 1;
    names.forEach(name -> header.addAll(List.of(name, "±").subList(0, width)));
    header.addAll(
        hasErrors
            ? List.of("Rows", "df", "SSR", "Sigma", "R²", "AIC", "Converged", "Warnings")
            : List.of("Rows", "Largest residual", "Converged", "Warnings"));
    List<List<String>> rows = new ArrayList<>();
    boolean proofs = estimates.values().stream().anyMatch(own -> own.fit().proof().isPresent());
    if (proofs) {
      header.addAll(header.size() - 1, List.of("Proved", "Lower bound"));
    }
    for (GroupFit group : groups) {
      List<String> row =
          new ArrayList<>(group.labels().values().stream().map(Text::orMissing).toList());
      Estimates own = estimates.get(group);
      if (own == null) {
        row.addAll(warnings(group));
      } else {
        List<List<String>> values = own.rows();
        for (String name : names) {
          row.addAll(
              values.stream()
                  .filter(value -> value.get(0).equals(name))
                  .findFirst()
                  .map(value -> value.subList(1, 3))
                  .orElse(List.of("–", "–"))
                  .subList(0, width));
        }
        row.addAll(hasErrors ? statistics(own.fit()) : largest(own.fit()));
        row.add(String.join(", ", own.fit().warnings().stream().map(Warning::code).toList()));
        if (proofs) {
          row.addAll(
              row.size() - 1, own.fit().proof().map(GroupPage::verdict).orElse(List.of("–", "–")));
        }
      }
      rows.add(row);
    }
    page.sortableTable(header, by.size(), rows);
  }

  private static List<String> largest(Fit fit) {
    return List.of(
        Integer.toString(fit.statistics().observations()),
        Estimates.number(fit.statistics().maxResidual(), 5),
        fit.converged() ? "yes" : "no");
  }

  private static List<String> warnings(GroupFit group) {
    return group
        .fit()
        .map(GroupPage::warningsInCommonWords)
        .orElseGet(() -> List.of("failed: " + group.error().orElse("")));
  }

  /** An open proof's own words hold its numbers, and so would be listed once for each group. */
  private static List<String> warningsInCommonWords(Fit fit) {
    String statement = fit.proof().map(Proof::statement).orElse("");
    return Estimates.warnings(fit).stream()
        .map(words -> words.equals(statement) ? NOT_PROVED : words)
        .toList();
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
