package io.tacfit.cli;

import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import io.tacfit.refine.Fitters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/**
 * A tiny fit whose result is thrown away. A JVM's first fit is mostly the loading and linking of
 * classes, and a spare core can do that while the arguments and the file are read.
 */
final class Rehearsal implements Runnable {
  static void startIfCoreIsSpare() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new Rehearsal(), "tacfit-rehearsal");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    try {
      FitWriter.of(Format.CSV).write(fit(), Writer.nullWriter());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (OutOfMemoryError e) {
      // The command itself has used up the heap, and will say so.
    }
  }

  static Fit fit() {
    Table table =
        Table.of(
            new double[] {0, 1, 2, 3, 4, 5, 6, 7},
            new double[] {9.1, 5.8, 4, 2.7, 2.1, 1.6, 1.5, 1.2});
    return Fitters.standard().withThreads(1).fit(Formula.parse("y ~ a*exp(-k*x) + c").on(table));
  }
}
