package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.inference.Derived;
import io.tacfit.io.plot.Plot;
import io.tacfit.io.plot.Report;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Fits groups and writes them as they finish. Fits are kept only for a picture. */
final class GroupRun {
  private final GroupOutputs outputs = new GroupOutputs();
  private final Remarks remarks;
  private final List<String> by;
  private final FileOptions files;
  private final Console console;
  private final List<GroupFit> pictured = new ArrayList<>();

  /** The first groups, while they all fail in the same words. */
  private final List<GroupFit> alike = new ArrayList<>();

  private boolean begun;
  private boolean succeeded = true;

  GroupRun(List<String> by, FileOptions files, Function<Fit, Derived> derived, Console console) {
    remarks = new Remarks(derived);
    this.by = by;
    this.files = files;
    this.console = console;
  }

  /** Takes what fits the groups for a receiver, and returns whether all of them converged. */
  boolean run(
      Consumer<Consumer<GroupFit>> fitting, FitWriter writer, UnaryOperator<Report> annotate)
      throws IOException {
    GroupOutputs.Work work =
        outputs.shielded(outputs.writing(console.out(), writer::groupsTo, () -> fitAll(fitting)));
    if (files.save != null) {
      work = outputs.shielded(outputs.writing(files.save, writer::savedGroupsTo, work));
    }
    if (files.residuals != null) {
      work =
          outputs.shielded(
              outputs.writing(
                  files.residuals, out -> FitWriter.of(Format.CSV).residualsTo(by, out), work));
    }
    work.run();
    remarks.say(console);
    files.draw(
        () -> Plot.ofGroups(pictured), () -> annotate.apply(Report.ofGroups(pictured)), console);
    outputs.rethrow();
    return succeeded;
  }

  private void fitAll(Consumer<Consumer<GroupFit>> fitting) {
    try {
      fitting.accept(this::receive);
    } catch (CancellationException e) {
      if (!outputs.haveAllFailed()) {
        throw e;
      }
    }
    if (!begun) {
      // What fails every group in the same words is a fault of the call, not of a group.
      throw new InputException(alike.get(0).error().orElseThrow());
    }
    outputs.allSent();
    console.working("");
  }

  private void receive(GroupFit group) {
    alike.add(group);
    begun |= group.error().isEmpty() || !group.error().equals(alike.get(0).error());
    if (begun) {
      alike.forEach(this::pass);
      alike.clear();
    }
  }

  private void pass(GroupFit group) {
    succeeded &= group.fit().map(Fit::converged).orElse(false);
    remarks.add(group);
    outputs.send(group);
    if (files.plot != null || files.report != null) {
      pictured.add(group);
    } else if (outputs.haveAllFailed()) {
      throw new CancellationException("no output is left");
    }
  }
}
