package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.text.Words;
import io.tacfit.io.read.TimeScale;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says on standard error what the user should know of fits, once for each kind among groups. */
final class Remarks {
  private Remarks() {}

  static void on(Fits fits, Console console) {
    if (!fits.all().isEmpty()) {
      timeScales(fits.all().get(0).problem(), console);
    }
    if (fits.by().isEmpty()) {
      fits.all().get(0).problem().notices().forEach(console::notice);
      warnings(fits.all().get(0).warnings(), "", console);
      return;
    }
    Map<String, List<GroupFit>> notices = new LinkedHashMap<>();
    Map<String, List<GroupFit>> codes = new LinkedHashMap<>();
    Map<String, String> firstMessages = new LinkedHashMap<>();
    for (GroupFit group : fits.groups()) {
      if (group.fit().isEmpty()) {
        firstMessages.putIfAbsent("failed", group.error().orElseThrow());
        codes.computeIfAbsent("failed", code -> new ArrayList<>()).add(group);
        continue;
      }
      Fit fit = group.fit().get();
      fit.problem()
          .notices()
          .forEach(notice -> notices.computeIfAbsent(notice, n -> new ArrayList<>()).add(group));
      for (Warning warning : fit.warnings()) {
        firstMessages.putIfAbsent(warning.code(), warning.message());
        codes.computeIfAbsent(warning.code(), code -> new ArrayList<>()).add(group);
      }
    }
    notices.forEach((notice, groups) -> console.notice(which(groups) + notice));
    codes.forEach(
        (code, groups) ->
            console.warning("[" + code + "] " + which(groups) + firstMessages.get(code)));
  }

  static void warnings(List<Warning> warnings, String subject, Console console) {
    warnings.forEach(
        warning -> console.warning("[" + warning.code() + "] " + subject + warning.message()));
  }

  static void timeScales(Problem problem, Console console) {
    for (String column : problem.columns()) {
      TimeScale.of(problem.data(), column)
          .ifPresent(scale -> console.notice(column + " is taken as " + scale));
    }
  }

  private static String which(List<GroupFit> groups) {
    List<String> labels = new ArrayList<>();
    groups
        .get(0)
        .labels()
        .forEach((column, label) -> labels.add(column + " = " + (label == null ? "NA" : label)));
    return String.join(", ", labels)
        + (groups.size() > 1 ? " (and " + Words.count(groups.size() - 1, "more group") + ")" : "")
        + ": ";
  }
}
