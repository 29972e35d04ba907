package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.io.plot.Plot;
import io.tacfit.io.plot.Report;
import io.tacfit.io.write.FitWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What the fit command found: one fit, or one for each group.
 *
 * @param by the grouping columns; empty for one fit
 * @param groups every group, failed ones too; empty for one fit
 * @param all the fits that exist
 */
record Fits(List<String> by, List<GroupFit> groups, List<Fit> all) {
  static Fits of(Fit fit) {
    return new Fits(List.of(), List.of(), List.of(fit));
  }

  static Fits of(List<String> by, List<GroupFit> groups) {
    List<Fit> all = new ArrayList<>();
    groups.forEach(group -> group.fit().ifPresent(all::add));
    return new Fits(by, groups, all);
  }

  boolean succeeded() {
    return all.size() >= groups.size() && all.stream().allMatch(Fit::converged);
  }

  void print(FitWriter writer, Writer out) throws IOException {
    if (by.isEmpty()) {
      writer.write(all.get(0), out);
    } else {
      writer.writeGroups(groups, out);
    }
  }

  void save(FitWriter writer, Path file) {
    if (by.isEmpty()) {
      writer.save(all.get(0), file);
    } else {
      writer.saveGroups(groups, file);
    }
  }

  Plot plot() {
    return by.isEmpty() ? Plot.of(all.get(0)) : Plot.ofGroups(groups);
  }

  Report report() {
    return by.isEmpty() ? Report.of(all.get(0)) : Report.ofGroups(groups);
  }
}
